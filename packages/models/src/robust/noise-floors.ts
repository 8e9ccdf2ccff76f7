// A site whose few runs happen to be quiet must not be trusted for it.
import { quantile } from '@simkrig/stats';
import type { Replicates, Summaries } from '../data.js';
import { quantileOfSorted, sortedRuns } from './sorted-runs.js';

/** As a share of a quiet site's variance. */
const PLATEAU_NOISE = 0.05;
/** Uneven normal noise and exponential noise stay under this excess kurtosis. */
const HEAVY_KURTOSIS = 15;
/** The pooled variance counts for as much as a sample variance with these degrees of freedom. */
const POOLED_DEGREES = 2;

/** `bad` is the sign of a bad value. */
export function withNoiseFloors<Data extends Summaries & Replicates>(data: Data, bad: number): Data {
  return withNoiseForUnseenTail(withNoiseOnPlateau(data), bad);
}

/**
 * Sites whose runs all give one and the same value would be fitted at any price, and whatever stands out of such a
 * plateau would be put down to noise. They are given a little of the other sites' noise.
 */
function withNoiseOnPlateau<Data extends Summaries & Replicates>(data: Data): Data {
  const { mean, variance, values } = data;
  const exactAt = new Map<number, number>();
  for (const i of values.keys()) if (variance[i] === 0) exactAt.set(mean[i], (exactAt.get(mean[i]) ?? 0) + 1);
  const isOnPlateau = (i: number): boolean => variance[i] === 0 && (exactAt.get(mean[i]) ?? 0) >= 3;
  const noisy = Array.from(variance).filter((own) => own > 0);
  if (noisy.length === 0) return data;
  const floor = PLATEAU_NOISE * quantile(noisy, 0.25);
  return { ...data, variance: Array.from(variance, (own, i) => (isOnPlateau(i) ? floor : own)) };
}

/**
 * Under a heavy tail, a sample variance of n runs has only 2 / (2 / (n - 1) + kurtosis / n) degrees of freedom, and
 * is usually too low. Each is raised towards the pooled variance of the better half of the sites.
 */
function withNoiseForUnseenTail<Data extends Summaries & Replicates>(data: Data, bad: number): Data {
  const { mean, variance, values } = data;
  const levels = values.map((own) => quantileOfSorted(sortedRuns(own, bad), 0.5));
  const middle = quantile(levels, 0.6);
  let [runs, squares, fourths, degrees] = [0, 0, 0, 0];
  const unit = Math.sqrt(quantile(variance, 1));
  values.forEach((own, i) => {
    if (own.length < 3 || levels[i] > middle) return;
    runs += own.length;
    degrees += own.length - 1;
    for (const value of own) {
      const square = ((value - mean[i]) / unit) ** 2;
      squares += square;
      fourths += square * square;
    }
  });
  const kurtosis = (runs * fourths) / squares ** 2 - 3;
  if (!(kurtosis > HEAVY_KURTOSIS)) return data;
  const pooled = (unit ** 2 * squares) / degrees;
  const raised = values.map(({ length: n }, i) => {
    const own = 2 / (2 / (n - 1) + kurtosis / n);
    return n < 2
      ? variance[i]
      : Math.max(variance[i], (own * variance[i] + POOLED_DEGREES * pooled) / (own + POOLED_DEGREES));
  });
  return { ...data, variance: raised };
}
