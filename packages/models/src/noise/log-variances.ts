// The hyperparameters of the noise surface come from the log sample variances, which no single outlier can sway.

import type { Kernel } from '@simkrig/kernels';
import { digamma, trigamma } from '@simkrig/stats';
import type { Observations } from '../data/frame.js';
import { constantBasis } from '../data/trend.js';
import { type Estimation, only } from '../estimation/estimate.js';
import type { VarianceRatios } from './surface.js';

/** The bias and variance of a log sample variance are digamma and trigamma terms. */
export function logVariances({ x, ratios, halves }: VarianceRatios): Observations {
  const standIn =
    0.5 * ratios.reduce((least, ratio) => (ratio > 1e-20 ? Math.min(least, ratio) : least), Infinity);
  // Under one degree of freedom is a residual that is only partly noise: a χ²₁ that counts for less.
  const shapes = halves.map((half) => Math.max(half, 0.5));
  return {
    x,
    basis: constantBasis(x.rows),
    y: ratios.map((ratio, i) => Math.log(Math.max(ratio, standIn) * shapes[i]) - digamma(shapes[i])),
    noise: shapes.map((shape, i) => (trigamma(shape) * shape) / halves[i]),
  };
}

export function logVarianceEstimation(kernel: Kernel, mostSteps?: number): Estimation {
  return {
    contenders: only(kernel),
    restricted: true,
    priors: true,
    logVariance: { lower: -12, upper: 8, prior: { mean: -0.5, sd: 2 } },
    // Heavy tails make sample variances scatter more than χ² says.
    logNoise: { lower: -0.5, upper: 12, prior: { mean: 0, sd: 0.8 } },
    starts: 1,
    mostPoints: 1000,
    tolerance: 0.01,
    mostSteps,
  };
}
