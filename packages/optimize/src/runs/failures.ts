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

/** New points keep away from where series do not settle. Those that were run stay, since dropping the high runs would flatter the rest. */
export function avoidUnsettled(sites: readonly Site[], space: Space): Filter {
  const run = sites.filter(({ count }) => count > 0);
  const avoid = avoidSites(
    run.filter((site) => !isSettled(site)),
    run.filter(isSettled),
    space,
  );
  return (candidates) => (candidates.every((own) => 'count' in own) ? candidates : avoid(candidates));
}

/** Such a site cannot be the answer, unless no other can. */
export function barUnsettled(sites: readonly Site[]): readonly Site[] {
  const hasChoice = sites.some((site) => site.eligible && site.count > 0 && isSettled(site));
  return hasChoice ? sites.map((site) => (isSettled(site) ? site : { ...site, eligible: false })) : sites;
}

/** The sites whose neighbours have all settled. A site's own runs have no say, since one that stays low looks settled. */
export function surelySettled(sites: readonly Site[], space: Space): readonly Site[] {
  if (sites.every(isSettled)) return sites;
  return sites.filter((own) => {
    const others = sites.filter((site) => site !== own);
    const nearest = lowest(others, ({ x }) => space.squaredDistance(x, own.x), 2 * space.dimension + 2);
    return nearest.length > 0 && nearest.every(isSettled);
  });
}
