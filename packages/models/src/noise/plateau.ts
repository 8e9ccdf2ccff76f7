import { quantile } from '@simkrig/stats';
import { type Site, STATED_DEGREES } from '../data/sites.js';

/** As a share of a quiet site's variance. */
const PLATEAU_NOISE = 0.05;

/**
 * Sites whose runs all give one and the same value would be fitted at any price, and whatever stands out of such a
 * plateau would be put down to noise. They are given a little of the other sites' noise.
 */
export function withNoiseOnPlateau(sites: readonly Site[]): readonly Site[] {
  const exactAt = new Map<number, number>();
  for (const { mean, variance } of sites) if (variance === 0) exactAt.set(mean, (exactAt.get(mean) ?? 0) + 1);
  const isOnPlateau = ({ mean, variance }: Site): boolean => variance === 0 && (exactAt.get(mean) ?? 0) >= 3;
  const noisy = sites.map(({ variance }) => variance).filter((variance) => variance > 0);
  if (noisy.length === 0) return sites;
  const variance = PLATEAU_NOISE * quantile(noisy, 0.25);
  return sites.map((site) =>
    isOnPlateau(site) ? { ...site, variance, degrees: site.degrees || STATED_DEGREES } : site,
  );
}
