import { studentQuantile } from '@simkrig/stats';
import { rinottRuns } from './rinott.js';
import { checkConfidence, checkGuarantee, checkSamples, type Guarantee, type Sample } from './sample.js';

/**
 * The systems that cannot be ruled out: with the given confidence the best is among them. Samples may differ
 * in size (Boesel, Nelson & Kim 2003). A positive `delta` screens harder, and then promises only to keep
 * a best that leads by that much.
 */
export function screen(
  samples: readonly Sample[],
  { delta = 0, confidence = 0.95 }: Partial<Guarantee> = {},
): number[] {
  checkSamples(samples, 2);
  if (delta !== 0) checkGuarantee({ delta });
  const level = checkConfidence(confidence) ** (1 / Math.max(1, samples.length - 1));
  const squares = samples.map(
    ({ count, variance }) => (studentQuantile(level, count - 1) ** 2 * variance) / count,
  );
  return [...samples.keys()].filter((i) =>
    samples.every(
      (other, j) => samples[i].mean - other.mean <= Math.max(0, Math.sqrt(squares[i] + squares[j]) - delta),
    ),
  );
}

export interface SelectionPlan {
  readonly survivors: number[];
  /** For every system, the further runs to make before taking the survivor with the smallest mean. */
  readonly moreRuns: number[];
}

/** NSGS (Nelson et al. 2001): half the error probability screens, and half sizes Rinott's stage, with the original k. */
export function screenAndPlan(samples: readonly Sample[], guarantee: Guarantee): SelectionPlan {
  const { delta, confidence } = checkGuarantee(guarantee);
  const half = { delta, confidence: (1 + confidence) / 2 };
  const survivors = screen(samples, half);
  const moreRuns =
    survivors.length === 1
      ? samples.map(() => 0)
      : rinottRuns(samples, half).map((runs, i) => (survivors.includes(i) ? runs : 0));
  return { survivors, moreRuns };
}
