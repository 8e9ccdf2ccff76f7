import { argMin, Moments } from '@simkrig/stats';
import { checkGuarantee, checkSamples, type Guarantee } from './sample.js';

/** The elimination rule of Kim & Nelson (2001). It stays valid when applied after batches of runs. */
export interface KnRule {
  /** Those of `alive` that stay, given every system's mean after `runs` runs each. One alone is the choice. */
  survivors(alive: readonly number[], means: ArrayLike<number>, runs: number): number[];
  /** The number of runs each by which these systems are certain to be decided. */
  mostRuns(alive: readonly number[]): number;
}

/** `firstStage` holds the same number of runs, at least two, for each system. */
export function knRule(firstStage: readonly (readonly number[])[], guarantee: Guarantee): KnRule {
  checkSamples(
    firstStage.map((runs) => Moments.of(runs)),
    2,
  );
  const { delta, confidence } = checkGuarantee(guarantee);
  const degrees = firstStage[0].length - 1;
  const uneven = firstStage.findIndex((runs) => runs.length !== degrees + 1);
  if (uneven >= 0)
    throw new RangeError(
      `System ${uneven} has ${firstStage[uneven].length} runs and system 0 has ${degrees + 1}. KN needs equal first samples.`,
    );
  const hSquared =
    degrees * (((2 * (1 - confidence)) / Math.max(1, firstStage.length - 1)) ** (-2 / degrees) - 1);
  // h² S² / δ², with S² the variance of the pair's differences
  const horizons = firstStage.map((a) =>
    firstStage.map((b) => hSquared * Moments.of(a.map((value, r) => (value - b[r]) / delta)).variance),
  );
  const mostRuns = (alive: readonly number[]): number =>
    Math.ceil(
      alive.reduce((most, i) => alive.reduce((longest, j) => Math.max(longest, horizons[i][j]), most), 0),
    );
  return {
    mostRuns,
    survivors(alive, means, runs) {
      const kept = alive.filter((i) =>
        alive.every((j) => means[i] - means[j] <= Math.max(0, (delta / 2) * (horizons[i][j] / runs - 1))),
      );
      return runs >= mostRuns(kept) ? [kept[argMin(kept.map((i) => means[i]))]] : kept;
    },
  };
}
