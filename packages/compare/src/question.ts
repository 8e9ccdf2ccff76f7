import { flatSettings, type NestedSettings } from '@simkrig/models';
import { everyLook, levelOf } from '@simkrig/selection/internal';
import { sumOf } from '@simkrig/stats';
import {
  averageWarmUp,
  type Beginning,
  checkCommonOptions,
  checkDraws,
  type Derivation,
  type Distributions,
  type Estimate,
  Formulas,
  InputPanel,
  Ledger,
  MOST_TIMED_RUNS,
  ofRun,
  type Place,
  type Point,
  type Question,
  readFidelity,
  readScenarios,
  readSteady,
  type Scenario,
  type Space,
  type Step,
  scenarioAt,
  strayDraws,
  type Turn,
  trim,
  variablesOf,
  type WarmUp,
} from '@simkrig/study/internal';
import { type Spelt, spaceOf } from './alternatives.js';
import { type Goals, goalsOf } from './goals.js';
import { issuedIn, levelled, nextTargets } from './needs.js';
import type { ComparisonOptions, EarlierComparisonRun } from './options.js';
import { RunReader } from './outputs.js';
import { StandingOverScenarios } from './over-scenarios.js';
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
  /** None unless the options have some. */
  readonly scenarios: readonly Scenario[];
  readonly ledger: Ledger<Tried>;
  /** How many earlier runs are of no alternative. */
  readonly strays: number;
  /** The runs that it makes whatever they show. */
  readonly fewestRuns: number;
  budget: number;
  readonly #formulas: Formulas | undefined;
  readonly #reader: RunReader;
  /** The fidelity of every run, if there is any. */
  readonly #highest: Point;
  readonly #inputs: InputPanel | undefined;
  readonly #indexByKey = new Map<string, number>();
  readonly #placeOfTried = new WeakMap<Tried, readonly [scenario: number, alternative: number]>();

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
    this.scenarios = readScenarios({ ...options, conditions: undefined });
    const ofRuns = spaceOf(variablesOf({ ...options, conditions: undefined }));
    const steady = readSteady(options);
    this.#highest = readFidelity(options)?.highest ?? {};
    this.#formulas =
      derived === undefined ? undefined : new Formulas(derived as Record<string, Derivation>, ofRuns);
    this.#reader = new RunReader(this.goals, this.#formulas, steady);
    this.#inputs = inputData && new InputPanel(inputData, seed, 'reaching', false);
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
        space: ofRuns,
        draws: draws as Point[],
        inputsOf: (run) => this.inputsFor(run.seed),
        revise: steady && ((tallies) => steady.revise(tallies, ofRuns)),
        siteOf: (tally) => new Tried(tally, this.#formulas),
      },
      seed,
    );
    this.strays = runs.filter((run, i) => !ofRun(i, () => this.#adopt(run))).length;
    const issued = this.#tried().flatMap((each) => each.map((own) => own?.issued ?? 0));
    this.fewestRuns = sumOf(issued, (own) => Math.max(0, this.goals.least - own));
    this.#checkSize(sumOf(issued) > 0);
  }

  get hasFidelity(): boolean {
    return this.options.fidelity !== undefined;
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

  inputsFor(seed: number): Distributions | undefined {
    return this.#inputs?.pickedBy(seed);
  }

  /** Undefined if the point is no alternative's. It may have its arrays whole or spread, and drawn values too. */
  indexOf({ point, draw }: { readonly point: NestedSettings; readonly draw?: number }): number | undefined {
    return this.#indexByKey.get(this.#keyOf(point, draw));
  }

  standing(): Standing {
    const {
      scenarios,
      goals,
      options: { over = 'mean', kinds },
    } = this;
    return scenarios.length > 0
      ? new StandingOverScenarios(this.#tried(), scenarios, over, goals, this.#formulas, kinds)
      : new Standing(this.#tried()[0], goals, this.#formulas, kinds);
  }

  /** For each output in `steady`. With scenarios it is the longest in any. */
  warmUpsOf(index: number): Record<string, WarmUp> {
    const each = this.#tried().map((own) => own[index]?.tally.warmUps ?? {});
    const names = [...new Set(each.flatMap(Object.keys))];
    return Object.fromEntries(
      names.map((name) => [name, averageWarmUp(each.flatMap((own) => own[name] ?? []))]),
    );
  }

  /** The values that a run gets beside its alternative's, for each scenario or just once. */
  get #cases(): Point[] {
    const each = this.scenarios.length > 0 ? this.scenarios.map(({ point }) => point) : [{}];
    return each.map((own) => ({ ...own, ...this.#highest }));
  }

  #caseOf(point: NestedSettings): number {
    if (Object.entries(this.#highest).some(([name, value]) => String(point[name]) !== String(value)))
      return -1;
    return this.scenarios.length > 0 ? scenarioAt(point, this.scenarios) : 0;
  }

  /** For each of those cases, and each alternative. */
  #tried(): (Tried | undefined)[][] {
    const tried = this.#cases.map(() =>
      new Array<Tried | undefined>(this.alternatives.length).fill(undefined),
    );
    for (const own of this.ledger.sites()) {
      const { place } = own.tally;
      const [s, i] = this.#placeOfTried.get(own) ?? [
        this.#caseOf(place.point),
        this.indexOf(place) as number,
      ];
      this.#placeOfTried.set(own, [s, i]);
      tried[s][i] = own;
    }
    return tried;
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
    const [issued, tried, cases] = [issuedIn(standing), this.#tried(), this.#cases];
    const counts = levelled(issued, this.targets(standing), Math.floor(most / cases.length));
    const requests = this.alternatives.flatMap(({ name: _, ...place }, i) =>
      cases.map((values, s) => ({
        ...place,
        point: { ...place.point, ...values },
        count: issued[i] + counts[i] - (tried[s][i]?.issued ?? 0),
      })),
    );
    if (this.#inputs) memory.prior = this.#inputs.prior;
    return {
      requests: probes ? trim(requests, 1) : requests,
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
    const values = alternative && this.#cases[this.#caseOf(place.point)];
    if (!values) return false;
    const point = { ...alternative.point, ...values };
    const result = error ?? this.#reader.read(outputs, point, true);
    this.ledger.recordEarlier({ ...alternative, point }, result, Number.isFinite(seed) ? seed : undefined);
    return true;
  }

  #checkSize(hasEarlier: boolean): void {
    const { budget, replications } = this.options;
    const { length } = this.alternatives;
    const [fewest, inEach] = [
      2 * length * this.#cases.length,
      this.scenarios.length > 0 ? ' in every scenario' : '',
    ];
    if (budget !== undefined && budget < fewest && !hasEarlier)
      throw new RangeError(
        `budget is ${budget}, but ${length} alternatives need two runs each${inEach}. Use at least ${fewest}.`,
      );
    if (budget === undefined && replications !== undefined && this.fewestRuns > MOST_TIMED_RUNS)
      throw new RangeError(
        `${replications} replications of ${length} alternatives are more than the limit of ${MOST_TIMED_RUNS} runs. Use fewer, or give a budget.`,
      );
  }
}
