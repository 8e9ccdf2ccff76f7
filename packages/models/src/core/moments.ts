import { addOuter, type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import type { Inputs } from '../data/frame.js';
import type { Conditioned, Process } from './conditioning.js';

/** What is asked of a posterior besides its means. */
export type Wanted = 'mean' | 'variance' | 'covariance';

/** `spread` holds the variances or the whole covariance matrix, as wanted, and otherwise zeros. */
export interface MeanAndSpread {
  readonly mean: Float64Array;
  readonly spread: Float64Array;
}

/** Of one conditioned process, in its own units. `cross` and `prior` are as for `marginals`, and are overwritten. */
export function momentsOf(
  fit: Conditioned,
  inputs: Inputs,
  wanted: Wanted,
  cross: DenseMatrix,
  prior: Float64Array,
): MeanAndSpread {
  if (wanted === 'variance') {
    const { mean, variance } = fit.marginals(inputs, cross, prior);
    return { mean, spread: variance };
  }
  const mean = fit.mean(inputs, cross);
  if (wanted === 'mean') return { mean, spread: new Float64Array(mean.length) };
  const projection = fit.project(inputs, cross);
  const square = { rows: mean.length, columns: mean.length, data: prior };
  return { mean, spread: fit.covariance(square, projection, projection).data };
}

export function priorOf({ kernel, values }: Process, x: DenseMatrix, wanted: Wanted): Float64Array {
  if (wanted === 'mean') return new Float64Array(x.rows);
  return wanted === 'covariance' ? kernel.fill(values, x, x).data : kernel.diagonal(values, x);
}

export function variancesOf({ mean, spread }: MeanAndSpread): Float64Array {
  return spread.length > mean.length
    ? mean.map((_, i) => Math.max(0, spread[i * (mean.length + 1)]))
    : spread;
}

/** The moments of a mixture: the components' average spread, plus their disagreement. The weights sum to 1. */
export function mixMoments(
  components: readonly (MeanAndSpread & { readonly weight: number })[],
): MeanAndSpread {
  if (components.length === 1) return components[0];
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
