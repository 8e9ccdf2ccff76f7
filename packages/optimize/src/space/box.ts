import { latinHypercube, shuffled } from '@simkrig/stats';
import { type Candidate, type Domain, jostle } from './domain.js';
import type { Space } from './space.js';

/** A part of the unit cube. It holds every level, and reaches past each bound that it touches. */
export interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export function wholeBox({ dimension }: Space): Box {
  return { low: new Array(dimension).fill(0), high: new Array(dimension).fill(1) };
}

export function isWhole({ low, high }: Box): boolean {
  return low.every((value) => value <= 0) && high.every((value) => value >= 1);
}

export function isInBox({ low, high }: Box, { x }: Candidate): boolean {
  return x.every((value, j) => (low[j] <= 0 || value >= low[j]) && (high[j] >= 1 || value <= high[j]));
}

/** The points of the domain that are nearest to these rows. Those that it does not allow are left out. */
export function candidatesAt(
  rows: readonly (readonly number[])[],
  space: Space,
  domain: Domain,
): Candidate[] {
  return rows
    .map((row) => space.decode(row))
    .filter((point) => domain.contains(point))
    .map((point) => ({ point, x: space.encode(point) }));
}

/** The domain inside a box, which is then the unit of distance. Its samples may come back short, or empty. */
export function restrict(domain: Domain, space: Space, box: Box): Domain {
  if (isWhole(box)) return domain;
  const { low, high } = box;
  const inside = (candidate: Candidate): boolean => isInBox(box, candidate);
  if (domain.all) {
    const all = domain.all.filter(inside);
    return {
      ...domain,
      all,
      sample: (count, rng) => (count >= all.length ? all : shuffled(all, rng).slice(0, count)),
      around: (...given) => domain.around(...given).filter(inside),
    };
  }
  const levelsOf = space.inputs.map((input) => ('levels' in input ? input.levels.length : 0));
  return {
    ...domain,
    sample(count, rng) {
      const stretch = (share: number, j: number): number =>
        levelsOf[j] ? Math.floor(share * levelsOf[j]) : low[j] + share * (high[j] - low[j]);
      const rows = latinHypercube(count, space.dimension, rng).map((shares) => shares.map(stretch));
      return candidatesAt(rows, space, domain);
    },
    around(centre, radius, count, rng) {
      const radii = low.map((value, j) => radius * (high[j] - value));
      const clamp = (value: number, j: number): number =>
        levelsOf[j] ? value : Math.min(high[j], Math.max(low[j], value));
      const rows = Array.from({ length: count }, () => jostle(centre, radii, space, rng).map(clamp));
      return candidatesAt(rows, space, domain);
    },
  };
}
