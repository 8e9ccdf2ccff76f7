import { tryCholesky } from './cholesky.js';
import { type MatrixLike, transpose } from './matrix.js';
import { dot, multiplyTransposed, multiplyVector } from './products.js';

export interface LeastSquares {
  readonly coefficients: Float64Array;
  /** Of one residual. */
  readonly variance: number;
  /** Of a weighted sum of the coefficients. */
  standardError(weights: Float64Array): number;
}

/** Of each diagonal entry of XᵀX. It settles terms that the rows cannot tell apart. */
const RIDGE = 1e-10;

/** By the normal equations. `terms` has a row for each value. Undefined if a term is 0 in every row. */
export function leastSquares(terms: MatrixLike, values: Float64Array): LeastSquares | undefined {
  const columns = transpose(terms);
  const normal = multiplyTransposed(columns, columns);
  for (let at = 0; at < normal.data.length; at += normal.rows + 1) normal.data[at] *= 1 + RIDGE;
  const factor = tryCholesky(normal, 0);
  if (!factor) return undefined;
  const coefficients = factor.solve([multiplyVector(columns, values)]).data;
  const residuals = multiplyVector(terms, coefficients).map((fitted, i) => values[i] - fitted);
  const variance = dot(residuals, residuals) / Math.max(1, values.length - coefficients.length);
  return {
    coefficients,
    variance,
    standardError: (weights) => Math.sqrt(variance * dot(weights, factor.solve([weights]).data)),
  };
}
