import { logNormalCdf } from '@simkrig/stats';
import { type Marginals, scoreEach } from './posterior.js';

export interface Limits {
  readonly min?: number;
  readonly max?: number;
}

/** The log of the normal probability that each expected response lies within the limits. */
export function logFeasibility(
  marginals: Marginals,
  { min = -Infinity, max = Infinity }: Limits,
): Float64Array {
  if (!(min <= max)) throw new RangeError(`The limits run from ${min} to ${max}. Keep min at most max.`);
  return scoreEach(marginals, (mean, variance) => {
    if (variance === 0) return mean >= min && mean <= max ? 0 : -Infinity;
    const toMax = (max - mean) / Math.sqrt(variance);
    const toMin = (mean - min) / Math.sqrt(variance);
    // Working in the tail that the limits lie in keeps the difference from cancelling.
    const inner = logNormalCdf(Math.min(toMax, toMin));
    const outer = logNormalCdf(-Math.max(toMax, toMin));
    return outer === -Infinity ? inner : inner + Math.log(-Math.expm1(outer - inner));
  });
}
