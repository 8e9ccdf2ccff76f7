// A site whose few runs happen to be quiet must not be trusted for it.

import { maxOf, quantile } from '@simkrig/stats';
import { type Site, STATED_DEGREES } from '../data/sites.js';
import { quantileOfSorted, sortedRuns } from '../data/sorted-runs.js';

/** As a share of a quiet site's variance. */
const PLATEAU_NOISE = 0.05;
/** Uneven normal noise and exponential noise stay under this excess kurtosis. */
const HEAVY_KURTOSIS = 15;
/** The pooled variance counts for as much as a sample variance with these degrees of freedom. */
const POOLED_DEGREES = 2;

/** `bad` is the sign of a bad value. */
export function withNoiseFloors(sites: readonly Site[], bad: number): readonly Site[] {
  return withNoiseForUnseenTail(withNoiseOnPlateau(sites), bad);
}

/**
 * Sites whose runs all give one and the same value would be fitted at any price, and whatever stands out of such a
 * plateau would be put down to noise. They are given a little of the other sites' noise.
 */
function withNoiseOnPlateau(sites: readonly Site[]): readonly Site[] {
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

/**
 * Under a heavy tail, a sample variance of n runs has only 2 / (2 / (n - 1) + kurtosis / n) degrees of freedom, and
 * is usually too low. Each is raised towards the pooled variance of the better half of the sites.
 */
function withNoiseForUnseenTail(sites: readonly Site[], bad: number): readonly Site[] {
  const levels = sites.map(({ values }) => quantileOfSorted(sortedRuns(values, bad), 0.5));
  const middle = quantile(levels, 0.6);
  const better = sites.filter(({ values }, i) => values.length >= 3 && levels[i] <= middle);
  const unit = Math.sqrt(maxOf(sites, ({ variance }) => variance));
  let [runs, squares, fourths] = [0, 0, 0];
  for (const { values, mean } of better) {
    runs += values.length;
    for (const value of values) {
      const square = ((value - mean) / unit) ** 2;
      squares += square;
      fourths += square * square;
    }
  }
  const kurtosis = (runs * fourths) / squares ** 2 - 3;
  if (!(kurtosis > HEAVY_KURTOSIS)) return sites;
  const pooled = (unit ** 2 * squares) / (runs - better.length);
  return sites.map((site) => {
    const runsHere = site.values.length;
    const degrees = 2 / (2 / (runsHere - 1) + kurtosis / runsHere);
    const raised = (degrees * site.variance + POOLED_DEGREES * pooled) / (degrees + POOLED_DEGREES);
    return runsHere < 2 ? site : { ...site, variance: Math.max(site.variance, raised) };
  });
}
