// A run is a body, plus now and then a large loss. The two are modelled apart, and their means add up.

import { Moments, maxOf, minOf, normalQuantile, quantile, sumOf } from '@simkrig/stats';
import type { Site } from '../../data/sites.js';
import { countUpTo, sortedRuns } from '../../data/sorted-runs.js';

export type RunsAt = Pick<Site, 'x' | 'values'>;

/** The runs at one point. */
export interface SplitSite {
  readonly x: number[];
  readonly runs: number;
  /** How many times its runs count. Default 1. */
  readonly weight?: number;
  /** The runs without a loss. There may be none. */
  readonly body: Float64Array;
  /** What each of the others added to the body. */
  readonly losses: readonly number[];
}

/** A loss lies this many of the body's sds above the body. Exponential noise gets that far in under 1% of runs. */
const LOSS_IN_SDS = 12;
/** It is also this many times the site's height above the best, since noise often grows with that. */
const LOSS_IN_HEIGHTS = 2;
/** A typical loss is this many times the range of its site's body. A tail without such a gap is left whole. */
const SEPARATION = 8;
const LARGEST_SHARE_OF_RUNS = 0.3;
const NEIGHBOURS = 6;
/** With this many runs, a site's own spread can be trusted. */
const ENOUGH_RUNS = 5;

export const countLosses = (sites: readonly SplitSite[]): number =>
  sumOf(sites, ({ losses }) => losses.length);
export const countRuns = (sites: readonly SplitSite[]): number => sumOf(sites, ({ runs }) => runs);

interface SortedSite {
  readonly x: number[];
  /** With each column in units of its range. */
  readonly position: readonly number[];
  readonly values: Float64Array;
  /** A low quantile, and the sd of a normal with the same lower runs. Losses touch neither. */
  readonly base: number;
  readonly spread: number;
}

function sortSites(sites: readonly RunsAt[], side: number): SortedSite[] {
  const ranges = sites[0].x.map((_, j) => rangeOf(sites.map(({ x }) => x[j])) || 1);
  return sites.map(({ x: row, values: runs }) => {
    const values = sortedRuns(runs, side);
    const position = row.map((value, j) => value / ranges[j]);
    const step = dominantStep(values);
    const lower = values.subarray(0, step);
    const larger = 2 * lower.length >= values.length ? lower : values.subarray(step);
    const spread = lowerSpread(values.length < 4 ? values : larger);
    return { x: row, position, values, base: lower[Math.floor((lower.length - 1) / 4)], spread };
  });
}

/** The number of sorted runs below a step that makes nearly all of their range. Without such a step, all. */
function dominantStep(values: Float64Array): number {
  const range = values[values.length - 1] - values[0];
  // Such a step must pass over the middle of the range.
  const below = countUpTo(values, values[0] + range / 2);
  return values[below] - values[below - 1] > 0.9 * range ? below : values.length;
}

/** The sd of a normal sample with the same lower half. */
function lowerSpread(values: Float64Array): number {
  const count = values.length;
  const score = (rank: number): number => normalQuantile((rank + 0.625) / (count + 0.25));
  const [low, high] = [Math.floor(count / 20), Math.max(1, Math.floor((count - 1) / 2))];
  return count > 1 ? (values[high] - values[low]) / (score(high) - score(low)) : 0;
}

/** `level` stands for the body where no run is below the threshold. */
function splitAt({ x, values }: SortedSite, threshold: number, level: number = threshold): SplitSite {
  const body = values.subarray(0, countUpTo(values, threshold));
  const hasBoth = body.length > 0 && body.length < values.length;
  const mean = hasBoth ? Moments.of(body).mean : level;
  return {
    x,
    runs: values.length,
    body,
    losses: Array.from(values.subarray(body.length), (value) => value - mean),
  };
}

/**
 * Undefined if no site has both a loss and a run without one. The runs are multiplied by `side`, and losses are
 * then high; `bestIsLow` is false when they stand for rare gains. It first finds the losses that are plain at their
 * own sites. Their size then gives one threshold for all sites.
 */
export function splitLosses(
  given: readonly RunsAt[],
  side: number,
  bestIsLow: boolean,
): SplitSite[] | undefined {
  const sites = sortSites(given, side);
  const repeated = sites.filter((site) => site.values.length > 1);
  if (repeated.length < 3) return undefined;
  const bases = sites.map(({ base }) => base);
  const bestBase = quantile(bases, bestIsLow ? 0 : 0.8);
  const heightOf = ({ base }: SortedSite): number => Math.abs(base - bestBase);
  const plain = repeated.map((site) => splitAt(site, thresholdOf(site, repeated, heightOf(site))));
  if (!standsApart(plain, repeated.map(heightOf))) return undefined;
  const sizes = plain.flatMap(({ losses }) => losses);
  const split = splitBySize(sites, sizes);
  const areRare = countLosses(split) <= LARGEST_SHARE_OF_RUNS * countRuns(split);
  return areRare && standsApart(split, sites.map(heightOf)) ? split : undefined;
}

/**
 * Whether most losses are at sites where a clear gap parts them from the body. A site that is mostly losses, of
 * all sizes, speaks against that: it is what the noise beside a wall looks like.
 */
function standsApart(split: readonly SplitSite[], heights: readonly number[]): boolean {
  if (isOneNoisySite(split)) return false;
  const votes = split.map(({ body, losses, runs }, i) => {
    const isMostlyLost = losses.length > 1 && 2 * losses.length >= runs;
    if (isMostlyLost && rangeOf(losses) > 0.5 * losses[0]) return -losses.length;
    if (body.length === 0 || losses.length === 0) return 0;
    const isClear = losses[0] > SEPARATION * Math.max(rangeOf(body), heights[i] / 2);
    return isClear ? losses.length : -losses.length;
  });
  return sumOf(votes) > 0;
}

/** A gap among the few runs of one site may be chance, if its body is far noisier than other sites' too. */
function isOneNoisySite(split: readonly SplitSite[]): boolean {
  const [only, another] = split.filter(({ body, losses }) => body.length > 0 && losses.length > 0);
  if (!only || another) return false;
  const ranges = split.filter(({ body }) => body.length > 1).map(({ body }) => rangeOf(body));
  const usual = ranges.length > 0 ? quantile(ranges, 0.5) : 0;
  return rangeOf(only.body) > Math.max(SEPARATION * usual, 0.01 * only.losses[0]);
}

function thresholdOf(site: SortedSite, repeated: readonly SortedSite[], height: number): number {
  const { base, values, spread } = site;
  const ownSpread = values.length < ENOUGH_RUNS ? 0 : spread;
  const rounding = 1e-7 * Math.abs(base);
  const least = base + Math.max(LOSS_IN_SDS * Math.max(ownSpread, rounding), LOSS_IN_HEIGHTS * height);
  if (values[values.length - 1] <= least) return least;
  // Noise tends to be alike at sites that are near, and at sites with a like level.
  const alike = [nearest(site, repeated), lowestBy(repeated, (other) => Math.abs(other.base - base))];
  const spreads = alike.map((others) => others.map((other) => other.spread));
  return Math.max(least, base + LOSS_IN_SDS * maxOf(spreads, (each) => quantile(each, 0.4)));
}

/** All of a site's runs may be losses. It then stands above its neighbours by about the size of one. */
function splitBySize(sites: readonly SortedSite[], sizes: readonly number[]): SplitSite[] {
  const [least, most] = [0.5 * quantile(sizes, 0.25), 3 * quantile(sizes, 1)];
  const countAbove = ({ values }: SortedSite, threshold: number): number =>
    values.length - countUpTo(values, threshold);
  return sites.map((site) => {
    const { values } = site;
    const others = nearest(site, sites).filter((other) => other !== site);
    const level = Math.min(...others.map((other) => other.values[0]));
    const jump = values[0] - level;
    const isSmoothRise = others.some((other) => Math.abs((other.values[0] - level) / jump - 0.5) < 0.25);
    const nearLosses = others.reduce((sum, other) => sum + countAbove(other, level + least), 0);
    const chance = (nearLosses + 1) / others.reduce((sum, other) => sum + other.values.length, 2);
    const hasMixedNeighbour = others.some((other) => countAbove(other, other.values[0] + least) > 0);
    const isPlausible = chance ** values.length > 2e-3 || (hasMixedNeighbour && rangeOf(values) < 0.3 * jump);
    const isLost = jump > least && jump < most && !isSmoothRise && isPlausible;
    return isLost ? splitAt(site, level) : splitAt(site, values[0] + least);
  });
}

function nearest({ position }: SortedSite, among: readonly SortedSite[]): SortedSite[] {
  return lowestBy(among, (other) => {
    let total = 0;
    for (let j = 0; j < position.length; j++) total += (position[j] - other.position[j]) ** 2;
    return total;
  });
}

function lowestBy(sites: readonly SortedSite[], distance: (other: SortedSite) => number): SortedSite[] {
  const distances = Float64Array.from(sites, distance);
  const limit = distances.toSorted()[Math.min(NEIGHBOURS, sites.length) - 1];
  return sites.filter((_, i) => distances[i] <= limit);
}

function rangeOf(values: ArrayLike<number>): number {
  return maxOf(values) - minOf(values);
}
