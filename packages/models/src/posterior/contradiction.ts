import { Moments, studentQuantile } from '@simkrig/stats';
import { quantileOfSorted } from '../data/sorted-runs.js';

/** What a model says of one point, in the response's own units, turned so that high is bad. */
export interface Claim {
  readonly mean: number;
  readonly sd: number;
  readonly runSd: number;
  /** Whether rare large gains are known, which a point's runs may have missed. */
  readonly hasGains: boolean;
}

/** Each test wrongly overrules a sound model about this often. */
const CHANCE = 5e-4;
const BETTER_IN_ERRORS = 4;

/** Whether a point's own runs, which are sorted, rule out what a model says of their mean. */
export function contradicts(values: Float64Array, claim: Claim): boolean {
  const runs = values.length;
  if (runs < 3) return false;
  const reach = studentQuantile(1 - CHANCE, runs - 1);
  // Capping runs can only lower their mean, and keeps a long tail from hiding how bad they are.
  const isWorse = (claim.hasGains ? [] : [0.5, 0.8, 1]).some((level) => {
    const cap = quantileOfSorted(values, level);
    const { mean, standardError } = Moments.of(values.map((value) => Math.min(value, cap)));
    const error = Math.max(
      standardError,
      Math.min(claim.runSd, Math.abs(cap - claim.mean)) / Math.sqrt(runs) / 2,
    );
    return mean - claim.mean > Math.max(reach * error, 3 * claim.sd);
  });
  // Good runs that agree may only have missed the rare bad ones, so the model's noise counts too.
  const { mean, standardError } = Moments.of(values);
  const error = Math.max(
    reach * standardError,
    (BETTER_IN_ERRORS * claim.runSd) / Math.sqrt(runs),
    3 * claim.sd,
  );
  return isWorse || claim.mean - mean > error;
}
