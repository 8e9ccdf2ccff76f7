// A formula has no runs of its own. These stand in for them, wherever a site's own runs are asked for.

import { compileFormula, type Formula } from '@simkrig/models';
import { Moments, sumOf } from '@simkrig/stats';
import type { Point } from '../space/space.js';

/** A value for each run of a site, with NaN where there is none. */
export type Column = readonly number[];

/** The step of a slope, in sds of the runs. */
const SLOPE_STEP = 1e-3;

const finiteOrNaN = (value: number): number => (Number.isFinite(value) ? value : Number.NaN);

/** The formula of each run's own outputs. `columns` has one for each part, and `succeeded` says which runs count. */
export function onSingleRuns(
  formula: Formula,
  point: Point,
  columns: readonly Column[],
  succeeded: readonly boolean[],
): number[] {
  const ofParts = compileFormula(formula)(point);
  return succeeded.map((counts, run) => {
    const values = columns.map((column) => column[run]);
    return counts && values.every(Number.isFinite) ? finiteOrNaN(ofParts(values)) : Number.NaN;
  });
}

/** Their mean is the formula of the outputs' means, and they scatter as the delta method says, shared noise included. */
export function standIns(
  formula: Formula,
  point: Point,
  columns: readonly Column[],
  succeeded: readonly boolean[],
): number[] {
  const ofParts = compileFormula(formula)(point);
  const isWhole = succeeded.map(
    (counts, run) => counts && columns.every((column) => Number.isFinite(column[run])),
  );
  const moments = columns.map((column) => Moments.of(column.filter((_, run) => isWhole[run])));
  const means = moments.map(({ mean }) => mean);
  const centre = finiteOrNaN(ofParts(means));
  const slopes = moments.map(({ mean, variance }, k) => {
    const step = SLOPE_STEP * Math.sqrt(variance);
    const rise = ofParts(means.with(k, mean + step)) - ofParts(means.with(k, mean - step));
    return finiteOrNaN(rise / (2 * step)) || 0;
  });
  return isWhole.map((counts, run) =>
    counts ? centre + sumOf(slopes, (slope, k) => slope * (columns[k][run] - means[k])) : Number.NaN,
  );
}
