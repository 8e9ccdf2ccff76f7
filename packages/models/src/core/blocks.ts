import { type DenseMatrix, zeros } from '@simkrig/linalg';
import type { Inputs } from '../data/frame.js';

/** Visits the rows in blocks, with one reused matrix of `width` columns, so memory does not grow with the rows. */
export function eachBlock(
  points: DenseMatrix,
  width: number,
  visit: (block: DenseMatrix, first: number, work: DenseMatrix) => void,
  tallest: number = width > 700 ? 256 : 128,
): void {
  const height = Math.min(points.rows, tallest);
  const work = zeros(height, width);
  for (let first = 0; first < points.rows; first += height) {
    const count = Math.min(height, points.rows - first);
    visit(rowsOf(points, first, count), first, rowsOf(work, 0, count));
  }
}

export function eachInputs(
  { x, basis }: Inputs,
  width: number,
  visit: (block: Inputs, first: number, work: DenseMatrix) => void,
): void {
  eachBlock(x, width, (block, first, work) =>
    visit({ x: block, basis: rowsOf(basis, first, block.rows) }, first, work),
  );
}

export function rowsOf({ columns, data }: DenseMatrix, first: number, rows: number): DenseMatrix {
  return { rows, columns, data: data.subarray(first * columns, (first + rows) * columns) };
}
