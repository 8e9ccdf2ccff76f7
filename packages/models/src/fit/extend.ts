import { NotPositiveDefiniteError } from '@simkrig/linalg';
import { rowsOf } from '../core/blocks.js';
import { Conditioned, condition, PIVOT_TOLERANCE } from '../core/conditioning.js';
import { type Approximation, appendObservations } from '../core/inducing/approximation.js';
import { observeSharing } from '../core/shared-seeds/observations.js';
import { type Observations, scaleSites } from '../data/frame.js';
import { MOST_EXACT_POINTS } from '../data/options.js';
import { mergeInto, type Site } from '../data/sites.js';
import { type ModelState, observeSites } from './state.js';

/** With these runs too, and the same hyperparameters and noise surface. */
export function updateState(
  state: ModelState,
  added: readonly Site[],
  merge?: (old: Site, added: Site) => Site,
): ModelState {
  const { sharedNoise, approximation, fit } = state;
  const { sites, changed } = mergeInto(state.sites, added, merge);
  const scaled = scaleSites(state.frame, sites);
  const before = approximation?.noise ?? sharedNoise?.meanNoise ?? fit.data.noise;
  const modelled = observeSites(sites, scaled, state.noise, state.surface).noise;
  const noise = modelled.map((value, i) => (changed.has(i) ? value : before[i]));
  if (approximation) return { ...updateCompressed(state, added, { ...approximation, noise }), sites };
  if (!sharedNoise) return { ...state, sites, fit: extend(fit, { ...scaled, noise }) };
  // The new runs count as having seeds of their own.
  const sharing = {
    ...sharedNoise,
    meanNoise: noise,
    counts: sites.map(({ count }) => count),
    blocks: undefined,
  };
  const refit = condition(fit.process, observeSharing(scaled, sharing));
  return { ...state, sites, fit: refit, sharedNoise: sharing };
}

/** The new runs stand beside the compressed ones as they are. */
function updateCompressed(
  state: ModelState,
  added: readonly Site[],
  approximation: Approximation,
): ModelState {
  const { fit, frame } = state;
  if (fit.data.y.length + added.length > MOST_EXACT_POINTS)
    throw new RangeError(
      `${added.length} more points are too many to add to this model. Fit all the data again.`,
    );
  const further = observeSites(added, scaleSites(frame, added), state.noise, state.surface);
  const unexplained = approximation.noise.map((_, i) => approximation.unexplained[i] ?? 1e-12);
  const logRemainder = approximation.logRemainder - added.length * Math.log(frame.scaling.scale);
  return {
    ...state,
    fit: condition(fit.process, appendObservations(fit.data, further), fit.factorization.jitter),
    approximation: { ...approximation, unexplained, logRemainder },
  };
}

/** Conditions on data that begins with the points already fitted, by changing the factor and not remaking it. */
function extend(fit: Conditioned, data: Observations): Conditioned {
  const { process } = fit;
  const { jitter } = fit.factorization;
  const before = fit.data.y.length;
  let { factor } = fit.factorization;
  try {
    for (let i = 0; i < before; i++) {
      const change = (data.noise[i] - fit.data.noise[i]) / process.variance;
      if (change !== 0) factor = factor.update(new Float64Array(before).with(i, 1), change);
    }
    for (let i = before; i < data.y.length; i++) {
      const row = process.kernel.fill(process.values, rowsOf(data.x, i, 1), rowsOf(data.x, 0, i + 1)).data;
      row[i] += jitter * row[i] + data.noise[i] / process.variance;
      factor = factor.append(row, PIVOT_TOLERANCE);
    }
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return condition(process, data, jitter);
    throw error;
  }
  return new Conditioned(process, data, { factor, jitter });
}
