import { Matrix } from 'ml-matrix';
import type { DenseMatrix } from './matrix.js';

/** A copy as an ml-matrix `Matrix`, for its eigen, SVD and QR decompositions. */
export function toMlMatrix(matrix: DenseMatrix): Matrix {
  return Matrix.from1DArray(matrix.rows, matrix.columns, matrix.data);
}
