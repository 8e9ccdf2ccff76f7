import type { Kernel } from '@simkrig/kernels';
import { type Cholesky, type DenseMatrix, dot, rowOf, scaleAndAdd, tryCholesky } from '@simkrig/linalg';
import type { NoiseLink } from './noise-link.js';

/** One output's site means, standardised. */
export interface Evidence {
  readonly kernel: Kernel;
  readonly x: DenseMatrix;
  readonly y: Float64Array;
  readonly noise: Float64Array;
  readonly link?: NoiseLink;
  /** How far a site's mean is off when its measured sd is off by 1. */
  readonly carried: number;
  readonly nu?: number;
}

/** mean = constant + slope × noise sd + a process with this variance and these kernel values. */
export interface Hypothesis {
  readonly logVariance: number;
  readonly values: Float64Array;
  readonly slope: number;
}

/** A hypothesis given the evidence. */
export interface Member extends Hypothesis {
  readonly logLikelihood: number;
  readonly factor: Cholesky;
  /** L⁻¹ 1 and L⁻¹ (residuals). */
  readonly whiteOnes: Float64Array;
  readonly whiteResiduals: Float64Array;
  readonly constant: number;
  /** The t-process's factor on every variance; otherwise 1. */
  readonly inflation: number;
}

const JITTER = 1e-10;

/**
 * Conditions on the means, given the measured sds. With s the true sd and ŝ the measured one, a site's mean is
 * constant + (slope - carried) s + carried ŝ + process + an error that is independent of ŝ.
 */
export function weigh(hypothesis: Hypothesis, evidence: Evidence, work: DenseMatrix): Member | undefined {
  const { kernel, x, y, noise, link, carried, nu } = evidence;
  const size = y.length;
  const variance = Math.exp(hypothesis.logVariance);
  const onTrueSd = hypothesis.slope - carried;
  const { data } = kernel.fill(hypothesis.values, x, x, work);
  scaleAndAdd(data, variance, link?.covariance.data ?? data, link ? onTrueSd ** 2 : 0);
  for (let i = 0; i < size; i++) data[i * (size + 1)] += JITTER * data[i * (size + 1)] + noise[i];
  const factor = tryCholesky(work);
  if (!factor) return undefined;

  const sides = { rows: 2, columns: size, data: new Float64Array(2 * size).fill(1) };
  for (let i = 0; i < size; i++)
    sides.data[size + i] = link ? y[i] - carried * link.measured[i] - onTrueSd * link.mean[i] : y[i];
  factor.solveLower(sides, sides);
  const [whiteOnes, whiteResiduals] = [rowOf(sides, 0), rowOf(sides, 1)];
  const information = dot(whiteOnes, whiteOnes);
  const constant = dot(whiteOnes, whiteResiduals) / information;
  for (let i = 0; i < size; i++) whiteResiduals[i] -= constant * whiteOnes[i];
  const misfit = dot(whiteResiduals, whiteResiduals);
  const surprise = nu === undefined ? misfit : (2 * nu + size - 1) * Math.log1p(misfit / (2 * nu - 2));
  return {
    ...hypothesis,
    logLikelihood: -0.5 * (factor.logDeterminant() + Math.log(information) + surprise),
    factor,
    whiteOnes,
    whiteResiduals,
    constant,
    inflation: nu === undefined ? 1 : (2 * nu - 2 + misfit) / (2 * nu - 2 + size),
  };
}
