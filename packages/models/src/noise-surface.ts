import type { Kernel } from '@simkrig/kernels';
import { type DenseMatrix, multiplyVector, selectRows } from '@simkrig/linalg';
import { digamma, trigamma } from '@simkrig/stats';
import { eachBlock } from './blocks.js';
import { type Conditioned, condition } from './conditioning.js';
import { estimate } from './estimate.js';
import { constantBasis } from './trend.js';

/** The variance of one run, in scaled units: level × exp(Σ weights[i] k(x, centres[i])). */
export interface NoiseSurface {
  readonly level: number;
  readonly shape?: {
    readonly kernel: Kernel;
    readonly values: Float64Array;
    readonly centres: DenseMatrix;
    readonly weights: Float64Array;
  };
}

/** Sample variances and their degrees of freedom, which are 0 where there is none. */
export interface Spreads {
  readonly x: DenseMatrix;
  readonly variance: Float64Array;
  readonly degrees: Float64Array;
}

export function noiseAt({ level, shape }: NoiseSurface, points: DenseMatrix): Float64Array {
  const out = new Float64Array(points.rows).fill(level);
  if (!shape) return out;
  eachBlock(points, shape.centres.rows, (block, first, work) => {
    const logs = multiplyVector(shape.kernel.fill(shape.values, block, shape.centres, work), shape.weights);
    for (let i = 0; i < logs.length; i++) out[first + i] *= Math.exp(logs[i]);
  });
  return out;
}

export function pooledVariance({ variance, degrees }: Spreads): number {
  const total = degrees.reduce((sum, value) => sum + value, 0);
  return total > 0 ? variance.reduce((sum, value, i) => sum + (value * degrees[i]) / total, 0) : 0;
}

/**
 * A Gaussian process for the log variance. Its hyperparameters come from the log sample variances, whose bias
 * and variance are digamma and trigamma terms. The surface is then the mode under the gamma likelihood, which,
 * unlike the logs, is unbiased for skewed or 0/1 noise and takes zero variances as they are.
 */
export function fitNoiseSurface(spreads: Spreads, kernel: Kernel, mostSteps?: number): NoiseSurface {
  const level = pooledVariance(spreads);
  const rows = [...spreads.degrees.keys()].filter((i) => spreads.degrees[i] > 0);
  if (level === 0 || rows.length < 3) return { level };
  const ratios = Float64Array.from(rows, (i) => spreads.variance[i] / level);
  const halves = Float64Array.from(rows, (i) => spreads.degrees[i] / 2);
  const standIn =
    0.5 * ratios.reduce((least, ratio) => (ratio > 1e-20 ? Math.min(least, ratio) : least), Infinity);
  // Under one degree of freedom is a residual that is only partly noise: a χ²₁ that counts for less.
  const shapes = halves.map((half) => Math.max(half, 0.5));
  const data = {
    x: selectRows(spreads.x, rows),
    basis: constantBasis(rows.length),
    y: ratios.map((ratio, i) => Math.log(Math.max(ratio, standIn) * shapes[i]) - digamma(shapes[i])),
    noise: shapes.map((shape, i) => (trigamma(shape) * shape) / halves[i]),
  };
  const { process, noiseMultiplier } = estimate(data, {
    contenders: [{ kernel, handicap: 0 }],
    restricted: true,
    priors: true,
    logVariance: { lower: -12, upper: 8, prior: { mean: -0.5, sd: 2 } },
    // Heavy tails make sample variances scatter more than χ² says.
    logNoise: { lower: -0.5, upper: 12, prior: { mean: 0, sd: 0.8 } },
    starts: 1,
    mostPoints: 1000,
    tolerance: 0.01,
    mostSteps,
  });
  const fit = gammaMode(
    condition(process, { ...data, noise: data.noise.map((v) => v * noiseMultiplier) }),
    ratios,
    halves.map((half) => half / noiseMultiplier),
  );
  return {
    level: level * Math.exp(fit.coefficients[0]),
    shape: { kernel, values: process.values, centres: data.x, weights: fit.weights },
  };
}

/** Reweighted least squares, with the larger of expected and observed information, so no step overshoots. */
function gammaMode(start: Conditioned, ratios: Float64Array, information: Float64Array): Conditioned {
  let fit = start;
  const fitted = ({ data, weights, process }: Conditioned): Float64Array =>
    data.y.map((y, i) => y - (weights[i] * data.noise[i]) / process.variance);
  for (let step = 0, logs = fitted(fit); step < 8; step++) {
    const excess = ratios.map((ratio, i) => ratio / Math.exp(logs[i]));
    const y = excess.map((value, i) => logs[i] + (value - 1) / Math.max(1, value));
    const noise = excess.map((value, i) => 1 / (information[i] * Math.max(1, value)));
    fit = condition(fit.process, { ...fit.data, y, noise });
    const previous = logs;
    logs = fitted(fit);
    if (logs.reduce((sum, log, i) => sum + (log - previous[i]) ** 2, 0) < 4e-4 * logs.length) break;
  }
  return fit;
}
