import { addOuter, type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import type { Inputs } from './conditioning.js';

/** Points to predict at, as the user gave them and as the models see them. */
export interface Targets extends Inputs {
  readonly points: DenseMatrix;
  /** Whether the whole covariance matrix is wanted. */
  readonly joint: boolean;
}

/** `spread` holds the variances, or for joint targets the whole covariance matrix. */
export interface MeanAndSpread {
  readonly mean: Float64Array;
  readonly spread: Float64Array;
}

/** The moments of a mixture: the components' average spread, plus their disagreement. The weights sum to 1. */
export function mixMoments(
  components: readonly (MeanAndSpread & { readonly weight: number })[],
): MeanAndSpread {
  const rows = components[0].mean.length;
  const mean = new Float64Array(rows);
  const spread = new Float64Array(components[0].spread.length);
  for (const component of components) scaleAndAdd(mean, 1, component.mean, component.weight);
  for (const { weight, ...own } of components) {
    scaleAndAdd(spread, 1, own.spread, weight);
    const deviation = own.mean.map((value, i) => value - mean[i]);
    if (spread.length > rows) addOuter({ rows, columns: rows, data: spread }, deviation, weight);
    else for (let i = 0; i < rows; i++) spread[i] += weight * deviation[i] ** 2;
  }
  return { mean, spread };
}

/** The spread once each variable is multiplied by its factor, in place. */
export function scaleBothSides(spread: Float64Array, factors: Float64Array): Float64Array {
  const size = factors.length;
  for (let i = 0; i < size; i++) {
    if (spread.length === size) spread[i] *= factors[i] ** 2;
    else for (let j = 0; j < size; j++) spread[i * size + j] *= factors[i] * factors[j];
  }
  return spread;
}
