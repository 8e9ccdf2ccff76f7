// A formula has no runs of its own. Its stand-ins scatter as the delta method says, and this adds what that misses.
import { compileFormula, type Formula } from '@simkrig/models';
import { Moments, maxOf, sumOf } from '@simkrig/stats';
import type { Column, Point } from '@simkrig/study/internal';

/** The formula is tried so many standard errors from the outputs' means. */
const TRIED_ERRORS = 3;
/** A small share of that way gives its slope. */
const SLOPE_STEP = 1e-3;

/**
 * How far the formula departs from its tangent, for each standard error by which its outputs may be off. One output
 * moves at a time, and the others go with it as they do from run to run. The columns have no gaps.
 */
export function bendOf(formula: Formula, point: Point, columns: readonly Column[]): number {
  const ofParts = compileFormula(formula)(point);
  const moments = columns.map((column) => Moments.of(column));
  const centre = ofParts(moments.map(({ mean }) => mean));
  const departures = moments.flatMap((moved, k) => {
    if (moved.variance === 0) return [];
    const shifts = columns.map((column, j) => {
      const products = sumOf(
        column,
        (value, run) => (value - moments[j].mean) * (columns[k][run] - moved.mean),
      );
      return (TRIED_ERRORS * moved.standardError * products) / moved.sumOfSquares;
    });
    const riseAt = (share: number): number =>
      ofParts(moments.map(({ mean }, j) => mean + share * shifts[j])) - centre;
    const tangent = (riseAt(SLOPE_STEP) - riseAt(-SLOPE_STEP)) / (2 * SLOPE_STEP);
    return [-1, 1].map((side) => Math.abs(riseAt(side) - side * tangent)).filter(Number.isFinite);
  });
  const bend = maxOf([0, ...departures]) / TRIED_ERRORS;
  // A straight formula departs by rounding alone.
  return bend > 1e-9 * Math.abs(centre) ? bend : 0;
}
