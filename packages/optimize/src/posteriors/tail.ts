import { maxOf } from '@simkrig/stats';
import type { Candidate } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Summary } from '../runs/site.js';
import type { Part } from './parts.js';
import { targetRows } from './rows.js';

/** The shape of the noise around the answer. */
export interface Tail {
  readonly runs: number;
  readonly skewness: number;
  /** (Σ r²)² / Σ r⁴: the number of equal residuals that would make the variance. A third of the runs, if normal. */
  readonly decidingRuns: number;
}

/** From the sites whose means are within one run's sd of the best. */
export function tailNearBest({ posterior, output }: Part, best: Candidate, context: Context): Tail {
  const rows = targetRows([best, ...context.sites], context);
  const [atBest, ...means] = posterior.marginals(rows, 3).mean;
  const [runVariance] = posterior.runVariance([rows[0]]);
  const near = context.sites.filter((_, i) => Math.abs(means[i] - atBest) <= Math.sqrt(runVariance));
  return tailOf(near.map(output.summaryAt));
}

/** From the residuals of the runs about their sites' means, corrected for the bias of few runs. */
function tailOf(sites: readonly Summary[]): Tail {
  const repeated = sites.filter(({ count }) => count > 2);
  const unit = Math.sqrt(maxOf(repeated, ({ variance }) => variance));
  let [runs, squares, cubes, fourths] = [0, 0, 0, 0];
  for (const { values, mean, count } of repeated) {
    for (const value of values) {
      const residual = (value - mean) / unit;
      runs++;
      squares += (residual ** 2 * count) / (count - 1);
      cubes += (residual ** 3 * count ** 2) / ((count - 1) * (count - 2));
      fourths += ((residual ** 2 * count) / (count - 1)) ** 2;
    }
  }
  if (!(squares > 0)) return { runs, skewness: 0, decidingRuns: Infinity };
  return { runs, skewness: (Math.sqrt(runs) * cubes) / squares ** 1.5, decidingRuns: squares ** 2 / fourths };
}
