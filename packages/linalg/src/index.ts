export { type Cholesky, cholesky, NotPositiveDefiniteError, tryCholesky } from './cholesky.js';
export { vectorExp } from './exp.js';
export { type LeastSquares, leastSquares } from './least-squares.js';
export {
  type DenseMatrix,
  type MatrixLike,
  rowOf,
  selectRows,
  stackRows,
  toDense,
  toRows,
  transpose,
  zeros,
} from './matrix.js';
export { toMlMatrix } from './ml-matrix.js';
export {
  addOuter,
  dot,
  multiply,
  multiplyTransposed,
  multiplyVector,
  rowSquares,
  scaleAndAdd,
} from './products.js';
export { contractStationary, fillStationary, type StationaryShape } from './stationary.js';
