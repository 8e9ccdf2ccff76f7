import { begin, type Engine } from './engine.js';
import { type DenseMatrix, expectColumns, type MatrixLike, toDense, transpose, zeros } from './matrix.js';

/** Copies a matrix into scratch space as four-row panels of `width` columns. */
export function putPanels(engine: Engine, matrix: DenseMatrix, width: number): number {
  const source = engine.put(matrix.data);
  const panels = engine.reserve(Math.ceil(matrix.rows / 4) * 4 * width);
  engine.run.packRows(source, matrix.rows, matrix.columns, panels, width);
  return panels;
}

/** A Bᵀ: the dot product of every row of A with every row of B. Passing one matrix twice halves the work. */
export function multiplyTransposed(left: MatrixLike, right: MatrixLike, into?: DenseMatrix): DenseMatrix {
  const a = toDense(left);
  const b = toDense(right);
  expectColumns(b, a.columns);
  const out = into ?? zeros(a.rows, b.rows);
  if (out.rows !== a.rows || out.columns !== b.rows)
    throw new RangeError(
      `The product is ${a.rows} by ${b.rows}, and does not fit into ${out.rows} by ${out.columns}.`,
    );
  const engine = begin();
  const leftPanels = putPanels(engine, a, a.columns);
  const rightPanels = a === b ? leftPanels : putPanels(engine, b, a.columns);
  const result = engine.reserve(out.data.length);
  engine.run.multiplyPanels(leftPanels, a.rows, rightPanels, b.rows, a.columns, result);
  engine.take(result, out.data);
  return out;
}

/** A B. */
export function multiply(left: MatrixLike, right: MatrixLike): DenseMatrix {
  return multiplyTransposed(left, transpose(right));
}

/** A v. */
export function multiplyVector(matrix: MatrixLike, vector: Float64Array): Float64Array {
  const dense = toDense(matrix);
  expectColumns(dense, vector.length);
  const out = new Float64Array(dense.rows);
  for (let i = 0; i < dense.rows; i++)
    out[i] = dotAt(dense.data, i * vector.length, vector, 0, vector.length);
  return out;
}

/** The squared length of each row. */
export function rowSquares({ rows, columns, data }: DenseMatrix): Float64Array {
  const out = new Float64Array(rows);
  for (let i = 0; i < rows; i++) out[i] = dotAt(data, i * columns, data, i * columns, columns);
  return out;
}

export function dot(a: Float64Array, b: Float64Array): number {
  if (a.length !== b.length)
    throw new RangeError(`Vectors of ${a.length} and ${b.length} values have no dot product.`);
  return dotAt(a, 0, b, 0, a.length);
}

function dotAt(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < length; k += 2) {
    even += a[aStart + k] * b[bStart + k];
    odd += a[aStart + k + 1] * b[bStart + k + 1];
  }
  return k < length ? even + odd + a[aStart + k] * b[bStart + k] : even + odd;
}

/** target = keep × target + factor × source, in place. */
export function scaleAndAdd(target: Float64Array, keep: number, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] = keep * target[i] + factor * source[i];
}

/** matrix += factor × v vᵀ, in place. */
export function addOuter({ rows, data }: DenseMatrix, vector: Float64Array, factor: number): void {
  for (let i = 0; i < rows; i++) {
    const scaled = factor * vector[i];
    for (let j = 0, at = i * rows; j < rows; j++, at++) data[at] += scaled * vector[j];
  }
}
