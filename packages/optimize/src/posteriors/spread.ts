import { argMin } from '@simkrig/stats';
import { type Candidate, farthestFirst } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';

/** New points, each as far as can be from all before it. */
export function fillGaps({ domain, space, rng, safe, sites, pending }: Context, count: number): Candidate[] {
  const spare = safe(domain.all ?? domain.sample(Math.max(300, 8 * count), rng));
  return farthestFirst(spare, [...sites, ...pending], count, space);
}

/** At most so many of the sites: the best, and then each as far as can be from those before it. */
export function thinOut(sites: readonly Site[], count: number, { space }: Context): readonly Site[] {
  if (sites.length <= count) return sites;
  const best = sites[argMin(sites.map(({ mean, eligible }) => (eligible ? mean : Infinity)))];
  return [best, ...farthestFirst(sites, [best], count - 1, space)];
}
