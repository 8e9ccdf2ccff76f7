// Leaving a point out keeps the hyperparameters, which have seen it. These checks allow for that.

import { Moments } from '@simkrig/stats';
import { type Conditioned, condition } from '../core/conditioning.js';
import { withOwnFactor } from '../core/shared-seeds/observations.js';
import { selectObservations, shuffledRows } from '../data/sample.js';
import { type Estimation, estimate } from '../estimation/estimate.js';

const FOLDS = 5;
/** With more points than this the optimism is small, and a formula serves. */
const MOST_REFITTED = 400;
const LARGEST_OPTIMISM = 2;
/** That of normal noise is 3. */
const HEAVY_KURTOSIS = 5;
/** With more points than this for each of its parameters, a kernel cannot overfit normal noise much. */
const POINTS_PER_PARAMETER = 25;
/** A clear gain is this many standard errors, or this share of the squared error. */
const [CLEAR_ERRORS, CLEAR_SHARE] = [1.5, 0.3];

/** Estimating p hyperparameters from n points adds an error of order p / n, which the plain formula leaves out. */
export function inflationFor({ process }: Conditioned, points: number): number {
  return points > 1 ? 1 + Math.min(0.5, (process.values.length + 1) / points) : 1;
}

/**
 * Squared errors at new points over those of leaving one out. Each point is left out again, under
 * hyperparameters that were estimated without its fold.
 */
export function optimismOf(fit: Conditioned, estimation: Estimation): number {
  const { data } = fit;
  const size = data.y.length;
  if (size > MOST_REFITTED) return inflationFor(fit, size);
  const order = shuffledRows(size);
  const squaresAt = (each: Conditioned, rows: readonly number[]): number => {
    const { residual, variance } = each.leaveOneOut();
    return rows.reduce((sum, row) => sum + residual[row] ** 2 / variance[row], 0);
  };
  let unseen = 0;
  for (let fold = 0; fold < FOLDS; fold++) {
    const held = order.filter((_, k) => k % FOLDS === fold);
    const others = order.filter((_, k) => k % FOLDS !== fold);
    const { process, noiseMultiplier } = estimate(selectObservations(data, others), {
      ...estimation,
      tolerance: 0.05,
    });
    unseen += squaresAt(condition(process, withOwnFactor(data, noiseMultiplier)), held);
  }
  return Math.min(LARGEST_OPTIMISM, Math.max(1, unseen / squaresAt(fit, order) || 1));
}

function squaresOf(fit: Conditioned): Float64Array {
  return fit.leaveOneOut().residual.map((residual) => residual ** 2);
}

/** Of the residuals when each point is left out. */
export function meanSquare(fit: Conditioned): number {
  return Moments.of(squaresOf(fit)).mean;
}

function hasHeavyTails(fit: Conditioned): boolean {
  const { mean, variance } = Moments.of(squaresOf(fit));
  return 1 + variance / mean ** 2 > HEAVY_KURTOSIS;
}

/** A rich kernel can fit the noise where points are few. It can also gain likelihood by mimicking heavy tails. */
export function mayOverfit(fit: Conditioned): boolean {
  const hasFewPoints = fit.data.y.length < POINTS_PER_PARAMETER * fit.process.values.length;
  return meanSquare(fit) > 0 && (hasFewPoints || hasHeavyTails(fit));
}

/** Under heavy tails a rich model has to predict clearly better than a plain one, and otherwise only not clearly worse. */
export function overfits(rich: Conditioned, plain: Conditioned): boolean {
  const [own, other] = [rich, plain].map((fit) =>
    squaresOf(fit).map((square) => square * inflationFor(fit, fit.data.y.length)),
  );
  const { mean, variance, count } = Moments.of(own.map((square, i) => square - other[i]));
  const error = Math.sqrt(variance / count);
  if (!hasHeavyTails(plain)) return mean > error;
  return -mean < Math.min(CLEAR_ERRORS * error, CLEAR_SHARE * meanSquare(plain));
}
