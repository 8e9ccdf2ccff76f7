// Near a bound the noise follows the mean, so repeats that agree there are no sign that there is none.

import { Moments, normalQuantile, sumOf } from '@simkrig/stats';
import type { Kind } from '../data/kind.js';

/**
 * The logarithm of the distance from one bound, or the logit between two. A run's variance is a dispersion times the
 * room that its mean has (Wedderburn 1974), as that of a Poisson count or a binomial share is.
 */
export interface BoundedLink extends Omit<Kind, 'name'> {
  /** Of one event: how far a run that just leaves a bound goes. */
  readonly size: number;
  /** Near a bound. Farther off, it is multiplied by (1 + room / size) to this power. */
  readonly dispersion: number;
  readonly power: number;
}

/** Beyond this logit a share cannot be told from 1. */
const FARTHEST = 30;
/** Equally likely values of a standard normal, scaled to its variance. They end near 2.3, which tames a log-normal's tail. */
const SCORES = Array.from({ length: 32 }, (_, i) => 1.02 * normalQuantile((i + 0.5) / 32));

export function toUnbounded({ min, max, size }: BoundedLink, value: number): number {
  const logOf = (distance: number): number => Math.log(Math.max(distance, size * Math.exp(-FARTHEST)));
  return (min === undefined ? 0 : logOf(value - min)) - (max === undefined ? 0 : logOf(max - value));
}

export function toBounded({ min, max, size }: BoundedLink, linked: number): number {
  const distanceAt = (log: number): number => Math.min(Math.exp(log), size * Math.exp(FARTHEST));
  if (max === undefined) return (min ?? 0) + distanceAt(linked);
  return min === undefined ? max - distanceAt(-linked) : min + (max - min) / (1 + Math.exp(-linked));
}

/** The derivative of `toBounded` where it gives this value. Near a bound, it is the distance from that. */
export function roomAt({ min, max, size }: BoundedLink, value: number): number {
  const least = size * Math.exp(-FARTHEST);
  if (max === undefined) return Math.max(least, value - (min ?? 0));
  return Math.max(least, min === undefined ? max - value : ((value - min) * (max - value)) / (max - min));
}

/** Of one run with a dispersion of 1, up to a constant. Its slope is the run less the expected response. */
export function logQuasiLikelihood({ min, max }: BoundedLink, mean: number, linked: number): number {
  if (max === undefined) return (mean - (min ?? 0)) * linked - Math.exp(linked);
  if (min === undefined) return (mean - max) * linked - Math.exp(-linked);
  const softPlus = Math.max(0, linked) + Math.log1p(Math.exp(-Math.abs(linked)));
  return (mean - min) * linked - (max - min) * softPlus;
}

export function dispersionAt(link: BoundedLink, mean: number): number {
  const { size, dispersion, power } = link;
  const room = roomAt(link, mean);
  // Runs that are either on the bound or an event away from it cannot vary less than the second.
  return Math.max(dispersion * (1 + room / size) ** power, size - room);
}

export interface BoundedMoments {
  readonly mean: number;
  readonly variance: number;
  readonly noiseVariance: number;
}

/** Of an expected response that is normal on the linked scale, and the expected variance of one run. */
export function boundedMoments(
  link: BoundedLink,
  linkedMean: number,
  linkedVariance: number,
): BoundedMoments {
  const levels = SCORES.map((score) => toBounded(link, linkedMean + score * Math.sqrt(linkedVariance)));
  const { mean, sumOfSquares } = Moments.of(levels);
  const noise = sumOf(levels, (level) => dispersionAt(link, level) * roomAt(link, level));
  return { mean, variance: sumOfSquares / SCORES.length, noiseVariance: noise / SCORES.length };
}

/** No run can show that a mean is off its bound by a hair, so an end this many times nearer than the other goes all the way. */
const OPEN_RATIO = 30;

export function reachingBounds({ min, max }: BoundedLink, low: number, high: number): [number, number] {
  return [
    min !== undefined && OPEN_RATIO * (low - min) < high - min ? min : low,
    max !== undefined && OPEN_RATIO * (max - high) < max - low ? max : high,
  ];
}
