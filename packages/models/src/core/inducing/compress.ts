// Under the FITC approximation (Snelson & Ghahramani 2006), all that n observations say about a process is their
// least-squares estimate of its values at the m inducing points. Those m correlated estimates are then the data.

import {
  cholesky,
  type DenseMatrix,
  multiplyTransposed,
  multiplyVector,
  rowOf,
  rowSquares,
  scaleAndAdd,
  zeros,
} from '@simkrig/linalg';
import type { Observations } from '../../data/frame.js';
import { eachBlock, eachInputs } from '../blocks.js';
import type { Conditioned, LeftOut } from '../conditioning.js';
import { type InducingPoints, projectOnto } from './centres.js';

export interface Compressed {
  /** At the inducing points. All their noise is `shared`. */
  readonly data: Observations;
  /** For each original observation, the process variance that was added to its noise. */
  readonly unexplained: Float64Array;
  /** The weighted squares that no values at the inducing points explain. Its mean is n - m if the noise is right. */
  readonly residualSquares: number;
  /** The log likelihood of the original observations, less that of the compressed ones. */
  readonly logRemainder: number;
}

/** Taller blocks spend less time copying m × m matrices. */
const BLOCK_ROWS = 2048;

/** In O(n m²) time and O(m²) memory. */
export function compress(
  data: Observations,
  inducing: InducingPoints,
  onShare?: (share: number) => void,
): Compressed {
  const centres = inducing.x.rows;
  const terms = data.basis.columns;
  const size = centres + terms + 1;
  // A centre without noise would otherwise have an infinite weight.
  const floor = 1e-3 * inducing.unexplained + 1e-12 * inducing.process.variance;
  const unexplained = new Float64Array(data.y.length);
  const gram = zeros(size, size);
  let logVariances = 0;
  const addBlock = (block: DenseMatrix, first: number, work: DenseMatrix): void => {
    const projected = projectOnto(inducing, block, work);
    const weighted = zeros(size, block.rows);
    for (let i = 0, row = first; i < block.rows; i++, row++) {
      unexplained[row] = projected.unexplained[i] + floor;
      const variance = data.noise[row] + unexplained[row];
      logVariances += Math.log(variance);
      const weight = 1 / Math.sqrt(variance);
      let at = i;
      for (const part of [rowOf(projected.features, i), rowOf(data.basis, row), [data.y[row]]])
        for (let j = 0; j < part.length; j++, at += block.rows) weighted.data[at] = weight * part[j];
    }
    scaleAndAdd(gram.data, 1, multiplyTransposed(weighted, weighted).data, 1);
    onShare?.((first + block.rows) / data.y.length);
  };
  eachBlock(data.x, centres, addBlock, BLOCK_ROWS);

  // With K = L Lᵀ and the features' Gram matrix B = C Cᵀ, the estimates' covariance is L B⁻¹ Lᵀ.
  const information = cholesky(corner(gram, 0, centres, centres));
  const root = information.solveLower(inducing.factor.lower());
  const white = information.solveLower(corner(gram, centres, terms + 1, centres));
  const residualSquares = Math.max(0, gram.data[size * size - 1] - rowSquares(white)[terms]);
  const logDeterminant = logVariances + information.logDeterminant() - inducing.factor.logDeterminant();
  return {
    data: {
      x: inducing.x,
      basis: terms > 0 ? multiplyTransposed(root, corner(white, 0, terms, centres)) : zeros(centres, 0),
      y: multiplyVector(root, rowOf(white, terms)),
      noise: new Float64Array(centres),
      shared: multiplyTransposed(root, root),
    },
    unexplained,
    residualSquares,
    logRemainder:
      -0.5 * (logDeterminant + residualSquares + (data.y.length - centres) * Math.log(2 * Math.PI)),
  };
}

/** The leading columns of some consecutive rows. */
function corner(matrix: DenseMatrix, firstRow: number, rows: number, columns: number): DenseMatrix {
  const out = zeros(rows, columns);
  for (let i = 0; i < rows; i++) out.data.set(rowOf(matrix, firstRow + i).subarray(0, columns), i * columns);
  return out;
}

/** Rounding must not turn a leverage of nearly 1 into an endless residual. */
const HIGHEST_LEVERAGE = 0.95;

/** For observations that `fit` holds in compressed form. Each is taken out again by its leverage, as in regression. */
export function leaveOutOfCompressed(
  fit: Conditioned,
  data: Observations,
  unexplained: Float64Array,
): LeftOut {
  const residual = new Float64Array(data.y.length);
  const variance = new Float64Array(data.y.length);
  eachInputs(data, fit.data.y.length, (block, first, work) => {
    const posterior = fit.marginals(block, fit.cross(block.x, work));
    for (let i = 0, row = first; i < block.x.rows; i++, row++) {
      const own = data.noise[row] + unexplained[row];
      const leverage = Math.max(0, posterior.variance[i] - unexplained[row]) / own;
      const kept = 1 - Math.min(HIGHEST_LEVERAGE, leverage);
      residual[row] = (data.y[row] - posterior.mean[i]) / kept;
      variance[row] = own / kept;
    }
  });
  return { residual, variance };
}
