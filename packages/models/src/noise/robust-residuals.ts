// A spike lifts the fit around it, so its neighbours' residuals grow too and seem to foretell it. The noise would
// then pass for varying. Residuals for the noise are therefore taken from a fit that spikes cannot lift.

import { quantile } from '@simkrig/stats';
import { Conditioned, type LeftOut } from '../core/conditioning.js';

/** In median absolute residuals: three standard deviations of normal noise. */
const REACH = 4.5;
const STEPS = 5;

/** Each y less its prediction from the others, once those are pulled in to within reach (Huber 1964). */
export function robustLeaveOneOut(fit: Conditioned): LeftOut {
  const { process, data, factorization } = fit;
  const { variance } = fit.leaveOneOut();
  const sds = variance.map(Math.sqrt);
  let { residual } = fit.leaveOneOut();
  for (let step = 0; step < STEPS; step++) {
    const sizes = residual.map((own, i) => Math.abs(own) / sds[i]);
    const reach = REACH * quantile(sizes, 0.5);
    const excess = residual.map(
      (own, i) => Math.sign(own) * Math.max(0, Math.abs(own) - reach * sds[i]) || 0,
    );
    const pulledIn = { ...data, y: data.y.map((value, i) => value - excess[i]) };
    const { weights } = new Conditioned(process, pulledIn, factorization);
    residual = weights.map((weight, i) =>
      variance[i] < Infinity ? (weight * variance[i]) / process.variance + excess[i] : 0,
    );
  }
  return { residual, variance };
}
