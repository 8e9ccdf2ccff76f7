import { eachInputs } from '../blocks.js';
import type { Conditioned, LeftOut, Observations } from '../conditioning.js';

/** Rounding must not turn a leverage of nearly 1 into an endless residual. */
const HIGHEST_LEVERAGE = 0.95;

/** For observations that `fit` holds in compressed form. Each is taken out again by its leverage, as in regression. */
export function leaveOutOfCompressed(
  fit: Conditioned,
  data: Observations,
  unexplained: Float64Array,
): LeftOut {
  const residual = new Float64Array(data.y.length);
  const variance = new Float64Array(data.y.length);
  eachInputs(data, fit.data.y.length, (block, first, work) => {
    const posterior = fit.marginals(block, fit.cross(block.x, work));
    for (let i = 0, row = first; i < block.x.rows; i++, row++) {
      const own = data.noise[row] + unexplained[row];
      const leverage = Math.max(0, posterior.variance[i] - unexplained[row]) / own;
      const kept = 1 - Math.min(HIGHEST_LEVERAGE, leverage);
      residual[row] = (data.y[row] - posterior.mean[i]) / kept;
      variance[row] = own / kept;
    }
  });
  return { residual, variance };
}
