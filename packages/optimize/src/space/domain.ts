import { argMax, argMin, latinHypercube, maximinLatinHypercube, type Random, shuffled } from '@simkrig/stats';
import type { Point, Space } from './space.js';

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
}

/** A discrete space up to this size is searched exhaustively. */
const MOST_LISTED = 4096;

export function createDomain(
  space: Space,
  allowed: (point: Point) => boolean,
  candidates?: readonly Point[],
): Domain {
  const listed = candidates ? readCandidates(candidates, space) : space.enumerate(MOST_LISTED);
  if (!listed) return openDomain(space, allowed);
  const kept = listed.filter(allowed);
  if (kept.length === 0) throw new RangeError('No point satisfies "where". Loosen it, or widen the space.');
  return finiteDomain(space, kept);
}

function readCandidates(candidates: readonly Point[], space: Space): Point[] {
  if (!Array.isArray(candidates) || candidates.length === 0)
    throw new RangeError('candidates is empty. List at least one point, or leave it out.');
  return candidates.map((candidate, i) => {
    const point = space.read(candidate, `candidates[${i}]`);
    const name = space.breach(point);
    if (name)
      throw new RangeError(
        `candidates[${i}] has ${name} = ${point[name]}, which is not in the space. Change one of them.`,
      );
    return point;
  });
}

export function isSamePoint(a: Candidate, b: Candidate): boolean {
  return a.x.every((value, j) => value === b.x[j]);
}

export function distinct<Item extends Candidate>(candidates: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return candidates.filter(({ x }) => seen.size < seen.add(x.join()).size);
}

/** Up to `count` of the spare points, each as far as can be from the taken ones and from those chosen before it. */
export function farthestFirst<Item extends Candidate>(
  spare: readonly Item[],
  taken: readonly Candidate[],
  count: number,
  space: Space,
): Item[] {
  const room = spare.map(({ x }) =>
    taken.reduce((least, other) => Math.min(least, space.squaredDistance(x, other.x)), Infinity),
  );
  const chosen: Item[] = [];
  while (chosen.length < count && room[argMax(room)] > 0) {
    const farthest = spare[argMax(room)];
    chosen.push(farthest);
    for (let i = 0; i < spare.length; i++)
      room[i] = Math.min(room[i], space.squaredDistance(spare[i].x, farthest.x));
  }
  return chosen;
}

function finiteDomain(space: Space, points: readonly Point[]): Domain {
  const all = distinct(points.map((point) => ({ point, x: space.encode(point) })));
  const keys = new Set(points.map((point) => space.key(point)));
  const distancesFrom = (x: readonly number[]): Float64Array =>
    new Float64Array(all.length).map((_, i) => space.squaredDistance(x, all[i].x));
  return {
    all,
    contains: (point) => keys.has(space.key(point)),
    design(count, rng) {
      if (count >= all.length) return all;
      const used: number[] = [];
      for (const shares of maximinLatinHypercube(count, space.dimension, rng)) {
        const distances = distancesFrom(space.encode(space.at(shares)));
        for (const index of used) distances[index] = Infinity;
        used.push(argMin(distances));
      }
      return used.map((index) => all[index]);
    },
    sample: (count, rng) => (count >= all.length ? all : shuffled(all, rng).slice(0, count)),
    around(centre, _radius, count) {
      const distances = distancesFrom(centre.x);
      const limit = distances.toSorted()[Math.min(count, all.length) - 1];
      return all.filter((_, i) => distances[i] <= limit).slice(0, 2 * count);
    },
  };
}

function openDomain(space: Space, allowed: (point: Point) => boolean): Domain {
  const keep = (points: readonly Point[]): Candidate[] =>
    points.filter(allowed).map((point) => ({ point, x: space.encode(point) }));

  function sample(count: number, rng: Random): Candidate[] {
    const found: Candidate[] = [];
    const mostTries = (): number => (found.length > 0 ? 30 * count : 300000);
    for (let tried = 0; found.length < count && tried < mostTries(); tried += count) {
      found.push(...keep(latinHypercube(count, space.dimension, rng).map((shares) => space.at(shares))));
    }
    if (found.length === 0)
      throw new RangeError(
        'None of 300,000 random points satisfies "where". Loosen it, or write an equality as one variable fewer.',
      );
    return found.slice(0, count);
  }

  return {
    contains: (point) => !space.breach(point) && allowed(point),
    sample,
    design(count, rng) {
      const chosen = distinct(
        keep(maximinLatinHypercube(count, space.dimension, rng).map((shares) => space.at(shares))),
      );
      // Points lost to "where" or to rounding are replaced by those farthest from the rest.
      const spare = chosen.length < count ? sample(Math.max(200, 5 * count), rng) : [];
      return [...chosen, ...farthestFirst(spare, chosen, count - chosen.length, space)];
    },
    around(centre, radius, count, rng) {
      const radii = space.inputs.map(() => radius);
      return keep(Array.from({ length: count }, () => space.decode(jostle(centre, radii, space, rng))));
    },
  };
}

/** A row near the centre's, with a few variables moved by about their radii. It may lie outside the unit cube. */
export function jostle(centre: Candidate, radii: readonly number[], space: Space, rng: Random): number[] {
  return centre.x.map((value, j) => {
    const input = space.inputs[j];
    if ('levels' in input)
      return rng.uniform() < 0.5 / space.categorical.length ? rng.integer(input.levels.length) : value;
    // Moving every one of many variables at once nearly always makes things worse.
    if (rng.uniform() > 4 / space.dimension) return value;
    const least = input.type === 'integer' ? 0.4 / (input.max - input.min + 1) : 0;
    return rng.normal(value, Math.max(radii[j], least));
  });
}
