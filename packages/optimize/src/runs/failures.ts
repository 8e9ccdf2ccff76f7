import { minOf } from '@simkrig/stats';
import type { Candidate, Space } from '@simkrig/study/internal';
import { lowest } from '../space/ranking.js';
import { isSettled, type Site } from './site.js';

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

/** A series that has not settled says nothing of the long run, so its place is avoided as one where runs fail. */
export function avoidUnsettled(sites: readonly Site[], space: Space): Filter {
  const run = sites.filter(({ count }) => count > 0);
  return avoidSites(
    run.filter((site) => !isSettled(site)),
    run.filter(isSettled),
    space,
  );
}

/** A short run that happens to stay low looks settled, so a site counts as that only if its nearest neighbours do too. */
export function surelySettled(sites: readonly Site[], space: Space): readonly Site[] {
  if (sites.every(isSettled)) return sites;
  return sites.filter(({ x }) =>
    lowest(sites, (site) => space.squaredDistance(x, site.x), 2 * space.dimension + 2).every(isSettled),
  );
}
