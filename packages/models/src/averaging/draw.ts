import type { Kernel } from '@simkrig/kernels';
import { type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import { Conditioned, factorize, fillCovariance, type Observations } from '../conditioning.js';
import type { NoiseRegressor } from './noise-regressor.js';

/** What all the averaged models share, in the best single model's units. */
export interface AveragingProblem {
  readonly kernel: Kernel;
  readonly data: Observations;
  readonly regressor?: NoiseRegressor;
  /** How far a site's mean is off when its measured sd is off by 1. */
  readonly carried: number;
  readonly nu?: number;
}

/** mean = trend + slope × noise sd + a process with this variance and these kernel values. */
export interface Draw {
  readonly logVariance: number;
  readonly values: Float64Array;
  readonly slope: number;
}

export interface ConditionedDraw extends Draw {
  readonly fit: Conditioned;
}

/**
 * Conditions on the means, given the measured sds. With s the true sd and ŝ the measured one, a site's mean is
 * trend + (slope - carried) s + carried ŝ + process + an error that is independent of ŝ.
 */
export function conditionDraw(
  { logVariance, values, slope }: Draw,
  { kernel, data, regressor, carried }: AveragingProblem,
  jitters: readonly number[],
  work: DenseMatrix,
): ConditionedDraw | undefined {
  const variance = Math.exp(logVariance);
  const onTrueSd = slope - carried;
  const matrix = fillCovariance({ kernel, values, variance }, data, work);
  if (regressor) scaleAndAdd(matrix.data, 1, regressor.covariance.data, onTrueSd ** 2 / variance);
  const factorization = factorize(matrix, variance, data.noise, jitters);
  if (!factorization) return undefined;
  const y = regressor
    ? data.y.map((mean, i) => mean - carried * regressor.measured[i] - onTrueSd * regressor.mean[i])
    : data.y;
  const fit = new Conditioned({ kernel, values, variance }, { ...data, y }, factorization);
  return { logVariance, values, slope, fit };
}
