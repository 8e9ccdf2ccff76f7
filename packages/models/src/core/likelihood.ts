import type { Kernel } from '@simkrig/kernels';
import { addOuter, type DenseMatrix, dot, rowOf, zeros } from '@simkrig/linalg';
import { logGamma } from '@simkrig/stats';
import type { Observations } from '../data/frame.js';
import { Conditioned, factorize, fillCovariance } from './conditioning.js';
import { averageInformation } from './information.js';
import type { Evaluation } from './minimize.js';

export interface LikelihoodForm {
  /** REML: the likelihood of the contrasts that the trend cannot touch. */
  readonly restricted: boolean;
  /** Given for the t-process. */
  readonly nu?: number;
}

function dimensions({ data }: Conditioned, { restricted }: LikelihoodForm): number {
  return data.y.length - (restricted ? data.basis.columns : 0);
}

/** Gaussian, or with ν equation (11) of Xie & Chen (2017). */
export function logLikelihood(fit: Conditioned, form: LikelihoodForm): number {
  const size = dimensions(fit, form);
  const { nu } = form;
  const logDeterminant =
    fit.factorization.factor.logDeterminant() +
    (form.restricted ? fit.information.logDeterminant() : 0) +
    size * Math.log(2 * Math.PI * fit.process.variance);
  if (nu === undefined) return -0.5 * (logDeterminant + fit.misfit);
  const constant = logGamma(nu + size / 2) - logGamma(nu) - (size / 2) * Math.log(nu - 1);
  return constant - 0.5 * logDeterminant - (nu + size / 2) * Math.log1p(fit.misfit / (2 * (nu - 1)));
}

/** The factor on every posterior variance: s of Xie & Chen (2017), from the GLS residual; 1 without ν. */
export function misfitScale(nu: number | undefined, misfit: number, points: number): number {
  return nu === undefined ? 1 : (2 * (nu - 1) + Math.max(0, misfit)) / (2 * (nu - 1) + points);
}

/**
 * The negative log likelihood as a function of [log variance, log of a multiplier on the noise, ...kernel values].
 * A gradient must be asked for before the next evaluation, because the buffers are shared.
 */
export function negativeLogLikelihood(
  kernel: Kernel,
  data: Observations,
  form: LikelihoodForm,
): (theta: Float64Array) => Evaluation {
  const size = data.y.length;
  const work = zeros(size, size);
  return (theta) => {
    const process = { kernel, values: theta.subarray(2), variance: Math.exp(theta[0]) };
    const multiplier = Math.exp(theta[1]);
    const noise = data.noise.map((value) => value * multiplier);
    const factorization = factorize(fillCovariance(process, data, work), process.variance, noise);
    if (!factorization) return { value: Infinity, gradient: () => new Float64Array(theta.length) };
    const fit = new Conditioned(process, { ...data, noise }, factorization);
    return {
      value: -logLikelihood(fit, form),
      gradient: () => gradientAt(fit, form, work),
      curvature: () => averageInformation(fit),
    };
  };
}

/** ½ tr(W ∂R), with W = R⁻¹ - gain × weights weightsᵀ / variance, less the trend's share under REML. */
function gradientAt(fit: Conditioned, form: LikelihoodForm, work: DenseMatrix): Float64Array {
  const { process, data, misfit } = fit;
  const size = dimensions(fit, form);
  const gain = form.nu === undefined ? 1 : (size + 2 * form.nu) / (2 * (form.nu - 1) + misfit);
  const contracted = fit.factorization.factor.inverse(work);
  addOuter(contracted, fit.weights, -gain / process.variance);
  if (form.restricted) {
    const directions = fit.trendDirections();
    for (let j = 0; j < directions.rows; j++) addOuter(contracted, rowOf(directions, j), -1);
  }
  const byNoise =
    data.noise.reduce((sum, noise, i) => sum + noise * contracted.data[i * (work.rows + 1)], 0) /
    process.variance;
  // Scaling the process and the noise together scales C, whose derivative is known without another pass.
  const byBoth = size - gain * misfit;
  const byShared = data.shared ? dot(data.shared.data, contracted.data) / process.variance : 0;
  const byKernel = process.kernel.contract(process.values, data.x, contracted);
  return Float64Array.of(byBoth - byNoise - byShared, byNoise, ...byKernel).map((slope) => slope / 2);
}
