// Linear rules speak of each variable's own number, whether it has a range, ordered values or numeric levels.
import type { Grid } from './polytope/round.js';
import { nearestNumber, numberAt } from './space.js';
import { isNumber, listOf, type RangeInput, type SearchInput, stepOf } from './variables.js';

export interface Coordinate {
  readonly input: SearchInput;
  /** Its place in an encoded row. */
  readonly column: number;
  readonly grid?: Grid;
  /** The number that an encoded value stands for, before any rounding. */
  numberAt(encoded: number): number;
  /** The lowest and highest number between two encoded values. */
  between(low: number, high: number): [number, number];
}

/** Undefined for an input whose values are not all numbers. */
export function coordinateOf(input: SearchInput, column: number): Coordinate | undefined {
  const listed = listOf(input);
  if (!listed) return ofRange(input as RangeInput, column);
  if (!listed.every(isNumber)) return undefined;
  const sorted = listed.toSorted((a, b) => a - b);
  const last = sorted.length - 1;
  const grid: Grid = {
    nearest: (value) =>
      sorted.reduce((best, each) => (Math.abs(each - value) < Math.abs(best - value) ? each : best)),
    next: (value, direction) => sorted[sorted.indexOf(value) + direction] ?? value,
  };
  if ('levels' in input)
    return {
      input,
      column,
      grid,
      numberAt: (position) => listed[position],
      between: () => [sorted[0], sorted[last]],
    };
  const at = (share: number): number => sorted[nearestNumber(input, share * last)];
  return { input, column, grid, numberAt: at, between: (low, high) => [at(low), at(high)] };
}

function ofRange(input: RangeInput, column: number): Coordinate {
  const step = stepOf(input);
  const grid: Grid = {
    nearest: (value) => nearestNumber(input, value),
    next: (value, direction) => nearestNumber(input, value + direction * step),
  };
  const at = (share: number): number => grid.nearest(numberAt(input, share));
  return {
    input,
    column,
    grid: step > 0 ? grid : undefined,
    numberAt: (share) => numberAt(input, share),
    between: (low, high) => [at(low), at(high)],
  };
}
