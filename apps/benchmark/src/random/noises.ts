// Each kind of output, as a function of its level and of a uniform number. So every truth is an integral.
import { normalCdf, normalQuantile, studentQuantile } from '@simkrig/stats';
import type { Noise } from './recipe.js';

export interface Scatter {
  /** `level` is from 0 to 1, and `loudness` the sd of a run at level 0, if the kind leaves that free. */
  run(level: number, chance: number, loudness: number): number;
  mean(level: number): number;
  /** No run lies outside it. */
  readonly range: readonly [number, number];
  readonly hasSteps?: boolean;
}

const TRIALS = 20;
const UNBOUNDED = [-Infinity, Infinity] as const;
const rateAt = (level: number): number => 0.5 + 12 * level;
const shareAt = (level: number): number => 0.05 + 0.85 * level;

/** The quantile of a count, whose probabilities start at `first` and go on by `ratio`. */
function countAt(chance: number, first: number, ratio: (count: number) => number): number {
  let count = 0;
  for (let [mass, below] = [first, first]; below < chance && mass > 0; below += mass) mass *= ratio(count++);
  return count;
}

function additive(error: Scatter['run']): Scatter {
  return {
    run: (level, ...rest) => 2 + level + error(level, ...rest),
    mean: (level) => 2 + level,
    range: UNBOUNDED,
  };
}

export const SCATTERS: Readonly<Record<Noise, Scatter>> = {
  none: additive(() => 0),
  normal: additive((_, chance, sd) => sd * normalQuantile(chance)),
  uneven: additive((level, chance, sd) => sd * (1 + 4 * level) * normalQuantile(chance)),
  heavy: additive((_, chance, sd) => (sd * studentQuantile(chance, 4)) / Math.SQRT2),
  skewed: { ...additive((_, chance, sd) => -sd * (1 + Math.log1p(-chance))), range: [0, Infinity] },
  // With an sd of a whole step, rounding moves the mean by under 1e-8.
  rounded: {
    hasSteps: true,
    run: (level, chance) => Math.round(20 + 10 * level + normalQuantile(chance)),
    mean: (level) => 20 + 10 * level,
    range: UNBOUNDED,
  },
  count: {
    hasSteps: true,
    run: (level, chance) => countAt(chance, Math.exp(-rateAt(level)), (count) => rateAt(level) / (count + 1)),
    mean: rateAt,
    range: [0, Infinity],
  },
  share: {
    hasSteps: true,
    run(level, chance) {
      const odds = shareAt(level) / (1 - shareAt(level));
      const ratio = (count: number): number => (odds * (TRIALS - count)) / (count + 1);
      return Math.min(1, countAt(chance, (1 + odds) ** -TRIALS, ratio) / TRIALS);
    },
    mean: shareAt,
    range: [0, 1],
  },
  flag: {
    hasSteps: true,
    run: (level, chance) => Number(chance > 1 - shareAt(level)),
    mean: shareAt,
    range: [0, 1],
  },
};

/** Of a run's variance, the part that all points have in common on one seed. */
const COMMON_SHARE = 0.8;

/** A uniform number from two normal ones, of which the first depends on the seed alone. */
export function chanceFrom(common: number, own: number): number {
  return normalCdf(Math.sqrt(COMMON_SHARE) * common + Math.sqrt(1 - COMMON_SHARE) * own);
}
