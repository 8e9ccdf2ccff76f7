import { minOf, sumOf } from '@simkrig/stats';
import type { Candidate } from '../space/domain.js';
import type { Space } from '../space/space.js';
import { type Site, totalRuns } from './site.js';

type Filter = <Item extends Candidate>(candidates: readonly Item[]) => readonly Item[];

/** Thrown when a study has nothing to go on. */
export class SimulatorFailedError extends Error {
  constructor(runs: number, point: unknown, firstError: string) {
    super(`All ${runs} runs failed. The first, at ${JSON.stringify(point)}: ${firstError}`);
    this.name = 'SimulatorFailedError';
  }
}

/**
 * Keeps the search from places nearer to a failing site than to a working one. A site is failing only if
 * the rate of failure elsewhere cannot explain it, so a simulator that fails at random loses no region.
 */
export function avoidFailures(sites: readonly Site[], space: Space): Filter {
  const alive = sites.filter((site) => site.count > 0);
  const failures = sumOf(alive, (site) => site.failures);
  const usual = failures / (totalRuns(alive) + failures + 1);
  const isFailing = (site: Site): boolean =>
    site.failures > site.count &&
    usual ** site.failures < 0.02 &&
    site.failures / (site.failures + site.count) > (1 + usual) / 2;
  const failing = sites.filter(isFailing);
  const working = alive.filter((site) => !isFailing(site));
  return avoidSites(failing, working, space);
}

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
