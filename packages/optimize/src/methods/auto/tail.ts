import { argMin } from '@simkrig/stats';
import { targetRows } from '../../parts/rows.js';
import type { Site } from '../../runs/site.js';
import type { Posteriors } from './posteriors.js';

/** The shape of the noise around the answer. */
export interface Tail {
  readonly runs: number;
  readonly skewness: number;
  /** (Σ r²)² / Σ r⁴: the number of equal residuals that would make the variance. A third of the runs, if normal. */
  readonly decidingRuns: number;
}

/** From the sites whose means are within one run's sd of the best. */
export function tailNearBest(posteriors: Posteriors): Tail {
  const { context, objective } = posteriors;
  const { outputs, risk } = posteriors.appraise(context.sites, 3);
  const best = argMin(risk);
  const [runVariance] = objective.runVariance(targetRows([context.sites[best]], context));
  const { mean } = outputs.objective;
  return tailOf(context.sites.filter((_, i) => Math.abs(mean[i] - mean[best]) <= Math.sqrt(runVariance)));
}

/** From the residuals of the runs about their sites' means, corrected for the bias of few runs. */
function tailOf(sites: readonly Site[]): Tail {
  const repeated = sites.filter(({ count }) => count > 2);
  const unit = Math.sqrt(repeated.reduce((most, { variance }) => Math.max(most, variance), 0));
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
