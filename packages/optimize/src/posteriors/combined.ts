// The posterior of an output taken over the scenarios, from that of single runs.
import { type DenseMatrix, zeros } from '@simkrig/linalg';
import type { Quantity } from '@simkrig/models';
import { minOf, sumOf } from '@simkrig/stats';
import type { Over } from '@simkrig/study/internal';
import {
  added,
  type Combination,
  type Covariance,
  covarianceOf,
  largest,
  scaled,
  through,
  worstOf,
} from '../given/combine.js';
import type { NamedScenarios } from '../given/scenarios.js';
import { highest } from '../space/ranking.js';
import type { Marginals } from './outlook.js';

type Row = readonly number[];

export interface Rule {
  readonly over: Over;
  /** On the linked scale. Default: higher is worse. */
  readonly limits?: { readonly min: number; readonly max: number };
  /** For a regret: the joint row of each scenario's own best setting. */
  readonly least?: readonly Row[];
}

/** The step of a slope, as a share of the output's spread. */
const SLOPE_STEP = 1e-4;
/** A covariance comes from so many scenarios of each point, and from none with less than this share of its doubt. */
const [MOST_TERMS, SLIGHT_SHARE] = [6, 0.02];

export class Combined implements Quantity {
  readonly scale: number;
  readonly losses: number;
  readonly isOfEvents: boolean;
  readonly sharesNoise: boolean;
  /** The least that each scenario can cost, and the lowest of those, from which a regret's scale begins. */
  readonly #least: Marginals;
  readonly #base: number;
  readonly #correlation: Covariance;
  #last: { rows: unknown; terms: Terms } | undefined;

  /** Lists of points are too long for a covariance each. They take the scenarios' correlation at the row `typical`. */
  constructor(
    readonly ofRuns: Quantity,
    private readonly scenarios: Pick<NamedScenarios, 'each' | 'jointRow' | 'count'>,
    private readonly rule: Rule,
    typical: Row,
  ) {
    ({ scale: this.scale, losses: this.losses, sharesNoise: this.sharesNoise } = ofRuns);
    this.isOfEvents = ofRuns.isOfEvents;
    const { count } = scenarios;
    const { mean, variance, covariance } = ofRuns.joint(this.rowsAt(typical));
    this.#least = { mean: mean.slice(count), variance: variance.slice(count) };
    this.#base = rule.least ? ofRuns.fromLinked(minOf(this.#least.mean)) : 0;
    this.#correlation = (a, b) =>
      a < count === b < count
        ? covariance.data[a * mean.length + b] / Math.sqrt(variance[a] * variance[b]) || 0
        : 0;
  }

  toLinked = (value: number): number => this.ofRuns.toLinked(value + this.#base);
  fromLinked = (linked: number): number => this.ofRuns.fromLinked(linked) - this.#base;

  /** The joint rows that the value at one setting is made of. */
  rowsAt(row: Row): number[][] {
    return [
      ...this.scenarios.each.map((_, s) => this.scenarios.jointRow(row, s)),
      ...(this.rule.least ?? []).map((own) => [...own]),
    ];
  }

  /** From the means at `rowsAt`. */
  combine(means: ArrayLike<number>, covariance: Covariance): Combination {
    const { over, limits = { min: -Infinity, max: Infinity } } = this.rule;
    const { each, count } = this.scenarios;
    const step = SLOPE_STEP * this.scale;
    const at = (position: number): Combination => ({
      mean: means[position],
      slopes: [{ position, slope: 1 }],
    });
    if (over === 'worst')
      return worstOf(
        each.map((_, s) => at(s)),
        limits,
        covariance,
      );
    const natural = (position: number): Combination => through(at(position), this.ofRuns.fromLinked, step);
    const linked = (own: Combination): Combination => {
      const mean = this.toLinked(own.mean);
      const stretch = (this.fromLinked(mean + step) - this.fromLinked(mean - step)) / (2 * step);
      return { ...scaled(own, 1 / stretch), mean };
    };
    const regretIn = (s: number): Combination => {
      const regret = added([natural(s), scaled(natural(count + s), -1)]);
      return linked({ ...regret, mean: Math.max(0, regret.mean) });
    };
    const found =
      over === 'mean'
        ? linked(added(each.map(({ weight }, s) => scaled(natural(s), weight))))
        : largest(
            each.map((_, s) => regretIn(s)),
            covariance,
          );
    // Far up a wall, the values on their own scale are past what a number holds. The highest is then all that counts.
    const isSound = Number.isFinite(found.mean + sumOf(found.slopes, ({ slope }) => slope));
    return isSound
      ? found
      : largest(
          each.map((_, s) => at(s)),
          covariance,
        );
  }

  marginals(rows: number[][], draws?: number): Marginals {
    const all = this.#combineAt(rows, draws);
    return {
      mean: Float64Array.from(all, ({ mean }) => mean),
      variance: Float64Array.from(all, ({ variance }) => variance),
    };
  }

  joint(rows: number[][]): Marginals & { covariance: DenseMatrix } {
    const { each, parts } = this.#termsAt(rows);
    const { data } = this.ofRuns.joint(parts).covariance;
    const ofParts: Covariance = (a, b) => data[a * parts.length + b];
    const covariance = zeros(rows.length, rows.length);
    for (let i = 0; i < rows.length; i++)
      for (let j = 0; j <= i; j++) {
        const own = covarianceOf(each[i], each[j], ofParts);
        covariance.data[i * rows.length + j] = own;
        covariance.data[j * rows.length + i] = own;
      }
    return {
      mean: Float64Array.from(each, ({ mean }) => mean),
      variance: Float64Array.from(each, (_, i) => Math.max(0, covariance.data[i * (rows.length + 1)])),
      covariance,
    };
  }

  /** Runs that are shared out in proportion to slope × sd give (Σ slope × sd)² / runs. */
  runVariance(rows: number[][]): Float64Array {
    const { each, parts } = this.#termsAt(rows);
    const variances = this.ofRuns.runVariance(parts);
    return Float64Array.from(
      each,
      ({ slopes }) =>
        sumOf(slopes, ({ position, slope }) => Math.abs(slope) * Math.sqrt(variances[position])) ** 2,
    );
  }

  /** Each point is taken in the scenario that is most in doubt there, since that is where it would be run. */
  runCorrelation(rows: number[][]): DenseMatrix {
    const { each, parts } = this.#termsAt(rows);
    return this.ofRuns.runCorrelation(each.map(({ slopes }) => parts[slopes[0].position]));
  }

  #combineAt(rows: number[][], draws?: number): (Combination & { variance: number; sds: number[] })[] {
    const { scenarios } = this;
    const { count, each } = scenarios;
    const { mean, variance } = this.ofRuns.marginals(
      rows.flatMap((row) => each.map((_, s) => scenarios.jointRow(row, s))),
      draws,
    );
    return rows.map((_, i) => {
      const ownOf = (all: Float64Array): Float64Array => all.subarray(i * count, (i + 1) * count);
      const sds = [...ownOf(variance), ...this.#least.variance].map(Math.sqrt);
      const covariance: Covariance = (a, b) => sds[a] * sds[b] * (a === b ? 1 : this.#correlation(a, b));
      const found = this.combine([...ownOf(mean), ...this.#least.mean], covariance);
      return { ...found, sds, variance: Math.max(0, covarianceOf(found, found, covariance)) };
    });
  }

  #termsAt(rows: number[][]): Terms {
    if (this.#last?.rows === rows) return this.#last.terms;
    const { count } = this.scenarios;
    const parts = (this.rule.least ?? []).map((own) => [...own]);
    const each = this.#combineAt(rows).map(({ mean, slopes, sds }, i) => {
      const doubts = slopes.map(({ position, slope }) => Math.abs(slope) * sds[position]);
      const kept = highest([...slopes.keys()], doubts, MOST_TERMS).filter(
        (t, rank) => rank === 0 || doubts[t] > SLIGHT_SHARE * sumOf(doubts),
      );
      const forRest = sumOf(doubts) / sumOf(kept, (t) => doubts[t]) || 1;
      const among = (position: number): number =>
        position < count ? parts.push(this.scenarios.jointRow(rows[i], position)) - 1 : position - count;
      return {
        mean,
        slopes: kept.map((t) => ({ position: among(slopes[t].position), slope: forRest * slopes[t].slope })),
      };
    });
    this.#last = { rows, terms: { each, parts } };
    return this.#last.terms;
  }
}

/** Each point's value, by positions among the joint rows that are its `parts`. The largest doubt comes first. */
interface Terms {
  readonly each: readonly Combination[];
  readonly parts: number[][];
}
