import {
  type DenseMatrix,
  multiplyTransposed,
  multiplyVector,
  scaleAndAdd,
  toDense,
  zeros,
} from '@simkrig/linalg';
import type { Conditioned } from './conditioning.js';

/** Of the forward differences. */
const STEP = 1e-4;

/**
 * The average information ½ (∂C α)ᵀ P (∂C α) of Gilmour, Thompson & Cullis (1995), in the coordinates of
 * `negativeLogLikelihood`. It is near that function's Hessian, and takes no further factorisation.
 */
export function averageInformation(fit: Conditioned): DenseMatrix {
  const { process, data, weights } = fit;
  const work = zeros(data.x.rows, data.x.rows);
  const applied = (values: Float64Array): Float64Array =>
    multiplyVector(process.kernel.fill(values, data.x, data.x, work), weights);
  const byVariance = applied(process.values);
  const byNoise = weights.map((weight, i) => (weight * data.noise[i]) / process.variance);
  const byKernel = Array.from(process.values, (value, p) =>
    applied(process.values.with(p, value + STEP)).map((moved, i) => (moved - byVariance[i]) / STEP),
  );
  const changes = toDense([byVariance, byNoise, ...byKernel]);
  const white = fit.factorization.factor.solveLower(changes);
  const information = multiplyTransposed(white, white);
  const ofTrend = multiplyTransposed(changes, fit.trendDirections());
  const half = 0.5 / process.variance;
  scaleAndAdd(information.data, half, multiplyTransposed(ofTrend, ofTrend).data, -half);
  return information;
}
