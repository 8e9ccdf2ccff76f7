import { minOf } from '@simkrig/stats';
import type { Candidate, Space } from '@simkrig/study/internal';
import type { Site } from './site.js';

export type Filter = <Item extends Candidate>(candidates: readonly Item[]) => readonly Item[];

/** Drops the candidates that are nearer to a bad site than to a good one, unless that is all of them. */
export function avoidSites(bad: readonly Site[], good: readonly Site[], space: Space): Filter {
  // Leaning towards the working side makes each probe of the border more likely to succeed than to fail.
  const margin = (1 + 0.7 / space.dimension) ** 2;
  const nearest = (x: readonly number[], among: readonly Site[]): number =>
    minOf(among, (site) => space.squaredDistance(x, site.x));
  return (candidates) => {
    const kept =
      bad.length === 0
        ? candidates
        : candidates.filter(({ x }) => nearest(x, bad) >= margin * nearest(x, good));
    return kept.length > 0 ? kept : candidates;
  };
}
