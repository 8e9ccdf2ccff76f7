import {
  type DenseMatrix,
  dot,
  multiplyTransposed,
  rowOf,
  toDense,
  toRows,
  transpose,
  zeros,
} from '@simkrig/linalg';
import type { Trend } from './options.js';
import { readPoints } from './points.js';
import type { Scaling } from './scaling.js';

/** The regressors at each point, a row for each. */
export function rawBasis(
  trend: Trend,
  scaling: Scaling,
  points: DenseMatrix,
  scaled: DenseMatrix,
): DenseMatrix {
  if (trend === 'none') return zeros(points.rows, 0);
  if (trend === 'constant') return constantBasis(points.rows);
  if (trend === 'linear') {
    return toDense(
      toRows(scaled).map((row) => [1, ...row.filter((_, j) => scaling.columns[j].kind === 'number')]),
    );
  }
  return readPoints(
    toRows(points).map((row) => [1, ...trend(row)]),
    'trend',
  );
}

export function constantBasis(rows: number): DenseMatrix {
  return { rows, columns: 1, data: new Float64Array(rows).fill(1) };
}

/**
 * Combinations of the regressors that are orthonormal over the data, one in each row. A regressor that the
 * others already explain is dropped, so a constant input or too few points cannot make the trend singular.
 */
export function independentCombinations(basis: DenseMatrix): number[][] {
  const regressors = transpose(basis);
  const kept: { values: Float64Array; combination: Float64Array }[] = [];
  for (let j = 0; j < regressors.rows; j++) {
    const values = rowOf(regressors, j);
    const combination = new Float64Array(regressors.rows);
    combination[j] = 1;
    const before = dot(values, values);
    // Twice, because one pass of Gram-Schmidt leaves rounding error behind.
    for (const earlier of [...kept, ...kept]) {
      const overlap = dot(values, earlier.values);
      for (let i = 0; i < values.length; i++) values[i] -= overlap * earlier.values[i];
      for (let i = 0; i < j; i++) combination[i] -= overlap * earlier.combination[i];
    }
    const after = dot(values, values);
    if (after <= 1e-24 * before) continue;
    const length = Math.sqrt(after);
    kept.push({ values: values.map((v) => v / length), combination: combination.map((v) => v / length) });
  }
  return kept.map(({ combination }) => Array.from(combination));
}

export function combineBasis(basis: DenseMatrix, combinations: readonly number[][]): DenseMatrix {
  return combinations.length === 0 || basis.rows === 0
    ? zeros(basis.rows, combinations.length)
    : multiplyTransposed(basis, combinations);
}
