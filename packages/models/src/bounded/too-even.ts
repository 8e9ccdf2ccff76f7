// Runs on a bound need not be events. A rounded error whose lowest mean is 0 touches 0 too, and does not stop there.
import { chiSquareCdf, sumOf } from '@simkrig/stats';
import type { KrigingOptions } from '../data/options.js';
import type { Site } from '../data/sites.js';
import { fitSites, type Purpose } from '../fit/fit-sites.js';
import { leaveSitesOut } from '../fit/state.js';
import { type BoundedLink, roomAt } from './link.js';

/** Events are taken for something else about this often. */
const CHANCE = 0.02;

/**
 * Whether a plain model predicts the sites better than any could, were their runs events. Those have a variance of at
 * least their size times their mean's room. With many repeats, their own scatter tells this.
 */
export function areTooEven(
  sites: readonly Site[],
  link: BoundedLink,
  options: KrigingOptions,
  purpose: Purpose,
): boolean {
  const isOffBound = (mean: number): boolean => roomAt(link, mean) >= link.size;
  const hasFewRepeats = sumOf(sites, ({ count }) => count - 1) < sites.length;
  if (!hasFewRepeats || !sites.some(({ mean }) => isOffBound(mean))) return false;
  const { mean } = leaveSitesOut(fitSites(sites, options, purpose));
  const telling = [...sites.keys()].filter((i) => isOffBound(mean[i]));
  const pearson = sumOf(
    telling,
    (i) => (sites[i].count * (sites[i].mean - mean[i]) ** 2) / (link.size * roomAt(link, mean[i])),
  );
  return telling.length > 0 && chiSquareCdf(pearson, telling.length) < CHANCE;
}
