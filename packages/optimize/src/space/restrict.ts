import { latinHypercube, shuffled } from '@simkrig/stats';
import {
  type Box,
  type Candidate,
  candidatesAt,
  type Domain,
  isInBox,
  isWhole,
  jostle,
  type Space,
  THIN_SHARE,
} from '@simkrig/study/internal';
import { Frame } from './frame.js';

/**
 * The domain inside a box, which is then the unit of distance. Its samples may come back short, or empty.
 * `known` are points of the domain from which a thin region can be explored.
 */
export function restrict(domain: Domain, space: Space, box: Box, known: readonly Candidate[]): Domain {
  if (isWhole(box)) return domain;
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
  const frame = new Frame(box);
  const { low, high } = frame;
  const origins = box.tilt ? known.filter(inside) : [];
  const levelsOf = space.inputs.map((input) => ('levels' in input ? input.levels.length : 0));
  const restricted: Domain = {
    ...domain,
    nearest: (row) => domain.nearest(row, box),
    sample(count, rng) {
      const stretch = (share: number, j: number): number =>
        levelsOf[j] ? Math.floor(share * levelsOf[j]) : low[j] + share * (high[j] - low[j]);
      const hits = latinHypercube(count, space.dimension, rng)
        .map((shares, i) =>
          space.decode(frame.rowAt(shares.map(stretch), origins[i % origins.length]?.x ?? box.low)),
        )
        .filter((point) => domain.contains(point))
        .map((point) => ({ point, x: space.encode(point) }));
      if (hits.length >= THIN_SHARE * count) return hits;
      return [...hits, ...domain.wander(count - hits.length, rng, box, [...hits, ...known.filter(inside)])];
    },
    around(centre, radius, count, rng) {
      const radii = low.map((value, j) => radius * (high[j] - value));
      const clamp = (value: number, j: number): number =>
        levelsOf[j] ? value : Math.min(high[j], Math.max(low[j], value));
      const upright = { ...centre, x: frame.coordinatesOf(centre.x) };
      const rows = Array.from({ length: count }, () =>
        frame.rowAt(jostle(upright, radii, space, rng).map(clamp), centre.x),
      );
      return candidatesAt(rows, restricted);
    },
  };
  return restricted;
}
