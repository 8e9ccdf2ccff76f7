// How far an interval must reach, by how often it is looked at. `risk` is the chance that one given end is wrong.
import { studentQuantile } from '@simkrig/stats';
import { type Evidence, intervalOf, projected } from './evidence.js';

export type Bounds = (evidence: Evidence) => [number, number];

/** The runs of each alternative before a sequential rule first looks. */
export const FIRST_RUNS = 10;
/** Of the risk, the share for looks at fewer runs, where the mixture below says little or nothing. */
const EARLY_SHARE = 0.1;
const [GROWTH, MOST_PROJECTED] = [1.05, 1e9];

/** For a number of runs that was fixed beforehand. */
export function oneLook(risk: number): Bounds {
  return (evidence) => intervalOf(evidence, -studentQuantile(risk, evidence.degrees));
}

/** Runs beyond those that an interval's length calls for: for any output, for each unit of squared skewness, and at most. */
const [SPARE_RUNS, SPARE_FOR_SKEW, MOST_SPARE] = [6, 12, 60];

/**
 * For runs that stop once this interval is short enough. An interval is shortest just when its runs have missed the
 * tail, so it is lengthened by √(1 + spare / n). That costs a fixed number of runs, as in Simons (1968), whose size is a heuristic.
 */
export function untilShort(risk: number): Bounds {
  return (evidence) => {
    const spare = Math.min(MOST_SPARE, SPARE_RUNS + SPARE_FOR_SKEW * evidence.skewness ** 2);
    return intervalOf(
      evidence,
      -studentQuantile(risk, evidence.degrees) * Math.sqrt(1 + spare / evidence.count),
    );
  };
}

/**
 * The critical t of a confidence sequence for normal runs of unknown variance (Wang & Ramdas 2025):
 * t² = (n - 1)(n + 1)(1 - q) / (q (n + 1) - 1), with q = (a² / (n + 1))^(1/n) and a = 2 risk.
 */
export function mixtureCritical(count: number, risk: number): number {
  const logQ = Math.log((2 * risk) ** 2 / (count + 1)) / count;
  const divisor = Math.exp(logQ) * (count + 1) - 1;
  return divisor > 0 ? Math.sqrt(((count * count - 1) * -Math.expm1(logQ)) / divisor) : Infinity;
}

/** It holds at every number of runs at once, so one may look after each run and stop at will. */
export function everyLook(risk: number): Bounds {
  return (evidence) => {
    const { count, degrees } = evidence;
    const late = mixtureCritical(count, (1 - EARLY_SHARE) * risk);
    const early =
      count < FIRST_RUNS ? -studentQuantile((EARLY_SHARE * risk) / FIRST_RUNS, degrees) : Infinity;
    const critical = Math.min(early, late);
    return critical < Infinity ? intervalOf(evidence, critical) : [...evidence.range];
  };
}

/** About how many runs in all would settle something, if they looked like those so far. Infinity if none would. */
export function runsToSettle(
  evidence: Evidence,
  bounds: Bounds,
  isSettled: (interval: readonly [number, number]) => boolean,
): number {
  for (let count = evidence.count; count < MOST_PROJECTED; count = Math.ceil(GROWTH * count))
    if (isSettled(bounds(projected(evidence, count)))) return count;
  return Infinity;
}
