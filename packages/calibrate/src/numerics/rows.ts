// Tables of numbers, with a row for each run or point.
import { cholesky, multiply, multiplyTransposed, toRows, transpose } from '@simkrig/linalg';
import { sumOf } from '@simkrig/stats';
import { EigenvalueDecomposition } from 'ml-matrix';

export type Row = readonly number[];
export type Rows = readonly Row[];

export const columnOf = (rows: Rows, j: number): number[] => rows.map((row) => row[j]);
export const minus = (a: Row, b: Row): number[] => a.map((value, j) => value - b[j]);
export const squaredLength = (row: Row): number => sumOf(row, (value) => value * value);
export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export const times = (left: Rows, right: Rows): number[][] => toRows(multiply(left, right));
export const timesTransposed = (left: Rows, right: Rows): number[][] =>
  toRows(multiplyTransposed(left, right));
export const transposed = (rows: Rows): number[][] => toRows(transpose(rows));

export function meanOf(rows: Rows): number[] {
  return rows[0].map((_, j) => sumOf(rows, (row) => row[j]) / rows.length);
}

export function meanSquares(rows: Rows): number[] {
  return rows[0].map((_, j) => sumOf(rows, (row) => row[j] ** 2) / rows.length);
}

/** The sum of each row's outer product with itself, over `divisor`. */
export function scatterOf(rows: Rows, divisor: number = rows.length): number[][] {
  const columns = transpose(rows);
  return toRows(multiplyTransposed(columns, columns)).map((row) => row.map((total) => total / divisor));
}

export function centred(rows: Rows): number[][] {
  const mean = meanOf(rows);
  return rows.map((row) => minus(row, mean));
}

/** The covariance with its correlations shrunk by this share, and `added` on its diagonal. */
export function shrunk(covariance: Rows, share: number, added?: Row): number[][] {
  return covariance.map((row, i) =>
    row.map((value, j) => (i === j ? value + (added?.[i] ?? 0) : (1 - share) * value)),
  );
}

/** Each row times the inverse of the covariance. */
export function solved(covariance: Rows, rows: Rows): number[][] {
  return toRows(cholesky(covariance).solve(rows));
}

/** Of a symmetric matrix, the largest first. */
export function principalAxes(matrix: Rows): { variance: number; direction: number[] }[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix as number[][], {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((variance, j) => ({ variance, direction: eigenvectorMatrix.getColumn(j) }))
    .sort((a, b) => b.variance - a.variance);
}

/** At most `count` of the items, evenly spaced. */
export function thinned<Item>(items: readonly Item[], count: number): readonly Item[] {
  return items.length <= count
    ? items
    : range(count).map((k) => items[Math.floor(((k + 0.5) * items.length) / count)]);
}
