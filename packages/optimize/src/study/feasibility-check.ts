// The sequential check of Andradóttir & Kim (2010): whether an expected value is within its limit.

import type { Kind } from '@simkrig/models';
import { Moments } from '@simkrig/stats';
import type { Constraint } from '../measures/chance.js';
import { RARE_EVENTS } from '../posteriors/limits.js';

/** One end of a constraint, as a limit of 0 on the mean of `excessOf`. */
export interface Excess {
  /** The position of its constraint. */
  readonly constraint: number;
  excessOf(value: number): number;
  /** Of one run, if the mean were on the limit. Runs that happen to be equal say nothing of this. */
  readonly leastVariance: number;
}

export interface FeasibilityCheck {
  /** Whether the limit holds, given the mean excess of so many runs. Undefined while that is open. */
  verdict(mean: number, runs: number): boolean | undefined;
  /** By this many runs there is a verdict. */
  readonly mostRuns: number;
}

/** `noisyKind` is the kind of the output if it has noise. */
export function excessesOf(
  { min = -Infinity, max = Infinity, probability }: Constraint,
  constraint: number,
  noisyKind?: Kind,
): Excess[] {
  if (probability !== undefined) {
    const excessOf = (value: number): number => probability - Number(min <= value && value <= max);
    return [{ constraint, excessOf, leastVariance: probability * (1 - probability) }];
  }
  const { step = 0, min: least, max: most } = noisyKind ?? {};
  const lower = { side: -1, limit: min === most ? min - RARE_EVENTS * step : min };
  const upper = { side: 1, limit: max === least ? max + RARE_EVENTS * step : max };
  return [lower, upper]
    .filter(({ limit }) => Number.isFinite(limit))
    .map(({ side, limit }) => {
      const pastStep = step && Math.abs(limit % step);
      const excessOf = (value: number): number => side * (value - limit);
      return { constraint, excessOf, leastVariance: pastStep * (step - pastStep) };
    });
}

/**
 * A broken limit passes with probability `error` at most, and so seldom does one fail that holds with `spare` to
 * spare. In the paper's terms the target is -spare / 2, and the tolerance is spare / 2.
 */
export function feasibilityCheck(
  firstStage: readonly number[],
  { spare, error, leastVariance }: { spare: number; error: number; leastVariance: number },
): FeasibilityCheck {
  const variance = Math.max(Moments.of(firstStage).variance, leastVariance);
  if (variance === 0) return { verdict: (mean) => mean <= 0, mostRuns: 0 };
  const degrees = firstStage.length - 1;
  const hSquared = degrees * ((2 * error) ** (-2 / degrees) - 1);
  const tolerance = (spare || Math.sqrt(variance)) / 2;
  const horizon = (hSquared * variance) / tolerance ** 2;
  return {
    verdict(mean, runs) {
      const halfWidth = Math.max(0, (tolerance / 2) * (horizon / runs - 1));
      return Math.abs(mean + tolerance) < halfWidth ? undefined : mean + tolerance < 0;
    },
    mostRuns: Math.ceil(horizon),
  };
}
