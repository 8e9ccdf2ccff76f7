import { flatSettings, type NestedSettings } from '@simkrig/models';
import { everyLook, levelOf } from '@simkrig/selection/internal';
import { deriveSeed, sumOf } from '@simkrig/stats';
import {
  type Beginning,
  checkCommonOptions,
  checkDraws,
  type Derivation,
  type Distributions,
  type Estimate,
  Formulas,
  InputScenarios,
  Ledger,
  MOST_TIMED_RUNS,
  ofRun,
  type Place,
  type Point,
  type Question,
  type Space,
  type Step,
  strayDraws,
  type Turn,
} from '@simkrig/study/internal';
import { type Spelt, spaceOf } from './alternatives.js';
import { type Goals, goalsOf } from './goals.js';
import { issuedIn, levelled, nextTargets } from './needs.js';
import type { ComparisonOptions, EarlierComparisonRun } from './options.js';
import { RunReader } from './outputs.js';
import { Standing, USUAL_RISK } from './standing.js';
import { Tried } from './tried.js';

/** Alternatives with the same settings differ in their `draw`. */
export interface Alternative extends Place {
  readonly name: string;
}

/** How do these alternatives differ, and which is best? */
export class WhichIsBetter implements Question {
  readonly goals: Goals;
  readonly space: Space;
  readonly alternatives: readonly Alternative[];
  readonly ledger: Ledger<Tried>;
  /** How many earlier runs are of no alternative. */
  readonly strays: number;
  /** The runs that it makes whatever they show. */
  readonly fewestRuns: number;
  budget: number;
  readonly #formulas: Formulas | undefined;
  readonly #reader: RunReader;
  readonly #inputs: InputScenarios | undefined;
  readonly #indexByKey = new Map<string, number>();
  readonly #indexByTried = new WeakMap<Tried, number | undefined>();

  constructor(
    private readonly options: ComparisonOptions & Spelt,
    { budget, cap }: Beginning,
  ) {
    const { seed = 1, derived, inputData, draws } = options;
    const runs = [...(options.runs ?? [])];
    checkCommonOptions({ ...options, budget: cap, runs });
    this.goals = goalsOf(options);
    this.budget = budget;
    this.space = spaceOf(options.space);
    this.alternatives = this.#readAlternatives();
    this.#formulas =
      derived === undefined ? undefined : new Formulas(derived as Record<string, Derivation>, this.space);
    this.#reader = new RunReader(this.goals, this.#formulas);
    this.#inputs = inputData && new InputScenarios(inputData, seed, 'reaching', false);
    if (draws) checkDraws(draws as Point[], this.space);
    const [stray] = draws
      ? strayDraws(
          runs.map(({ point }) => point as Point),
          draws as Point[],
        )
      : [];
    if (stray) throw new RangeError(stray);
    this.ledger = new Ledger(
      {
        space: this.space,
        draws: draws as Point[],
        inputsOf: (run) => this.inputsFor(run.seed),
        siteOf: (tally) => new Tried(tally, this.#formulas),
      },
      seed,
    );
    this.strays = runs.filter((run, i) => !ofRun(i, () => this.#adopt(run))).length;
    const issued = issuedIn(this.standing());
    this.fewestRuns = sumOf(issued, (own) => Math.max(0, this.goals.least - own));
    this.#checkSize(sumOf(issued) > 0);
  }

  get patience(): number {
    return this.alternatives.length;
  }

  rebudget(budget: number): void {
    this.budget = budget;
  }

  read(returned: unknown, point: Point): Record<string, number> {
    return this.#reader.read(returned, point);
  }

  /** The seed picks the distributions, so the mean over runs is the mean over them too. */
  inputsFor(seed: number): Distributions | undefined {
    return this.#inputs?.distributions(deriveSeed(seed, 'inputs') % this.#inputs.count);
  }

  /** Undefined if the point is no alternative's. It may have its arrays whole or spread, and drawn values too. */
  indexOf({ point, draw }: { readonly point: NestedSettings; readonly draw?: number }): number | undefined {
    return this.#indexByKey.get(this.#keyOf(point, draw));
  }

  standing(): Standing {
    const tried = new Array<Tried | undefined>(this.alternatives.length).fill(undefined);
    for (const own of this.ledger.sites()) {
      if (!this.#indexByTried.has(own)) this.#indexByTried.set(own, this.indexOf(own.tally.place));
      tried[this.#indexByTried.get(own) as number] = own;
    }
    return new Standing(tried, this.goals, this.#formulas, this.options.kinds);
  }

  /** The runs that each alternative should have after the next round. */
  targets(standing: Standing): number[] {
    const { least } = this.goals;
    const issued = issuedIn(standing);
    const isWaiting = this.ledger.finished < this.ledger.planned;
    if (isWaiting || issued.some((own) => own < least)) return issued.map((own) => Math.max(own, least));
    const targets = nextTargets(standing);
    const spare = (this.options.batch ?? 1) - sumOf(targets) + sumOf(issued);
    const growing = targets.filter((own, i) => own > issued[i]).length;
    return targets.map((own, i) => (own > issued[i] && spare > 0 ? own + Math.ceil(spare / growing) : own));
  }

  plan({ memory, most }: Turn): Step {
    const standing = this.standing();
    const { named, picks } = this.goals;
    // One run shows whether the simulator has the outputs that the options name.
    const probes =
      this.ledger.planned + this.ledger.successes === 0 && (named.length > 0 || picks || this.#formulas);
    const counts = levelled(issuedIn(standing), this.targets(standing), probes ? Math.min(1, most) : most);
    if (this.#inputs) memory.prior = this.#inputs.prior;
    return {
      requests: this.alternatives.map(({ name: _, ...place }, i) => ({ ...place, count: counts[i] })),
      // In one block, the nth run of every alternative has the same seed, however late it is made.
      seeds: this.options.seeds === 'independent' ? 'own' : 'latest',
      leader: this.#leaderIn(standing),
    };
  }

  #leaderIn(standing: Standing): Estimate | undefined {
    const { contest, objective } = standing;
    if (contest?.leader === undefined || objective === undefined) return undefined;
    const index = contest.entrants[contest.leader];
    const { runs, scale } = standing.column(objective);
    if (runs[index].count < 2) return undefined;
    const interval = everyLook(USUAL_RISK)(levelOf(runs[index], scale));
    return { point: this.space.nest(this.alternatives[index].point), mean: runs[index].mean, interval };
  }

  #keyOf(point: NestedSettings, draw: number = 0): string {
    const flat = flatSettings(point ?? {});
    return JSON.stringify([draw, ...this.space.inputs.map(({ name }) => String(flat[name]))]);
  }

  #readAlternatives(): Alternative[] {
    return Object.entries(this.options.alternatives).map(([name, settings], index) => {
      const point = this.space.read(settings, `The alternative "${name}"`);
      let twins = 0;
      while (this.#indexByKey.has(this.#keyOf(point, twins))) twins++;
      this.#indexByKey.set(this.#keyOf(point, twins), index);
      return { name, point, x: [], ...(twins > 0 && { draw: twins }) };
    });
  }

  /** Whether the earlier run is of an alternative. */
  #adopt({ value, outputs = value, error, seed, ...place }: EarlierComparisonRun<NestedSettings>): boolean {
    const alternative = this.alternatives[this.indexOf(place) ?? -1];
    if (!alternative) return false;
    const result = error ?? this.read(outputs, alternative.point);
    this.ledger.recordEarlier(alternative, result, Number.isFinite(seed) ? seed : undefined);
    return true;
  }

  #checkSize(hasEarlier: boolean): void {
    const { budget, replications } = this.options;
    const { length } = this.alternatives;
    if (budget !== undefined && budget < 2 * length && !hasEarlier)
      throw new RangeError(
        `budget is ${budget}, but ${length} alternatives need two runs each. Use at least ${2 * length}.`,
      );
    if (budget === undefined && replications !== undefined && this.fewestRuns > MOST_TIMED_RUNS)
      throw new RangeError(
        `${replications} replications of ${length} alternatives are more than the limit of ${MOST_TIMED_RUNS} runs. Use fewer, or give a budget.`,
      );
  }
}
