import { digamma, Moments, maxOf, quantile, sumOf } from '@simkrig/stats';
import type { Process } from '../core/conditioning.js';
import { chooseFrame, scaleSites } from '../data/frame.js';
import type { KrigingOptions } from '../data/options.js';
import type { Site } from '../data/sites.js';
import { quantileOfSorted, sortedRuns } from '../data/sorted-runs.js';
import { estimate } from '../estimation/estimate.js';
import { planEstimation } from '../estimation/plan.js';
import { type BentLink, IDENTITY, type Link, onTangent, stretchAt } from './link.js';

/** Links are compared on this many sites, which is enough to tell them apart. */
const COMPARED_SITES = 110;
/** A link that bends within the noise of the best means would no longer estimate their expected values. */
const LEAST_WIDTH_IN_ERRORS = 3;
/** The log posterior by which a link must beat the identity. */
const HANDICAP = 2;
const MOST_WIDTHS = 3;
/** From the last fit's hyperparameters, so many steps are enough to tell links apart. */
const STEPS_FROM_LAST_FIT = 4;
/** A noisy wall is under this many standard errors high, and its low runs over this many of the narrowest width. */
const [WALL_IN_ERRORS, WALL_IN_WIDTHS] = [6, 4];
/** A link must then be this many times narrower than the wall is high. */
const WALL_COMPRESSION = 30;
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

/** The median standard error of the best quarter of the sites, which are sorted by their means. */
function errorOfBest(sites: readonly Site[]): number {
  const best = sites.slice(0, Math.ceil(sites.length / 4));
  const errors = best.map(({ variance, count }) => Math.sqrt(variance / count));
  return quantile(errors, 0.5);
}

/**
 * The height of the worst site whose runs are all bad and yet too noisy to prove it, or 0. On the plain scale a
 * model takes such a site for uninformative, and slopes down into the wall behind it.
 */
function noisyWallHeight(sites: readonly Site[], knee: number, side: number, narrowest: number): number {
  return maxOf(sites, ({ mean, variance, count, values }) => {
    const height = side * (mean - knee);
    const isNoisy = Math.sqrt(variance / count) > height / WALL_IN_ERRORS;
    const lowRun = isNoisy ? quantileOfSorted(sortedRuns(values, side), 0.25) - side * knee : 0;
    return lowRun > WALL_IN_WIDTHS * narrowest && lowRun > 0.05 * height ? height : 0;
  });
}

/** From the narrowest on. `sites` are sorted by their means. */
function linksToTry(data: readonly Site[], sites: readonly Site[], side: number): BentLink[] {
  const knee = sites[0].mean;
  const heights = sites.map(({ mean }) => side * (mean - knee));
  const lowHeight = Math.max(quantile(heights, 0.15), heights.find((height) => height > 0) ?? 0);
  const narrowest = Math.max(LEAST_WIDTH_IN_ERRORS * errorOfBest(sites), 0.5 * lowHeight);
  const span = heights[heights.length - 1] / narrowest;
  if (sites.length < 5 || !(span > 3)) return [IDENTITY];
  const count = Math.min(MOST_WIDTHS, Math.ceil(Math.log(span) / Math.log(7)));
  const step = Math.min(span ** (1 / count), 12);
  const end = sites[sites.length - 1].mean;
  const links = Array.from({ length: count }, (_, k) => ({ knee, width: side * narrowest * step ** k, end }));
  const wall = noisyWallHeight(data, knee, side, narrowest);
  if (wall === 0) return [...links, IDENTITY];
  return links.filter(({ width }, k) => k === 0 || Math.abs(width) * WALL_COMPRESSION <= wall);
}

/**
 * The link under which the means are likeliest, its Jacobian included. `side` is 1 where high values are the ones
 * to compress, and -1 for low ones.
 */
export function chooseLink(data: readonly Site[], options: KrigingOptions, side: number): Link {
  const all = withSmoothedNoise(data.toSorted((a, b) => side * (a.mean - b.mean)));
  const links = linksToTry(data, all, side);
  if (links.length === 1) return links[0];
  const size = Math.min(COMPARED_SITES, all.length);
  const sites = Array.from({ length: size }, (_, k) => all[Math.round((k * (all.length - 1)) / (size - 1))]);

  let best = { link: links[0], score: Infinity };
  let start: Process | undefined;
  for (const link of links) {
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
  const linked = sites.map((site) => onTangent(link, site));
  const frame = chooseFrame(linked, options);
  const scaled = scaleSites(frame, linked);
  const noise = scaled.variance.map((variance, i) => variance / sites[i].count);
  const plan = planEstimation(options, frame.scaling, sites.length);
  const from = start ?? (plan.start && { ...plan.start, variance: 2 });
  const mostSteps = plan.start ? STEPS_FROM_LAST_FIT : plan.mostSteps;
  const rough = { ...plan, start: from, starts: 0, tolerance: 0.1, mostSteps };
  const { score, process } = estimate({ ...scaled, noise }, rough);
  const logJacobian = sumOf(sites, ({ mean }) => Math.log(stretchAt(link, mean)));
  return { score: score + (sites.length - 1) * Math.log(frame.scaling.scale) + logJacobian, process };
}
