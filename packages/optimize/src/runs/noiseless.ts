import { type Site, totalRuns } from './site.js';

export function repeatsAgree(sites: readonly Site[]): boolean {
  return sites.every((site) => [site, ...site.constrained].every(({ variance }) => variance === 0));
}

/** Repeats have agreed, and the outputs take too many values for that to be chance. */
export function looksNoiseless(sites: readonly Site[]): boolean {
  if (!repeatsAgree(sites)) return false;
  const repeats = totalRuns(sites) - sites.length;
  const values = new Set(sites.map((site) => site.mean)).size;
  const mostDiffer = values > Math.max(2, 0.7 * sites.length);
  const continuous = mostDiffer && sites.some((site) => !Number.isInteger(site.mean));
  return continuous ? repeats >= 2 : repeats >= 12 && values > 3;
}
