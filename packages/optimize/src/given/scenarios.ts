// A search sees a run as settings with a draw, which is its scenario. The ledger and the models see one point that
// has the scenario's values as further variables, so a run in one scenario teaches about the others.
import { argMin } from '@simkrig/stats';
import {
  type Box,
  type Candidate,
  type Domain,
  type Over,
  type Place,
  type Request,
  type Scenario,
  type Space,
  scenarioAt,
} from '@simkrig/study/internal';
import type { Filter } from '../runs/failures.js';
import type { Site } from '../runs/site.js';

export class NamedScenarios {
  readonly count: number;
  /** Every allowed setting in every scenario. */
  readonly domain: Domain;
  /** For each scenario, the end of a joint row. */
  readonly columns: readonly (readonly number[])[];

  /** The variables of the joint `space` are those of `settings`, and then the scenarios' values. */
  constructor(
    readonly each: readonly Scenario[],
    readonly over: Over,
    readonly space: Space,
    private readonly settings: { readonly space: Space; readonly domain: Domain },
  ) {
    const anywhere = settings.space.decode(settings.space.inputs.map(() => 0));
    this.count = each.length;
    this.columns = each.map(({ point }) => space.encode({ ...anywhere, ...point }).slice(this.#width));
    this.domain = this.#jointDomain();
  }

  get #width(): number {
    return this.settings.space.dimension;
  }

  jointAt({ point, x }: Candidate, scenario: number): Candidate {
    return { point: { ...point, ...this.each[scenario].point }, x: [...x, ...this.columns[scenario]] };
  }

  /** A model's row for some settings, in one scenario. Any further column stays last. */
  jointRow(row: readonly number[], scenario: number): number[] {
    return row.toSpliced(this.#width, 0, ...this.columns[scenario]);
  }

  inEach(candidate: Candidate): Candidate[] {
    return this.each.map((_, scenario) => this.jointAt(candidate, scenario));
  }

  jointRequest(request: Request): Request {
    return { ...request, ...this.jointAt(request, request.draw as number), draw: undefined };
  }

  jointBox({ low, high, tilt }: Box): Box {
    const [ofScenarios] = this.columns;
    const [zeros, ones] = [0, 1].map((end) => ofScenarios.map(() => end));
    const slabs = tilt?.slabs.map((own) => ({ ...own, weights: [...own.weights, ...zeros] })) ?? [];
    return { low: [...low, ...zeros], high: [...high, ...ones], tilt: tilt && { ...tilt, slabs } };
  }

  /** An earlier run that is of no scenario has no draw. */
  placeOf({ point, x }: Candidate): Place {
    const [{ space }, draw] = [this.settings, scenarioAt(point, this.each)];
    const settings = space.whole.pointWith(({ name }) => point[name]);
    return { point: settings, x: x.slice(0, this.#width), draw: draw < 0 ? undefined : draw };
  }

  siteOf(joint: Site): Site {
    return { ...joint, ...this.placeOf(joint), joint };
  }

  /** A setting is safe if it is so in every scenario. */
  safeInEach(isSafe: Filter): Filter {
    return (candidates) => {
      const places = candidates.map((own) => this.inEach(own));
      const safe = new Set(isSafe(places.flat()));
      const kept = candidates.filter((_, i) => places[i].every((place) => safe.has(place)));
      return kept.length > 0 ? kept : candidates;
    };
  }

  #jointDomain(): Domain {
    const { domain } = this.settings;
    const inTurn = (some: readonly Candidate[]): Candidate[] =>
      some.map((own, i) => this.jointAt(own, i % this.count));
    const nearest: Domain['nearest'] = (row) => {
      const found = domain.nearest(row.slice(0, this.#width));
      const ends = row.slice(this.#width);
      const distances = this.columns.map((own) => Math.hypot(...own.map((value, j) => value - ends[j])));
      return found && this.jointAt(found, argMin(distances));
    };
    return {
      all: domain.all?.flatMap((own) => this.inEach(own)),
      contains: (point) => scenarioAt(point, this.each) >= 0 && domain.contains(point),
      design: (count, rng) => inTurn(domain.design(count, rng)),
      sample: (count, rng) => inTurn(domain.sample(count, rng)),
      around: (centre, ...rest) => inTurn(domain.around(this.placeOf(centre), ...rest)),
      nearest,
      wander: () => [],
    };
  }
}
