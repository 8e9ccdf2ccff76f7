// A limit on the scale of its output's posterior. A value that is exactly on a limit meets it.

import type { Quantity } from '@simkrig/models';
import { maxOf, minOf } from '@simkrig/stats';
import type { Summary } from '../runs/site.js';
import type { Limit, Output } from './outputs.js';
import { isCheck } from './pass-or-fail.js';

/** The events in a run that count as none, where a limit allows none. */
export const RARE_EVENTS = 0.05;
/** A value is on its limit to within this share of the output's size. */
const ROUNDING = 1e-12;

export interface Limited {
  readonly output: Output;
  /** At every site that has it. */
  readonly summaries: readonly Summary[];
  /** Whether it has no noise, and whether it is a formula of variables alone. */
  readonly exact: boolean;
  readonly isKnown: boolean;
}

/** A posterior is centred on a value that was seen, so a limit with one on it moves halfway to the nearest beyond. */
function pastTies(limit: number, side: 1 | -1, { summaries, isKnown }: Limited): number {
  if (!Number.isFinite(limit)) return limit;
  const excesses = summaries.map(({ mean }) => side * (mean - limit));
  const rounding = ROUNDING * (Math.abs(limit) || maxOf(excesses, Math.abs));
  const isTied = !isKnown && excesses.some((excess) => Math.abs(excess) <= rounding);
  const beyond = excesses.filter((excess) => excess > rounding);
  return limit + side * (isTied ? minOf(beyond) / 2 : rounding);
}

/** A mean of events never quite reaches its bound, so a limit that asks for that is met by events that are rare. */
function offBounds({ min, max }: Limit, { output: { heldKind }, summaries }: Limited): number[] {
  const rare = RARE_EVENTS * (heldKind.step ?? Math.sqrt(maxOf(summaries, ({ variance }) => variance)));
  return [min === heldKind.max ? min - rare : min, max === heldKind.min ? max + rare : max];
}

/** Wherever a limit parts the two outcomes of a check, it means the same as one halfway between them. */
function betweenOutcomes(
  { min, max }: Limit,
  [below, above]: readonly number[],
  { heldKind }: Output,
): number[] {
  const { min: low = 0, max: high = 1 } = heldKind;
  const middle = (low + high) / 2;
  const [partsBelow, partsAbove] = [min > low && min <= high, max >= low && max < high];
  return [partsBelow ? middle : below, partsAbove ? middle : above];
}

/** The limit that a posterior can meet where the runs meet the given one. */
export function reachableLimit(limit: Limit, limited: Limited, isOfEvents: boolean): Limit {
  const { exact } = limited;
  let ends = [limit.min, limit.max];
  if (exact) ends = [pastTies(limit.min, -1, limited), pastTies(limit.max, 1, limited)];
  else if (isOfEvents) ends = offBounds(limit, limited);
  if (isCheck(limited.output, exact)) ends = betweenOutcomes(limit, ends, limited.output);
  return { output: limit.output, min: ends[0], max: ends[1] };
}

export function linkedLimit(limit: Limit, limited: Limited & { readonly quantity: Quantity }): Limit {
  const { quantity } = limited;
  const reachable = reachableLimit(limit, limited, quantity.isOfEvents);
  const [min, max] = [reachable.min, reachable.max].map((end) =>
    Number.isFinite(end) ? quantity.toLinked(end) : end,
  );
  return { output: limit.output, min, max };
}
