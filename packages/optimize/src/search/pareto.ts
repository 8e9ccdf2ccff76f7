// Geometry of a front. Every objective is minimised.

import { argMin, maxOf, minOf, type Random, sumOf } from '@simkrig/stats';
import { lowest } from '../space/ranking.js';

export type Vector = readonly number[];

export function dominates(a: Vector, b: Vector): boolean {
  return a.every((value, k) => value <= b[k]) && a.some((value, k) => value < b[k]);
}

/** The positions of the vectors that no other beats. */
export function undominated(vectors: readonly Vector[]): number[] {
  // In the order of their sums, a vector can be beaten only by one that came before it and stood.
  const standing: number[] = [];
  for (const i of lowest([...vectors.keys()], (own) => sumOf(vectors[own])))
    if (!standing.some((other) => dominates(vectors[other], vectors[i]))) standing.push(i);
  return standing.sort((a, b) => a - b);
}

/** The best value of each objective on a front, and how far the worst lies above it. */
export interface Extent {
  readonly ideal: Vector;
  readonly range: Vector;
}

export function extentOf(front: readonly Vector[]): Extent {
  const ideal = front[0].map((_, k) => minOf(front, (each) => each[k]));
  return { ideal, range: ideal.map((best, k) => maxOf(front, (each) => each[k] - best)) };
}

/** A loss of under this share of the gain, in ranges, is no real trade-off. */
export const SLIGHT = 0.01;

/** The extent of the front without the points that win next to nothing at a great price. `least` bounds each range. */
export function usefulExtent(vectors: readonly Vector[], least: Vector): Extent {
  let front = undominated(vectors).map((i) => vectors[i]);
  const widened = ({ ideal, range }: Extent): Extent => ({
    ideal,
    range: range.map((own, k) => Math.max(own, least[k])),
  });
  const { range } = widened(extentOf(front));
  const tilted = front.map((vector) => {
    const total = vector.reduce((sum, value, k) => sum + value / range[k], 0);
    return vector.map((value, k) => value / range[k] + SLIGHT * total);
  });
  front = undominated(tilted).map((i) => front[i]);
  return widened(extentOf(front));
}

/** The position of the point whose largest shortfall from the ideal, as a share of the range, is smallest. */
export function compromise(front: readonly Vector[]): number {
  const { ideal, range } = extentOf(front);
  return argMin(
    front.map((vector) => Math.max(...vector.map((value, k) => (value - ideal[k]) / range[k] || 0))),
  );
}

/** The reference point lies this many ranges above the ideal. More values the ends of the front more. */
const REFERENCE = 1.2;

/**
 * Rays from the reference point towards the ideal. A set's hypervolume is proportional to the mean, over uniform
 * directions, of the m-th power of its farthest reach along each: that is the volume in polar coordinates.
 */
export class Rays {
  readonly reference: Vector;
  /** For each ray and objective: the reach that a unit of that objective allows. */
  readonly slopes: readonly Vector[];

  constructor({ ideal, range }: Extent, count: number, rng: Random) {
    this.reference = ideal.map((best, k) => best + REFERENCE * range[k]);
    this.slopes = Array.from({ length: count }, (_, ray) => {
      const angle = (Math.PI / 2) * ((ray + rng.uniform()) / count);
      const direction =
        range.length === 2 ? [Math.cos(angle), Math.sin(angle)] : range.map(() => Math.abs(rng.normal()));
      const length = Math.hypot(...direction);
      return direction.map((share, k) => length / (Math.max(share, 1e-9) * range[k]));
    });
  }

  /** Negative beyond the reference point. */
  reach(ray: number, vector: ArrayLike<number>): number {
    const slopes = this.slopes[ray];
    let least = Infinity;
    for (let k = 0; k < slopes.length; k++)
      least = Math.min(least, (this.reference[k] - vector[k]) * slopes[k]);
    return least;
  }

  volume(ray: number, vector: ArrayLike<number>): number {
    const reach = Math.max(0, this.reach(ray, vector));
    return reach * reach * (vector.length > 2 ? reach : 1) * (vector.length > 3 ? reach : 1);
  }
}
