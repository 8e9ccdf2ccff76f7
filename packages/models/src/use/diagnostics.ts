import { chiSquareCdf, Moments, normalCdf } from '@simkrig/stats';
import type { Summaries } from '../data/sites.js';
import type { KrigingModel } from './model-types.js';

export interface Diagnostics {
  /** The share of left-out sample means inside their 95% intervals. */
  readonly coverage: number;
  /** The root mean square of the standardised errors: near 1 when the error bars are right. */
  readonly errorRatio: number;
  /** Of left-out predictions against the sample means. */
  readonly rmse: number;
  /** The share of the sample means' variance that left-out predictions explain. */
  readonly explained: number;
  /** Empty when nothing speaks against the intervals. */
  readonly warnings: string[];
}

export function constancyWarnings({ mean, variance }: Summaries): string[] {
  const isConstant = Array.from(mean).every((own, i) => own === mean[0] && variance[i] === 0);
  if (!isConstant) return [];
  return [
    `The response never varies: every run gave ${mean[0]}. The model can only repeat that, and a rare event may be unseen. Check the output, or run more widely.`,
  ];
}

/** Checks a model by predicting each point from the others. Of a large table, a sample is predicted. */
export function diagnose(whole: KrigingModel): Diagnostics {
  const model = whole.thinned();
  const { mean, standardized } = model.leaveOneOut();
  const observed = Array.from(model.data.mean);
  const size = observed.length;
  const coverage = standardized.filter((z) => Math.abs(z) <= 1.96).length / size;
  const squares = standardized.reduce((sum, z) => sum + z * z, 0);
  const errorRatio = Math.sqrt(squares / size);
  const rmse = Math.sqrt(Moments.of(observed.map((value, i) => (value - mean[i]) ** 2)).mean);
  const spread = Moments.of(observed).sumOfSquares / size;
  const explained = spread > 0 ? 1 - (rmse * rmse) / spread : 1;
  const worst = standardized.reduce((largest, z) => Math.max(largest, Math.abs(z)), 0);

  // Far runs are no fault where there are enough of them to give the noise its tails.
  const areUsual = (): boolean =>
    standardized.filter((z) => Math.abs(z) > 3).length > 2 && !model.hasNormalRuns;

  // Each test needs both statistical and practical significance, so a sound model rarely trips one.
  const warnings = size > 1 ? constancyWarnings(whole.data) : [];
  if (size < 5)
    warnings.push(
      `With ${size} distinct ${size === 1 ? 'point' : 'points'} the intervals cannot be checked. Run more points.`,
    );
  const tooMany = coverage < 0.9 && 0.95 - coverage > 3 * Math.sqrt((0.95 * 0.05) / size);
  if (tooMany || (errorRatio > 1.3 && chiSquareCdf(squares, size) > 0.995)) {
    warnings.push(
      `The intervals look too narrow: ${Math.round(100 * coverage)}% of left-out points fall in their 95% interval, and errors are ${errorRatio.toFixed(1)} times as large as claimed. Run more points.`,
    );
  } else if (worst > 3.5 && 2 * size * normalCdf(-worst) < 0.005 && !areUsual()) {
    warnings.push(
      `One point lies ${worst.toFixed(1)} standard deviations from what the others predict, so intervals near it cannot be trusted. Look for a jump or a faulty run.`,
    );
  }
  if (size >= 10 && explained < 0.05) {
    warnings.push(
      'The model predicts left-out points no better than their average does. Run more replications or more points.',
    );
  }
  return { coverage, errorRatio, rmse, explained, warnings };
}
