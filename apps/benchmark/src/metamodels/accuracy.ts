import type { KrigingModel } from '@simkrig/models';
import { formatPercent } from '@simkrig/report/text';
import { mean, withError } from '../harness/output.js';

export interface Accuracy {
  readonly error: number;
  /** The share of the truths inside their 95% intervals. */
  readonly coverage: number;
}

export function accuracyOf(model: KrigingModel, points: number[][], truths: readonly number[]): Accuracy {
  const { low, high } = model.interval(points);
  return {
    error: Math.sqrt(mean(truths.map((truth, i) => ((low[i] + high[i]) / 2 - truth) ** 2))),
    coverage: mean(truths.map((truth, i) => low[i] <= truth && truth <= high[i])),
  };
}

export const errorCell = (scores: readonly Accuracy[]): string => withError(scores.map(({ error }) => error));
export const coverageCell = (scores: readonly Accuracy[]): string =>
  formatPercent(mean(scores.map(({ coverage }) => coverage)));

export function evenlySpaced(count: number, from: number, to: number): number[] {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

/** Plain stochastic kriging, as the papers fit it. */
export const PLAIN = { kernel: 'gaussian', noise: 'sample', estimate: 'ml' } as const;
