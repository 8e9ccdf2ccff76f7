import { argMin, maximinLatinHypercube, shuffled } from '@simkrig/stats';
import { type Domain, distinct } from './domain.js';
import type { Point, Space } from './space.js';

export function listedDomain(space: Space, points: readonly Point[]): Domain {
  const all = distinct(points.map((point) => ({ point, x: space.encode(point) })));
  const keys = new Set(points.map((point) => space.key(point)));
  const distancesFrom = (x: readonly number[]): Float64Array =>
    new Float64Array(all.length).map((_, i) => space.squaredDistance(x, all[i].x));
  return {
    all,
    contains: (point) => keys.has(space.key(point)),
    nearest(row) {
      const point = space.decode(row);
      return keys.has(space.key(point)) ? { point, x: space.encode(point) } : undefined;
    },
    wander: () => [],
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
