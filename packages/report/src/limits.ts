// An estimate and how it stands to its limits, in a report's tables and in its page.

import { normalCdf } from '@simkrig/stats';
import { formatChance, formatEstimate, formatValue, isExact } from './format.js';
import type { Estimate, Limits } from './outcome.js';

const SDS_IN_REACH = 1.96;

/** A value that is known needs no interval. */
export function showEstimate({ mean, interval }: Estimate): string {
  return isExact(mean, interval) ? formatValue(mean) : formatEstimate(mean, interval);
}

export function describeLimits({ min, max }: Limits): string {
  return [min !== undefined && `≥ ${min}`, max !== undefined && `≤ ${max}`].filter(Boolean).join(', ');
}

export function verdictOn(
  [low, high]: readonly [number, number],
  { min = -Infinity, max = Infinity }: Limits,
): 'met' | 'broken' | 'too close to call' {
  if (low >= min && high <= max) return 'met';
  return high < min || low > max ? 'broken' : 'too close to call';
}

/** As if each side of the interval were that of a normal. */
function chanceWithin(
  { mean, interval: [low, high] }: Estimate,
  { min = -Infinity, max = Infinity }: Limits,
): number {
  const below = (limit: number): number =>
    Number.isFinite(limit)
      ? normalCdf((SDS_IN_REACH * (limit - mean)) / (limit < mean ? mean - low : high - mean) || 0)
      : Number(limit > 0);
  return below(max) - below(min);
}

/** The one way in which a page says how a figure stands to its limits. `chance` is the result's own, where it has one. */
export function verdictWords(estimate: Estimate, limits: Limits, chance?: number): string {
  const verdict = verdictOn(estimate.interval, limits);
  return verdict === 'too close to call'
    ? `${formatChance(chance ?? chanceWithin(estimate, limits))} likely to be met`
    : verdict;
}

/** The limits on what an output's model predicts. Under a chance constraint that is a chance, a quantile or an excess. */
export function limitsOnModel({ min, max, probability }: Limits, measure: string = ''): Limits {
  if (probability === undefined) return { min, max };
  if (measure.startsWith('chance')) return { min: probability };
  return measure.includes('excess') ? { max: 0 } : { min, max };
}
