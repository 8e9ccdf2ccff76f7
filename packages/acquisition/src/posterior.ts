/** What is believed about the expected response at each of several points. Every criterion minimises. */
export interface Marginals {
  readonly mean: ArrayLike<number>;
  readonly variance: ArrayLike<number>;
  /** Makes each a Student t with that mean and variance. Must exceed 2. Default: normal. */
  readonly degreesOfFreedom?: number;
}

/** Any model with a joint posterior, whatever its type of points. A `KrigingModel` is one. */
export interface Posterior<Points> {
  predict(points: Points): Marginals;
  /** Row-major, with a row for each of `points`. */
  covariance(points: Points, others: Points): { readonly data: ArrayLike<number> };
}

/** The variance of the mean of the next batch of runs: one number for all points, or one for each. */
export type Noise = number | ArrayLike<number>;

export function noiseOf(noise: Noise, index: number): number {
  const value = typeof noise === 'number' ? noise : noise[index];
  if (!(value >= 0))
    throw new RangeError(`The noise at point ${index} is ${value}. Use a variance of 0 or more.`);
  return value;
}

/** Scores each point from its mean and variance. */
export function scoreEach(
  marginals: Marginals,
  score: (mean: number, variance: number, index: number) => number,
): Float64Array {
  const scores = new Float64Array(marginals.mean.length);
  for (let i = 0; i < scores.length; i++) {
    const mean = marginals.mean[i];
    const variance = marginals.variance[i];
    if (!(Number.isFinite(mean) && variance >= 0 && variance < Infinity)) {
      throw new RangeError(
        `Point ${i} has mean ${mean} and variance ${variance}. Use finite numbers, and no negative variance.`,
      );
    }
    scores[i] = score(mean, variance, i);
  }
  return scores;
}
