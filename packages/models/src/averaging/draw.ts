import type { Kernel } from '@simkrig/kernels';
import { type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import { Conditioned, factorize, fillCovariance, JITTERS } from '../core/conditioning.js';
import { observeBlocks, withOwnFactor } from '../core/shared-seeds/observations.js';
import type { Observations } from '../data/frame.js';
import type { ModelState } from '../fit/state.js';

/**
 * The noise's standard deviation as a regressor of the mean. It is often known far more precisely than the
 * mean, and in many simulators the two move together. All is in units of the sd's own spread over the sites.
 */
export interface NoiseRegressor {
  /** The model of the sd. */
  readonly state: ModelState;
  /** At the sites: the measured sd, and the posterior of the true one. */
  readonly measured: Float64Array;
  readonly mean: Float64Array;
  readonly covariance: DenseMatrix;
  /** The sd's spread over the sites, in the response's units. */
  readonly unit: number;
  /** The variance of a measured sd over that of a mean of the same runs. */
  readonly relativeNoise: number;
  /** Between the errors of a site's mean and its sd. Not 0 when the noise is skewed. */
  readonly correlation: number;
}

/** What all the averaged models share, in the best single model's units. */
export interface AveragingProblem {
  readonly kernel: Kernel;
  readonly data: Observations;
  readonly regressor?: NoiseRegressor;
  /** How far a site's mean is off when its measured sd is off by 1. */
  readonly carried: number;
  readonly nu?: number;
}

export function poseProblem(
  { fit, frame, nu, sharedNoise }: ModelState,
  regressor?: NoiseRegressor,
): AveragingProblem {
  const plain = { kernel: fit.process.kernel, data: fit.data, carried: 0, nu };
  if (sharedNoise?.blocks) {
    const { blocks, correlation, ownFactor } = sharedNoise;
    return { ...plain, data: withOwnFactor(observeBlocks(fit.data, blocks, correlation), ownFactor) };
  }
  if (!regressor) return plain;
  const { correlation, relativeNoise, unit } = regressor;
  const carried = ((correlation / Math.sqrt(relativeNoise)) * unit) / frame.scaling.scale;
  // The measured sd explains the correlated part of a mean's error.
  return { ...plain, data: withOwnFactor(fit.data, 1 - correlation ** 2), regressor, carried };
}

/** mean = trend + slope × noise sd + a process with this variance and these kernel values. */
export interface Draw {
  readonly logVariance: number;
  readonly values: Float64Array;
  readonly slope: number;
  /** The log of a factor on the noise. Default 0. */
  readonly logNoise?: number;
}

export interface ConditionedDraw extends Draw {
  readonly fit: Conditioned;
}

/**
 * Conditions on the means, given the measured sds. With s the true sd and ŝ the measured one, a site's mean is
 * trend + (slope - carried) s + carried ŝ + process + an error that is independent of ŝ.
 */
export function conditionDraw(
  { logVariance, values, slope, logNoise }: Draw,
  { kernel, data: fitted, regressor, carried }: AveragingProblem,
  jitters: readonly number[],
  work?: DenseMatrix,
): ConditionedDraw | undefined {
  const data = logNoise ? withOwnFactor(fitted, Math.exp(logNoise)) : fitted;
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
  return { logVariance, values, slope, logNoise, fit };
}

/** With as much jitter as it takes, and no less than `leastJitter`. */
export function conditionSurely(draw: Draw, problem: AveragingProblem, leastJitter: number): ConditionedDraw {
  const conditioned = conditionDraw(draw, problem, [
    leastJitter,
    ...JITTERS.filter((jitter) => jitter > leastJitter),
  ]);
  if (conditioned) return conditioned;
  throw new RangeError('The covariance matrix is not positive definite. Check the kernel.');
}
