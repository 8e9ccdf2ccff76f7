import { digamma, Moments, quantile } from '@simkrig/stats';
import type { Process } from '../conditioning.js';
import { readSites, type Site, type Summaries } from '../data.js';
import { estimate } from '../estimate.js';
import { planEstimation } from '../estimation-plan.js';
import { chooseFrame, scaleSites } from '../frame.js';
import { IDENTITY, type Link, stretchAt, toLinked } from '../link.js';
import type { KrigingOptions } from '../options.js';

/** Links are compared on this many sites, which is enough to tell them apart. */
const COMPARED_SITES = 110;
/** A link that bends within the noise of the best means would no longer estimate their expected values. */
const LEAST_WIDTH_IN_ERRORS = 3;
/** The log posterior by which a link must beat the identity. */
const HANDICAP = 2;
const MOST_WIDTHS = 3;
/** The power law counts for as much as a sample variance with these degrees of freedom. */
const PRIOR_DEGREES = 3;

/**
 * Gives the sites with few repeats a variance from a power law in their height, fitted to the log sample
 * variances. `sites` are sorted by their means.
 */
function withSmoothedNoise(sites: readonly Site[]): Site[] {
  const heightOf = ({ mean }: Site): number => Math.abs(mean - sites[0].mean);
  const varying = sites.filter(({ variance, degrees }) => variance > 0 && degrees > 0);
  if (varying.length === 0) return [...sites];
  const floor = quantile(varying.map(heightOf), 0.1) || 1e-3 * Math.sqrt(varying[0].variance);
  const levelOf = (site: Site): number => Math.log(heightOf(site) + floor);
  const logOf = ({ variance, degrees }: Site): number =>
    Math.log((variance * degrees) / 2) - digamma(degrees / 2);
  const [levels, logs] = [levelOf, logOf].map((term) => Moments.of(varying.map(term)));
  const products = varying.reduce(
    (sum, site) => sum + (levelOf(site) - levels.mean) * (logOf(site) - logs.mean),
    0,
  );
  const power = Math.max(0, Math.min(3, products / (levels.sumOfSquares + 2)));
  return sites.map((site) => {
    const smooth = Math.exp(logs.mean + power * (levelOf(site) - levels.mean));
    const variance = (site.variance * site.degrees + smooth * PRIOR_DEGREES) / (site.degrees + PRIOR_DEGREES);
    return { ...site, variance };
  });
}

/** From the widest to the narrowest. `sites` are sorted by their means. */
function widthsToTry(sites: readonly Site[]): number[] {
  const heights = sites.map(({ mean }) => Math.abs(mean - sites[0].mean));
  const best = sites.slice(0, Math.ceil(sites.length / 4));
  const error = quantile(
    best.map(({ variance, count }) => Math.sqrt(variance / count)),
    0.5,
  );
  const lowHeight = Math.max(quantile(heights, 0.15), heights.find((height) => height > 0) ?? 0);
  const narrowest = Math.max(LEAST_WIDTH_IN_ERRORS * error, 0.5 * lowHeight);
  const span = heights[heights.length - 1] / narrowest;
  if (!(span > 3)) return [];
  const count = Math.min(MOST_WIDTHS, Math.ceil(Math.log(span) / Math.log(7)));
  const step = Math.min(span ** (1 / count), 12);
  return Array.from({ length: count }, (_, k) => narrowest * step ** (count - 1 - k));
}

/**
 * The link under which the means are likeliest, its Jacobian included. `side` is 1 where high values are the ones
 * to compress, and -1 for low ones.
 */
export function chooseLink(data: Summaries, options: KrigingOptions, side: number): Link {
  const sorted = readSites(data).sort((a, b) => side * (a.mean - b.mean));
  const all = withSmoothedNoise(sorted);
  const widths = all.length < 5 ? [] : widthsToTry(all);
  if (widths.length === 0) return IDENTITY;
  const size = Math.min(COMPARED_SITES, all.length);
  const sites = Array.from({ length: size }, (_, k) => all[Math.round((k * (all.length - 1)) / (size - 1))]);

  let best = { link: IDENTITY, score: Infinity };
  let start: Process | undefined;
  for (const link of [
    ...widths.toReversed().map((width) => ({ knee: all[0].mean, width: side * width })),
    IDENTITY,
  ]) {
    const { score, process } = scoreLink(sites, link, options, start);
    const handicapped = link === IDENTITY ? score - HANDICAP : score;
    if (handicapped < best.score) best = { link, score: handicapped };
    else if (score > best.score + 3 * HANDICAP) break;
    start = process;
  }
  return best.link;
}

function scoreLink(
  sites: readonly Site[],
  link: Link,
  options: KrigingOptions,
  start: Process | undefined,
): { score: number; process: Process } {
  const stretches = sites.map(({ mean }) => stretchAt(link, mean));
  const linked = sites.map((site, i) => ({
    ...site,
    mean: toLinked(link, site.mean),
    variance: site.variance / stretches[i] ** 2,
  }));
  const frame = chooseFrame(linked, options);
  const scaled = scaleSites(frame, linked);
  const noise = scaled.variance.map((variance, i) => variance / sites[i].count);
  const plan = planEstimation(options, frame.scaling, sites.length);
  const from = start ?? (plan.start && { ...plan.start, variance: 2 });
  const { score, process } = estimate(
    { ...scaled, noise },
    { ...plan, start: from, starts: 0, tolerance: 0.1 },
  );
  const logJacobian = stretches.reduce((sum, stretch) => sum + Math.log(stretch), 0);
  return { score: score + (sites.length - 1) * Math.log(frame.scaling.scale) + logJacobian, process };
}
