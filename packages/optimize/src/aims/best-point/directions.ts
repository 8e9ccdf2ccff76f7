// Where variables act together, a valley runs across the axes, and moves along one axis at a time get nowhere.

import { maxOf, sumOf } from '@simkrig/stats';
import type { Box } from '@simkrig/study/internal';
import { EigenvalueDecomposition } from 'ml-matrix';

type Rows = readonly (readonly number[])[];

/** The step of the differences, in widths of the box. */
const STEP = 0.08;
/** An axis counts as curved by at least this share of the most curved one. */
const LEAST_OWN_CURVATURE = 1e-3;
/** And a valley by this share of its axes' curvature. A flatter one would turn every direction along itself. */
const LEAST_VALLEY_CURVATURE = 0.02;

/** The Hessian in the free variables, for each step squared. It is read no nearer than a step to the box's sides. */
function secondDifferences(
  centre: readonly number[],
  free: readonly number[],
  { low, high }: Box,
  valuesAt: (rows: Rows) => ArrayLike<number>,
): number[][] {
  const steps = low.map((value, j) => STEP * (high[j] - value));
  const middle = centre.map((value, j) =>
    free.includes(j) ? Math.max(low[j] + steps[j], Math.min(high[j] - steps[j], value)) : value,
  );
  const pairs = free.flatMap((j, a) => free.slice(0, a + 1).map((k) => [j, k]));
  const rows = pairs.flatMap((pair) =>
    [-1, 1].map((sign) => middle.map((value, j) => (pair.includes(j) ? value + sign * steps[j] : value))),
  );
  const values = valuesAt([middle, ...rows]);
  const bendAlong = (a: number, b: number): number => {
    const at = 1 + a * (a + 1) + 2 * b;
    return values[at] + values[at + 1] - 2 * values[0];
  };
  return free.map((_, a) =>
    free.map((_, b) =>
      a === b
        ? bendAlong(a, a)
        : (bendAlong(Math.max(a, b), Math.min(a, b)) - bendAlong(a, a) - bendAlong(b, b)) / 2,
    ),
  );
}

function inverseRoot(symmetric: number[][]): number[][] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, {
    assumeSymmetric: true,
  });
  const factors = realEigenvalues.map((value) => Math.max(Math.abs(value), LEAST_VALLEY_CURVATURE) ** -0.5);
  const rows = eigenvectorMatrix.to2DArray();
  return rows.map((left) => rows.map((right) => sumOf(factors, (factor, e) => factor * left[e] * right[e])));
}

/**
 * For each variable, how the whole row changes as that variable moves by 1. On a quadratic, a move in one of these
 * directions does not shift the best move in another. Of all such sets, the inverse root of the scaled Hessian stays
 * nearest to the axes (Löwdin 1950). Variables that are not `free` keep their axes.
 */
export function conjugateDirections(
  centre: readonly number[],
  free: readonly number[],
  box: Box,
  valuesAt: (rows: Rows) => ArrayLike<number>,
): number[][] {
  const directions = centre.map((_, j) => centre.map((_, k) => Number(j === k)));
  if (free.length < 2) return directions;
  const hessian = secondDifferences(centre, free, box, valuesAt);
  const own = hessian.map((row, a) => Math.abs(row[a]));
  if (!(maxOf(own) > 0 && hessian.flat().every(Number.isFinite))) return directions;
  const sizes = own.map((bend) => Math.sqrt(Math.max(bend, LEAST_OWN_CURVATURE * maxOf(own))));
  const root = inverseRoot(
    hessian.map((row, a) => row.map((bend, b) => (a === b ? 1 : bend / sizes[a] / sizes[b]))),
  );
  const units = free.map((j, a) => (box.high[j] - box.low[j]) / sizes[a]);
  for (const [a, j] of free.entries())
    for (const [b, k] of free.entries()) directions[j][k] = (root[a][b] * units[b]) / (root[a][a] * units[a]);
  return directions;
}
