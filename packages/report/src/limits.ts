// How an estimate stands to its limits, in a report's table and in its page.
import type { Limits } from './outcome.js';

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
