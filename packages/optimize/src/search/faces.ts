import { type Box, type Candidate, candidatesAt } from '@simkrig/study/internal';
import type { Context } from '../method.js';

/**
 * Points with some variables on the sides of the box. A known limit, such as one on the number of ingredients that are
 * used, may hold nowhere else, and no run is needed to tell. None without such a limit.
 */
export function onFaces(spread: readonly Candidate[], box: Box, context: Context): Candidate[] {
  const { constraints, derived, space, domain, rng } = context;
  if (!constraints.some(({ name }) => derived?.has(name) && derived.outputsOf(name).length === 0)) return [];
  const rows = spread.map(({ x }) => {
    const [side, share] = [rng.uniform() < 0.5 ? box.low : box.high, rng.uniform()];
    return x.map((value, j) => (rng.uniform() < share && !space.categorical.includes(j) ? side[j] : value));
  });
  return candidatesAt(rows, domain);
}
