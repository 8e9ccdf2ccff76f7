import type { Kernel } from '@simkrig/kernels';
import { type Conditioned, condition } from '../core/conditioning.js';
import type { Spreads } from '../data/frame.js';
import { estimate } from '../estimation/estimate.js';
import { logVarianceEstimation, logVariances } from './log-variances.js';
import { measuredRows, type NoiseSurface, pooledVariance, varianceRatios } from './surface.js';

/**
 * A Gaussian process for the log variance, at its mode under the gamma likelihood. Unlike the logs, that is
 * unbiased for skewed or 0/1 noise and takes zero variances as they are.
 */
export function fitNoiseSurface(spreads: Spreads, kernel: Kernel, mostSteps?: number): NoiseSurface {
  const level = pooledVariance(spreads);
  const rows = measuredRows(spreads);
  if (level === 0 || rows.length < 3) return { level };
  const measured = varianceRatios(spreads, rows, level);
  const data = logVariances(measured);
  const { process, noiseMultiplier } = estimate(data, logVarianceEstimation(kernel, mostSteps));
  const fit = gammaMode(
    condition(process, { ...data, noise: data.noise.map((v) => v * noiseMultiplier) }),
    measured.ratios,
    measured.halves.map((half) => half / noiseMultiplier),
  );
  return {
    level: level * Math.exp(fit.coefficients[0]),
    shape: { kernel, values: process.values, centres: data.x, weights: fit.weights },
    uncertainty: fit,
  };
}

/** Reweighted least squares, with the larger of expected and observed information, so no step overshoots. */
function gammaMode(start: Conditioned, ratios: Float64Array, information: Float64Array): Conditioned {
  let fit = start;
  for (let step = 0, logs = fit.fitted(); step < 8; step++) {
    const excess = ratios.map((ratio, i) => ratio / Math.exp(logs[i]));
    const y = excess.map((value, i) => logs[i] + (value - 1) / Math.max(1, value));
    const noise = excess.map((value, i) => 1 / (information[i] * Math.max(1, value)));
    fit = condition(fit.process, { ...fit.data, y, noise });
    const previous = logs;
    logs = fit.fitted();
    if (logs.reduce((sum, log, i) => sum + (log - previous[i]) ** 2, 0) < 4e-4 * logs.length) break;
  }
  return fit;
}
