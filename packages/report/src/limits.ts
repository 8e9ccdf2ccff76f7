// An estimate and how it stands to its limits, in a report's tables and in its page.
import type { Estimate, Limits } from './outcome.js';
import { formatEstimate, formatValue } from './text.js';

/** A value that is known needs no interval. */
export function showEstimate({ mean, interval }: Estimate): string {
  return interval[0] === interval[1] ? formatValue(mean) : formatEstimate(mean, interval);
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

/** The limits on what an output's model predicts. Under a chance constraint that is a chance, a quantile or an excess. */
export function limitsOnModel({ min, max, probability }: Limits, measure: string = ''): Limits {
  if (probability === undefined) return { min, max };
  if (measure.startsWith('chance')) return { min: probability };
  return measure.includes('excess') ? { max: 0 } : { min, max };
}
