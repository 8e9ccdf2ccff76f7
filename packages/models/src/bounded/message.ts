// One step of expectation propagation (Minka 2001): the normal observation that tells as much as a site's runs do.

import { sumOf } from '@simkrig/stats';
import { type Site, STATED_DEGREES } from '../data/sites.js';
import type { Scatter } from './choose.js';
import { type BoundedLink, logQuasiLikelihood, roomAt, toBounded } from './link.js';

export interface LinkedBelief {
  readonly mean: number;
  readonly variance: number;
}

/** A normal observation of the linked mean, in natural parameters. */
export interface Message {
  readonly precision: number;
  /** The precision times the observed value. */
  readonly pull: number;
}

const NODES = 32;
/** The integrals reach to where the log density has fallen by this much. */
const DEPTH = 10;
/** The peak is first sought this near to the others' prediction. Runs that contradict it can put it further off. */
const BRACKET = 40;
/** Of a linked mean. Where other sites say nothing it would be infinite. */
export const WIDEST_VARIANCE = 100;
const LEAST_PRECISION = 1e-5;

/** A site's runs as so many `runs` of unit dispersion, which have this `mean`. */
export interface Evidence {
  readonly mean: number;
  readonly runs: number;
}

/** Values of the linked mean with their posterior weights, given the site's runs and the `others`' prediction. */
export function tiltedNodes(
  link: BoundedLink,
  { mean, runs }: Evidence,
  others: LinkedBelief,
): { linked: number; weight: number }[] {
  const logDensity = (linked: number): number =>
    runs * logQuasiLikelihood(link, mean, linked) - (linked - others.mean) ** 2 / (2 * others.variance);
  const slope = (linked: number): number =>
    runs * (mean - toBounded(link, linked)) - (linked - others.mean) / others.variance;
  // The density is log-concave, so its slope changes sign once.
  let [low, high] = [others.mean - BRACKET, others.mean + BRACKET];
  while (slope(low) < 0) [low, high] = [low - 2 * BRACKET, low];
  while (slope(high) > 0) [low, high] = [high, high + 2 * BRACKET];
  for (let step = 0; step < 32; step++) {
    if (slope((low + high) / 2) > 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const peak = logDensity(low);
  const sd = (runs * roomAt(link, toBounded(link, low)) + 1 / others.variance) ** -0.5;
  const [first, last] = [-1, 1].map((side) => {
    let reach = side * sd;
    while (peak - logDensity(low + reach) < DEPTH) reach *= 1.3;
    return low + reach;
  });
  const nodes = Array.from({ length: NODES }, (_, i) => first + ((i + 0.5) * (last - first)) / NODES);
  const densities = nodes.map((linked) => Math.exp(logDensity(linked) - peak));
  const total = sumOf(densities);
  return nodes.map((linked, i) => ({ linked, weight: densities[i] / total }));
}

/** `predicted` is the linked mean by all other sites. */
export function propagate(
  link: BoundedLink,
  site: Site,
  evidence: Evidence,
  predicted: LinkedBelief,
): { message: Message; scatter: Scatter } {
  const others = {
    mean: predicted.mean,
    variance: Math.min(WIDEST_VARIANCE, Math.max(1e-9, predicted.variance)),
  };
  const nodes = tiltedNodes(link, evidence, others);
  const expected = (term: (linked: number) => number): number =>
    sumOf(nodes, ({ linked, weight }) => weight * term(linked));
  const mean = expected(Number);
  const precision = Math.max(
    LEAST_PRECISION,
    1 / expected((linked) => (linked - mean) ** 2) - 1 / others.variance,
  );
  const pull = mean * precision + (mean - others.mean) / others.variance;
  const within = (site.variance * (site.count - 1)) / site.count;
  const scatter = {
    runs: site.count,
    room: expected((linked) => roomAt(link, toBounded(link, linked))),
    square: within + expected((linked) => (site.mean - toBounded(link, linked)) ** 2),
  };
  return { message: { precision, pull }, scatter };
}

/** The site that a plain model takes in place of the real one. */
export function standIn({ x, count }: Pick<Site, 'x' | 'count'>, { precision, pull }: Message): Site {
  return {
    x,
    count,
    mean: pull / precision,
    variance: count / precision,
    degrees: STATED_DEGREES,
    values: [],
  };
}

/** Two stand-ins at one point tell what both do. */
export function joinStandIns(a: Site, b: Site): Site {
  const [first, second] = [a, b].map(({ count, variance }) => count / variance);
  const message = { precision: first + second, pull: first * a.mean + second * b.mean };
  return standIn({ x: a.x, count: a.count + b.count }, message);
}
