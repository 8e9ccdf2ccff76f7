// With scenarios, a replication of an alternative is one run in each. An output is their weighted mean, unless it is
// an objective that is taken at its worst, or has a limit that must hold in each.
import type { KindChoice } from '@simkrig/models';
import { Replications, scaleOf } from '@simkrig/selection/internal';
import { argMax, argMin, maxOf, minOf, sumOf } from '@simkrig/stats';
import type { Formulas, Over, Scenario } from '@simkrig/study/internal';
import type { Goals } from './goals.js';
import { type Column, FROM_WORST, type LimitCheck, Standing } from './standing.js';
import type { Measured, Trial } from './tried.js';

const NONE = new Replications([]);

/** Σ weight × run, over the replications that all have. Those are known by their seed, or if none is shared by their order. */
function weightedRuns(each: readonly Replications[], weights: readonly number[]): Replications {
  const [first] = each;
  const bySeed = each.map(({ seeds, values }) => new Map(seeds.map((seed, run) => [seed, values[run]])));
  const shared = first.seeds.filter((seed) => bySeed.every((own) => own.has(seed)));
  const seeds =
    shared.length > 0
      ? shared
      : first.seeds.slice(
          0,
          minOf(each, ({ count }) => count),
        );
  const values = seeds.map((seed, run) =>
    sumOf(
      each,
      (own, s) => weights[s] * (shared.length > 0 ? (bySeed[s].get(seed) as number) : own.values[run]),
    ),
  );
  const hiddenError = sumOf(each, (own, s) => Math.abs(weights[s]) * own.hiddenError);
  return new Replications(values, { seeds, hiddenError });
}

/** The runs with the highest mean. Others may be truly higher, so it counts as an error how far they could pass it. */
function worstOf(each: readonly Replications[], sign: number): Replications {
  if (each.some(({ count }) => count === 0)) return NONE;
  const worst = each[argMax(each.map(({ mean }) => sign * mean))];
  const errorOf = ({ variance, count }: Replications): number => Math.sqrt(variance / count);
  const passing = maxOf(each, (own) =>
    own === worst ? 0 : sign * (own.mean - worst.mean) + Math.hypot(errorOf(own), errorOf(worst)),
  );
  return new Replications(worst.values, {
    seeds: worst.seeds,
    hiddenError: Math.hypot(worst.hiddenError, passing),
  });
}

function meanTrial(each: readonly (Trial | undefined)[], scenarios: readonly Scenario[]): Trial | undefined {
  if (!each.some(Boolean)) return undefined;
  const weights = scenarios.map(({ weight }) => weight);
  return {
    names: [...new Set(each.flatMap((own) => own?.names ?? []))],
    successes: minOf(each, (own) => own?.successes ?? 0),
    failures: sumOf(each, (own) => own?.failures ?? 0),
    issued: minOf(each, (own) => own?.issued ?? 0),
    measure(name): Measured {
      const measured = each.map((own) => own?.measure(name) ?? { runs: NONE, singles: NONE });
      const runs = weightedRuns(
        measured.map((own) => own.runs),
        weights,
      );
      const areSingles = measured.every((own) => own.runs === own.singles);
      return {
        runs,
        singles: areSingles
          ? runs
          : weightedRuns(
              measured.map((own) => own.singles),
              weights,
            ),
      };
    },
  };
}

export class StandingOverScenarios extends Standing {
  readonly inEach: readonly Standing[];
  /** The output that the objective is taken from, if that is not its mean. */
  readonly #source: string | undefined;
  #taken: Column | undefined;

  /** `tried` has each alternative in each scenario, by scenario. */
  constructor(
    tried: readonly (readonly (Trial | undefined)[])[],
    readonly scenarios: readonly Scenario[],
    private readonly over: Over,
    goals: Goals,
    formulas: Formulas | undefined,
    kinds?: Readonly<Record<string, KindChoice>>,
  ) {
    super(
      tried[0].map((_, i) =>
        meanTrial(
          tried.map((own) => own[i]),
          scenarios,
        ),
      ),
      goals,
      formulas,
      {},
      scenarios.length,
    );
    this.inEach = tried.map((own) => new Standing(own, goals, formulas, kinds, scenarios.length));
    if (over === 'mean' || this.objective === undefined) return;
    this.#source = this.objective;
    this.objective = over === 'worst' ? `worst ${this.#source}` : `worst regret in ${this.#source}`;
    if (over === 'regret') this.sign = 1;
  }

  override get figures(): string[] {
    return [...(this.#source === undefined ? [] : [this.objective as string]), ...super.figures];
  }

  /** For a regret: the best in each scenario, among those that seem to keep its limits. */
  override get references(): readonly number[] {
    if (this.over !== 'regret' || this.#source === undefined) return [];
    const inEach = this.goals.limits.filter(({ over }) => over !== 'mean').map(({ name }) => name);
    return this.inEach.map((standing) => {
      const { runs } = standing.column(this.#source as string);
      const scores = runs.map(({ count, mean }) => (count > 0 ? this.goals.sign * mean : Infinity));
      const breaks = (i: number): boolean =>
        standing
          .limitsOf(i)
          .some(({ name, feasibility }) => inEach.includes(name) && FROM_WORST.indexOf(feasibility) < 2);
      const allowed = scores.map((score, i) => (breaks(i) ? Infinity : score));
      return argMin(allowed.some(Number.isFinite) ? allowed : scores);
    });
  }

  override column(name: string): Column {
    if (this.#source !== undefined && name === this.objective) {
      this.#taken ??= this.#take(this.#source);
      return this.#taken;
    }
    const column = super.column(name);
    const scales = this.inEach.map((own) => own.column(name).scale);
    // A mean of flags is no flag, but keeps their range, and may have yet to show a rare one.
    const scale = {
      min: minOf(scales, ({ min }) => min),
      max: maxOf(scales, ({ max }) => max),
      jump: maxOf(scales, ({ jump }, s) => jump * this.scenarios[s].weight),
      isFlag: false,
    };
    return { ...column, scale };
  }

  override limitsOf(index: number): LimitCheck[] {
    const [ofMeans, each] = [super.limitsOf(index), this.inEach.map((own) => own.limitsOf(index))];
    return this.goals.limits.flatMap(({ name, over, probability, ...ends }) => {
      if (over === 'mean') return ofMeans.filter((own) => own.name === name);
      const checks = each.flatMap((own, s) =>
        own
          .filter((check) => check.name === name)
          .map((check) => ({ ...check, scenario: this.scenarios[s].name })),
      );
      const { min = -Infinity, max = Infinity } = probability === undefined ? ends : { min: probability };
      const excessOf = ({ evidence: { mean } }: LimitCheck): number => Math.max(min - mean, mean - max);
      const rankOf = ({ feasibility }: LimitCheck): number => FROM_WORST.indexOf(feasibility);
      checks.sort((a, b) => rankOf(a) - rankOf(b) || excessOf(b) - excessOf(a));
      return checks.length === this.scenarios.length ? checks[0] : [];
    });
  }

  #take(source: string): Column {
    const { references, goals } = this;
    const columns = this.inEach.map((own) => own.column(source));
    const regretOf = (own: readonly Replications[], i: number, s: number): Replications =>
      weightedRuns([own[i], own[references[s]]], [goals.sign, -goals.sign]);
    const runs = this.tried.map((_, i) =>
      worstOf(
        columns.map((own, s) => (this.over === 'regret' ? regretOf(own.runs, i, s) : own.runs[i])),
        this.sign,
      ),
    );
    const scale = this.over === 'regret' ? scaleOf(runs) : scaleOf(columns.flatMap(({ singles }) => singles));
    return { runs, singles: runs, scale };
  }
}
