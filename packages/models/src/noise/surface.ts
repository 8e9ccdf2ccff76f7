import type { Kernel } from '@simkrig/kernels';
import { type DenseMatrix, multiplyVector, selectRows } from '@simkrig/linalg';
import { sumOf } from '@simkrig/stats';
import { eachBlock } from '../core/blocks.js';
import { type Conditioned, condition } from '../core/conditioning.js';
import type { Spreads } from '../data/frame.js';
import { pickRows } from '../data/sample.js';
import { constantBasis } from '../data/trend.js';

export interface NoiseShape {
  readonly kernel: Kernel;
  readonly values: Float64Array;
  readonly centres: DenseMatrix;
  readonly weights: Float64Array;
}

/** The variance of one run, in scaled units: level × exp(Σ weights[i] k(x, centres[i]) + s²(x) / 2). */
export interface NoiseSurface {
  readonly level: number;
  readonly shape?: NoiseShape;
  /** Its variance is s², that of the log variance. Without it s² is 0. Its mean is not used. */
  readonly uncertainty?: Conditioned;
  /** The variance is never less than this. */
  readonly floor?: number;
}

/** Far from the data a log-normal's mean is all tail, so s² counts up to this. */
const LARGEST_LOG_VARIANCE = 2;

/** The log of a log-normal's mean over its median. */
export function logAllowance(logVariance: number): number {
  return Math.min(logVariance, LARGEST_LOG_VARIANCE) / 2;
}

export function noiseAt(
  { level, shape, uncertainty, floor = 0 }: NoiseSurface,
  points: DenseMatrix,
): Float64Array {
  const out = new Float64Array(points.rows).fill(level);
  if (!shape) return out;
  eachBlock(points, shape.centres.rows, (block, first, work) => {
    const cross = shape.kernel.fill(shape.values, block, shape.centres, work);
    const logs = multiplyVector(cross, shape.weights);
    const unsure = uncertainty?.marginals({ x: block, basis: constantBasis(block.rows) }, cross).variance;
    for (let i = 0; i < logs.length; i++)
      out[first + i] *= Math.exp(unsure ? logs[i] + logAllowance(unsure[i]) : logs[i]);
  });
  return out.map((variance) => Math.max(floor, variance));
}

/** For a process with this `variance`, whose value at each centre was measured with the variance `noise`. */
export function uncertaintyOf(shape: NoiseShape, variance: number, noise: Float64Array): Conditioned {
  const { kernel, values, centres: x } = shape;
  return condition(
    { kernel, values, variance },
    { x, basis: constantBasis(x.rows), y: noise.map(() => 0), noise },
  );
}

export function scaleLevel(surface: NoiseSurface, factor: number): NoiseSurface {
  const { level, floor } = surface;
  return { ...surface, level: level * factor, floor: floor && floor * factor };
}

export function totalDegrees({ degrees }: Spreads): number {
  return sumOf(degrees);
}

export function pooledVariance(spreads: Spreads): number {
  const { variance, degrees } = spreads;
  const total = totalDegrees(spreads);
  return total > 0 ? variance.reduce((sum, value, i) => sum + (value * degrees[i]) / total, 0) : 0;
}

/** The rows that have a sample variance. */
export function measuredRows({ degrees }: Spreads): number[] {
  return [...degrees.keys()].filter((i) => degrees[i] > 0);
}

/** Each sample variance over the pooled one. It is about gamma distributed, with `halves` as its shape. */
export interface VarianceRatios {
  readonly x: DenseMatrix;
  readonly ratios: Float64Array;
  readonly halves: Float64Array;
}

export function varianceRatios(spreads: Spreads, rows: readonly number[], level: number): VarianceRatios {
  return {
    x: selectRows(spreads.x, rows),
    ratios: pickRows(spreads.variance, rows).map((variance) => variance / level),
    halves: pickRows(spreads.degrees, rows).map((degrees) => degrees / 2),
  };
}
