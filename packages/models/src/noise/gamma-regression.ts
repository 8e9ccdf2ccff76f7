// log E[ratio] = features · coefficients, under a gamma quasi-likelihood (Wedderburn 1974). The coefficients
// are standard normal beforehand, except the last, whose feature is the constant.
import {
  type Cholesky,
  cholesky,
  type DenseMatrix,
  multiplyTransposed,
  multiplyVector,
  transpose,
  zeros,
} from '@simkrig/linalg';

export interface GammaProblem {
  readonly features: DenseMatrix;
  readonly ratios: Float64Array;
  /** Each ratio's shape over the dispersion: the information that it has about its log mean. */
  readonly information: Float64Array;
}

const MOST_STEPS = 25;
const FLAT_PRIOR = 1e-6;

/** The posterior mode by Newton's method, with the larger of expected and observed information so that none overshoots. */
export function gammaCoefficients(problem: GammaProblem, start: Float64Array): Float64Array {
  const { features, ratios, information } = problem;
  const byFeature = transpose(features);
  let coefficients = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const excess = multiplyVector(features, coefficients).map((log, i) => ratios[i] / Math.exp(log));
    const pull = multiplyVector(
      byFeature,
      excess.map((value, i) => information[i] * (value - 1)),
    );
    const slope = pull.map((own, j) => own - (j < pull.length - 1 ? coefficients[j] : 0));
    const curvatures = excess.map((value, i) => information[i] * Math.max(1, value));
    const move = precisionOf(features, curvatures).solve([slope]).data;
    coefficients = coefficients.map((value, j) => value + move[j]);
    const gain = move.reduce((sum, value, j) => sum + value * slope[j], 0);
    if (gain < 0.05) break;
  }
  return coefficients;
}

/** The mean and variance of each log mean given all other ratios, by the Laplace cavity (Vehtari et al. 2016). */
export function leftOutLogs(
  { features, ratios, information }: GammaProblem,
  coefficients: Float64Array,
): { mean: Float64Array; variance: Float64Array } {
  const logs = multiplyVector(features, coefficients);
  const excess = logs.map((log, i) => ratios[i] / Math.exp(log));
  const curvatures = excess.map((value, i) => information[i] * value);
  const { squares } = precisionOf(features, curvatures).measure(features, zeros(0, features.columns));
  const variance = squares.map((own, i) => own / Math.max(1e-6, 1 - own * curvatures[i]));
  return { mean: logs.map((log, i) => log - variance[i] * information[i] * (excess[i] - 1)), variance };
}

function precisionOf({ rows, columns, data }: DenseMatrix, curvatures: Float64Array): Cholesky {
  const weighted = zeros(columns, rows);
  for (let i = 0; i < rows; i++) {
    const weight = Math.sqrt(curvatures[i]);
    for (let j = 0; j < columns; j++) weighted.data[j * rows + i] = weight * data[i * columns + j];
  }
  const precision = multiplyTransposed(weighted, weighted);
  for (let j = 0; j < columns; j++) precision.data[j * (columns + 1)] += j < columns - 1 ? 1 : FLAT_PRIOR;
  return cholesky(precision);
}
