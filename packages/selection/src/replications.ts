import { Moments, maxOf, minOf } from '@simkrig/stats';
import type { Sample } from './sample.js';

/** What a mean and a variance leave out. */
export interface Shape {
  readonly least: number;
  readonly most: number;
  /** Whether each value is 0, 1 or -1. */
  readonly areFlags: boolean;
  /** The third central moment over the second. It is the skewness times the sd. */
  readonly lean: number;
  /** The share of the values that are equal, if that is most of them, and otherwise 0. */
  readonly tied: number;
  /** Sums of the squared and of the absolute deviations. */
  readonly squares: number;
  readonly distances: number;
}

interface Extras {
  /** In step with the values. NaN marks a run whose seed is not known. */
  readonly seeds?: readonly number[];
  /** Of all runs, if the values are only some of them. */
  readonly summary?: Sample;
  /** A standard error that the values do not show, as where they stand in for a formula that bends. */
  readonly hiddenError?: number;
}

/** Boyer & Moore's vote finds a value that most have, in one pass. */
function tiedShare(values: readonly number[]): number {
  let [candidate, votes] = [0, 0];
  for (const value of values) {
    if (votes === 0) candidate = value;
    votes += value === candidate ? 1 : -1;
  }
  const share = values.filter((value) => value === candidate).length / values.length;
  return share > 0.5 ? share : 0;
}

function shapeOf(values: readonly number[]): Shape {
  const { count, mean, sumOfSquares: squares } = Moments.of(values);
  let [cubes, distances] = [0, 0];
  for (const value of values) {
    const deviation = value - mean;
    // Divided first, since the cube of a huge value would overflow.
    cubes += ((deviation * deviation) / (squares || 1)) * deviation;
    distances += Math.abs(deviation);
  }
  return {
    least: minOf(values),
    most: maxOf(values),
    areFlags: values.every((value) => value === 0 || Math.abs(value) === 1),
    // The ratio of the unbiased cumulants.
    lean: count > 2 ? (cubes * count) / (count - 2) : 0,
    tied: tiedShare(values),
    squares,
    distances,
  };
}

/** One output's runs of one alternative. */
export class Replications implements Sample {
  readonly count: number;
  readonly mean: number;
  readonly variance: number;
  readonly shape: Shape;
  readonly hiddenError: number;
  readonly seeds: readonly number[];
  #bySeed: Map<number, number> | undefined;

  constructor(
    readonly values: readonly number[],
    { seeds = [], summary = Moments.of(values), hiddenError = 0 }: Extras = {},
  ) {
    [this.count, this.mean, this.variance] = [summary.count, summary.mean, summary.variance];
    this.shape = shapeOf(values);
    this.hiddenError = hiddenError;
    this.seeds = seeds;
  }

  /** This one's value less the other's, on each seed that both have run. */
  differencesFrom(other: Replications): number[] {
    other.#bySeed ??= new Map(other.seeds.map((seed, run) => [seed, other.values[run]]));
    const differences: number[] = [];
    for (const [run, seed] of this.seeds.entries()) {
      const paired = Number.isNaN(seed) ? undefined : other.#bySeed.get(seed);
      if (paired !== undefined) differences.push(this.values[run] - paired);
    }
    return differences;
  }
}
