// The distribution of runs at a bound: the gamma or beta that has their mean and variance, rounded to their grid.

import { betaCdf, chiSquareCdf, normalCdf, normalQuantile } from '@simkrig/stats';
import { intoRange, type Kind } from '../data/kind.js';
import type { Site } from '../data/sites.js';
import type { BoundedLink, BoundedMoments } from './link.js';

/** Two moments of a run, or of a mean of runs, with the error of the prediction included. */
interface Spread {
  readonly mean: number;
  readonly variance: number;
}

/** With a shape above this, both distributions are normal for all purposes. */
const MOST_EVENTS = 2000;

/** The chance that it is at most this value. */
function chanceUpTo({ min, max }: Omit<Kind, 'name'>, { mean, variance }: Spread, value: number): number {
  if (value <= (min ?? -Infinity)) return 0;
  if (value >= (max ?? Infinity)) return 1;
  if (min !== undefined && max !== undefined) {
    const share = (mean - min) / (max - min);
    // A flag has the largest variance there is, and the beta then has all its weight on the two bounds.
    const weight = Math.max(1e-6, ((mean - min) * (max - mean)) / variance - 1);
    if (weight > MOST_EVENTS) return normalCdf((value - mean) / Math.sqrt(variance));
    return betaCdf(
      (value - min) / (max - min),
      Math.max(1e-12, share * weight),
      Math.max(1e-12, (1 - share) * weight),
    );
  }
  const [room, distance] = [mean, value].map((own) => Math.abs(own - (min ?? max ?? 0)));
  const shape = Math.max(1e-12, room ** 2 / variance);
  if (shape > MOST_EVENTS) return normalCdf((value - mean) / Math.sqrt(variance));
  const nearer = chiSquareCdf((2 * distance * room) / variance, 2 * shape);
  return min === undefined ? 1 - nearer : nearer;
}

/** By bisection. Chebyshev's inequality bounds the search. */
export function boundedQuantile(kind: Kind, spread: Spread, probability: number): number {
  if (!(spread.variance > 0)) return spread.mean;
  const reach = Math.sqrt(spread.variance / Math.min(probability, 1 - probability));
  let [low, high] = [spread.mean - reach, spread.mean + reach].map((end) => intoRange(end, kind));
  for (let step = 0; step < 40; step++) {
    if (chanceUpTo(kind, spread, (low + high) / 2) < probability) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return (low + high) / 2;
}

/**
 * A site's mean as a standard normal score under the `others`' prediction. Many means are equal, so each takes the
 * place among its equals that a `uniform` number gives it (Dunn & Smyth 1996).
 */
export function quantileResidual(
  link: BoundedLink,
  site: Site,
  others: BoundedMoments,
  uniform: number,
): number {
  const { min, max, size, step = 0 } = link;
  const spread = { mean: others.mean, variance: others.variance + others.noiseVariance / site.count };
  const half = (site.mean === min || site.mean === max ? size : step) / (2 * site.count);
  const [below, upTo] = [site.mean - half, site.mean + half].map((end) => chanceUpTo(link, spread, end));
  return normalQuantile(Math.min(1 - 1e-12, Math.max(1e-12, below + uniform * (upTo - below))));
}
