// A formula must have a value wherever the search may go.

import { compileFormula } from '@simkrig/models';
import { createRandom, Moments, sumOf } from '@simkrig/stats';
import { refusal } from '../faults.js';
import { type Candidate, candidatesAt, type Domain } from '../space/domain.js';
import type { Point, Space } from '../space/space.js';
import type { Formulas } from './formulas.js';
import type { Column } from './stand-ins.js';

const TRIED_POINTS = 300;
/** A divisor is clearly of one sign at a point when its mean there is this many standard errors from 0. */
const CLEAR_ERRORS = 4;

export const DIVISOR_CURE = 'Narrow the space to where it is not, or add a small number to the divisor.';

const describe = (point: Point): string =>
  Object.entries(point)
    .slice(0, 8)
    .map((entry) => entry.join(' = '))
    .join(', ');

/** Zeros are likeliest on the bounds, so corners are tried as well as points from all over. */
function pointsToTry(domain: Domain, space: Space): readonly Candidate[] {
  if (domain.all) return domain.all;
  const rng = createRandom('formulas');
  const corners = Array.from({ length: TRIED_POINTS }, (_, i) =>
    space.encode(space.at(space.inputs.map(() => (i < 2 ? i : rng.integer(2))))),
  );
  return [...candidatesAt(corners, domain), ...domain.sample(TRIED_POINTS, rng)];
}

/** Before any run: the formulas and divisors that are of variables alone. */
export function checkInSpace(formulas: Formulas, domain: Domain, space: Space): void {
  const isKnown = (name: string): boolean =>
    formulas.isWritten(name) && formulas.outputsOf(name).length === 0;
  const points = pointsToTry(domain, space).map(({ point }) => point);
  const valuesOf = (name: string): number[] => {
    const at = compileFormula(formulas.formulaOf(name));
    return isKnown(name) ? points.map((point) => at(point)([])) : [];
  };
  for (const { name, of } of formulas.divisors) {
    const values = valuesOf(name);
    const zero = points[values.indexOf(0)];
    const crosses = !domain.all && values.some((value) => value > 0) && values.some((value) => value < 0);
    if (zero || crosses)
      throw new RangeError(
        `${formulas.describe(of)}, but it divides by what is 0 ${zero ? `at ${describe(zero)}` : 'somewhere in the space'}. ${DIVISOR_CURE}`,
      );
  }
  for (const name of formulas.names) {
    const stray = points[valuesOf(name).findIndex((value) => !Number.isFinite(value))];
    if (stray)
      throw new RangeError(
        `${formulas.describe(name)}, but that is no finite number at ${describe(stray)}. Change it, or narrow the space.`,
      );
  }
}

/** A site, whose columns have each formula's stand-ins. */
interface Tried {
  readonly count: number;
  readonly valueless?: number;
  readonly columns?: Readonly<Record<string, Column>>;
}

/** After the initial design. */
export function checkOnRuns(formulas: Formulas, sites: readonly Tried[]): void {
  const momentsOf = (name: string): Moments[] =>
    sites
      .map(({ columns }) => Moments.of(columns?.[name]?.filter(Number.isFinite) ?? []))
      .filter(({ count }) => count > 0);
  for (const { name, of } of formulas.divisors) {
    const all = formulas.outputsOf(name).length > 0 ? momentsOf(name) : [];
    const noise = sumOf(all, (own) => own.sumOfSquares) / sumOf(all, ({ count }) => count - 1);
    const isClearly = (sign: number): boolean =>
      all.some(({ mean, count }) => sign * mean > CLEAR_ERRORS * Math.sqrt(noise / count));
    const isAlwaysZero = all.length > 0 && all.every(({ mean }) => mean === 0);
    if (isAlwaysZero || (isClearly(1) && isClearly(-1)))
      throw refusal(
        new RangeError(
          `${formulas.describe(of)}, but it divides by what may be 0: the divisor was ${isAlwaysZero ? '0 at every point that was run' : 'positive at some points and negative at others'}. ${DIVISOR_CURE}`,
        ),
      );
  }
  // Where every run failed, no formula has had its chance.
  const isRun =
    sites.some(({ count, valueless }) => count > 0 || valueless) &&
    formulas.outputs.every((name) => momentsOf(name).length > 0);
  const empty = formulas.names.find((name) => momentsOf(name).length === 0);
  if (isRun && empty !== undefined)
    throw refusal(
      new RangeError(
        `${formulas.describe(empty)}, but that was no finite number at any point that was run. Check it for a division by 0, or for a logarithm or root of a negative number.`,
      ),
    );
}
