import type { Metamodel } from '@simkrig/models';
import { quantile } from '@simkrig/stats';

/** An axis is cut only where that makes it this many times shorter. */
const WORTHWHILE = 3;

/**
 * The range of the values, short of the few that would flatten all the rest, as a wall does. It holds `kept`.
 * Marks on such an axis must be clipped.
 */
export function readableRange(values: readonly number[], kept: readonly number[] = []): [number, number] {
  if (values.length + kept.length === 0) return [0, 0];
  const [least, low, high, most] = [0, 0.25, 0.75, 1].map((level) => quantile([...values, ...kept], level));
  const reach = 2.5 * (high - low);
  const from = Math.min(Math.max(least, low - reach), ...kept);
  const to = Math.max(Math.min(most, high + reach), ...kept);
  return to > from && most - least > WORTHWHILE * (to - from) ? [from, to] : [least, most];
}

/** Options for an axis over that range. A single value is left to the plot. */
export function domainOf([from, to]: readonly [number, number]): { domain?: [number, number] } {
  return to > from ? { domain: [from, to] } : {};
}

export function fullRange(values: readonly number[]): [number, number] {
  return values.length > 0 ? [quantile(values, 0), quantile(values, 1)] : [0, 0];
}

/** A response that is modelled on a log scale is plotted on one. */
export function responseScale({ kriging }: Metamodel): 'linear' | 'log' {
  return kriging.hyperparameters.log?.response ? 'log' : 'linear';
}
