import { argMax, minOf, type Random } from '@simkrig/stats';
import type { Box } from './box.js';
import type { Point, Space } from './space.js';
import { stepOf } from './variables.js';

/** A point that may be run, with the row that models see. */
export interface Candidate {
  readonly point: Point;
  readonly x: readonly number[];
}

/** Where a study may search. */
export interface Domain {
  /** Every candidate, when they can be listed. */
  readonly all?: readonly Candidate[];
  contains(point: Point): boolean;
  /** Distinct, well-spread points. Fewer than asked only if there are no more. */
  design(count: number, rng: Random): Candidate[];
  /** About `count` points from all over. */
  sample(count: number, rng: Random): Candidate[];
  /** About `count` points around one, at about this distance in the unit cube. */
  around(centre: Candidate, radius: number, count: number, rng: Random): Candidate[];
  /** The point at a row, moved inside the box to meet any linear rules. Undefined if it is not allowed. */
  nearest(row: readonly number[], box?: Box): Candidate | undefined;
  /** Up to `count` points of a thin region inside the box, found by walking in it from those `known`. */
  wander(count: number, rng: Random, box: Box, known: readonly Candidate[]): Candidate[];
}

/** A region is thin when fewer than this share of random points hit it. */
export const THIN_SHARE = 0.1;

/** The points of the domain that are nearest to these rows. A row that has none near is left out. */
export function candidatesAt(rows: readonly (readonly number[])[], domain: Domain): Candidate[] {
  return rows.flatMap((row) => domain.nearest(row) ?? []);
}

export function isSamePoint(a: Candidate, b: Candidate): boolean {
  return a.x.every((value, j) => value === b.x[j]);
}

export function distinct<Item extends Candidate>(candidates: readonly Item[]): Item[] {
  // A number is far quicker to make than a text, and few different points share one.
  const byDigest = new Map<number, Item[]>();
  return candidates.filter((candidate) => {
    const digest = candidate.x.reduce((total, value) => 1.37 * total + value, 0);
    const alike = byDigest.get(digest) ?? [];
    if (alike.some((other) => isSamePoint(candidate, other))) return false;
    byDigest.set(digest, [...alike, candidate]);
    return true;
  });
}

/** Up to `count` of the spare points, each as far as can be from the taken ones and from those chosen before it. */
export function farthestFirst<Item extends Candidate>(
  spare: readonly Item[],
  taken: readonly Candidate[],
  count: number,
  space: Space,
): Item[] {
  const room = spare.map(({ x }) => minOf(taken, (other) => space.squaredDistance(x, other.x)));
  const chosen: Item[] = [];
  while (chosen.length < count && room[argMax(room)] > 0) {
    const farthest = spare[argMax(room)];
    chosen.push(farthest);
    for (let i = 0; i < spare.length; i++)
      room[i] = Math.min(room[i], space.squaredDistance(spare[i].x, farthest.x));
  }
  return chosen;
}

/** A row near the centre's, with a few variables moved by about their radii. It may lie outside the unit cube. */
export function jostle(centre: Candidate, radii: readonly number[], space: Space, rng: Random): number[] {
  return centre.x.map((value, j) => {
    const input = space.inputs[j];
    if ('levels' in input)
      return rng.uniform() < 0.5 / space.categorical.length ? rng.integer(input.levels.length) : value;
    // Moving every one of many variables at once nearly always makes things worse.
    if (rng.uniform() > 4 / space.dimension) return value;
    const step = stepOf(input);
    const least = step > 0 ? 0.4 / ((input.max - input.min) / step + 1) : 0;
    return rng.normal(value, Math.max(radii[j], least));
  });
}
