import { type DenseMatrix, multiplyVector, tryCholesky, zeros } from '@simkrig/linalg';
import { maxOf, type Random } from '@simkrig/stats';

/** Of the largest variance. */
const JITTER = 1e-6;

/** Draws from the normal distribution with mean 0 and this covariance, such as a posterior's at several points. */
export function drawErrors(covariance: DenseMatrix, count: number, rng: Random): Float64Array[] {
  const size = covariance.rows;
  const jitter = JITTER * maxOf(covariance.data);
  const data = covariance.data.map((value, at) => (at % (size + 1) === 0 ? value + jitter : value));
  // A surface that is known to within rounding has no factor.
  const factor = tryCholesky({ ...covariance, data })?.lower() ?? zeros(size, size);
  const normals = (): Float64Array => Float64Array.from({ length: size }, () => rng.normal());
  return Array.from({ length: count }, () => multiplyVector(factor, normals()));
}
