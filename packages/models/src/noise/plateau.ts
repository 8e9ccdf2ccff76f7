import { quantile } from '@simkrig/stats';
import { FEWEST_PILED, type Kind } from '../data/kind.js';
import { type Site, STATED_DEGREES } from '../data/sites.js';

/** As a share of a quiet site's variance. */
const PLATEAU_NOISE = 0.05;

/**
 * Sites whose runs all give one and the same value would be fitted at any price, and whatever stands out of such a
 * plateau would be put down to noise. They are given a little of the other sites' noise.
 */
export function withNoiseOnPlateau(sites: readonly Site[], { step }: Kind): readonly Site[] {
  // On a grid, some sites have one value by chance.
  const fewest = step ? sites.length / 2 : FEWEST_PILED;
  const exactAt = new Map<number, number>();
  for (const { mean, variance } of sites) if (variance === 0) exactAt.set(mean, (exactAt.get(mean) ?? 0) + 1);
  const isOnPlateau = ({ mean, variance }: Site): boolean =>
    variance === 0 && (exactAt.get(mean) ?? 0) >= fewest;
  const noisy = sites.map(({ variance }) => variance).filter((variance) => variance > 0);
  if (noisy.length === 0) return sites;
  const variance = PLATEAU_NOISE * quantile(noisy, 0.25);
  return sites.map((site) =>
    isOnPlateau(site) ? { ...site, variance, degrees: site.degrees || STATED_DEGREES } : site,
  );
}
