// The figures of each alternative.
import { type Bounds, differenceOf, type Evidence, levelOf } from '@simkrig/selection/internal';
import { quantile } from '@simkrig/stats';
import { placeInSeries } from './outputs.js';
import type { ComparedAlternative, Difference, OutputEstimate } from './result.js';
import { type Standing, USUAL_RISK } from './standing.js';

function spreadOf(values: readonly number[]): OutputEstimate['spread'] {
  const at = (level: number): number => quantile(values, level);
  return [at(0.05), at(0.25), at(0.5), at(0.75), at(0.95)];
}

export class Figures {
  /** The outputs that are single numbers, and then the formulas. */
  readonly names: readonly string[];
  /** For each series, the name of each step. */
  readonly #series = new Map<string, string[]>();
  readonly #usual: Bounds;
  readonly #allowingForAll: Bounds;

  constructor(
    private readonly standing: Standing,
    private readonly baseline: number,
  ) {
    const { outputs, figures, looks, tried } = standing;
    this.names = figures.filter((name) => !(outputs.includes(name) && placeInSeries(name)));
    for (const name of outputs) {
      const { series, position } = placeInSeries(name) ?? {};
      if (series !== undefined)
        this.#series.set(series, Object.assign(this.#series.get(series) ?? [], { [Number(position)]: name }));
    }
    this.#usual = looks(USUAL_RISK);
    this.#allowingForAll = looks(USUAL_RISK / Math.max(1, (tried.length - 1) * this.names.length));
  }

  of(index: number): Omit<ComparedAlternative, 'point'> {
    const { tried, goals, outputs: returned } = this.standing;
    const outputs = this.names.flatMap((name): [string, OutputEstimate][] => {
      const estimate = this.#estimate(name, index);
      const { values } = this.standing.column(name).singles[index];
      if (!estimate || !returned.includes(name)) return estimate ? [[name, estimate]] : [];
      return [[name, { ...estimate, spread: spreadOf(values) }]];
    });
    const series = [...this.#series].map(([name, steps]) => [
      name,
      Array.from(steps, (step) => (step && this.#estimate(step, index)) || null),
    ]);
    const constraints = this.standing.limitsOf(index).flatMap(({ name, scenario, evidence, verdictOn }) => {
      const interval = this.#usual(evidence);
      return evidence.count > 1
        ? [
            [
              name,
              {
                mean: evidence.mean,
                interval,
                verdict: verdictOn(interval),
                ...(scenario !== undefined && { scenario }),
              },
            ],
          ]
        : [];
    });
    return {
      runs: tried[index]?.successes ?? 0,
      failed: tried[index]?.failures ?? 0,
      outputs: Object.fromEntries(outputs),
      ...(series.length > 0 && { series: Object.fromEntries(series) }),
      ...(goals.limits.length > 0 && { constraints: Object.fromEntries(constraints) }),
    };
  }

  #estimate(name: string, index: number): OutputEstimate | undefined {
    const { runs, scale } = this.standing.column(name);
    const [own, base] = [runs[index], runs[this.baseline]];
    if (own.count < 2) return undefined;
    const level = { mean: own.mean, interval: this.#usual(levelOf(own, scale)) };
    if (index === this.baseline || base.count < 2) return level;
    const differences = own.differencesFrom(base);
    const isSame = differences.length > 1 && differences.every((each) => each === 0);
    return { ...level, difference: this.#difference(differenceOf(own, base, scale), isSame) };
  }

  #difference(evidence: Evidence, isSame: boolean): Difference {
    const { mean } = evidence;
    const interval = this.#usual(evidence);
    const leavesOutZero = ([low, high]: readonly number[]): boolean => low > 0 || high < 0;
    if (!leavesOutZero(interval))
      return { mean, interval, verdict: isSame || interval[0] === interval[1] ? 'same' : 'unclear' };
    const direction = mean > 0 ? 'higher' : 'lower';
    return {
      mean,
      interval,
      verdict: leavesOutZero(this.#allowingForAll(evidence)) ? direction : `probably ${direction}`,
    };
  }
}
