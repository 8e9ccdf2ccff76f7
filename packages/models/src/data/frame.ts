import { type DenseMatrix, toDense } from '@simkrig/linalg';
import type { KrigingOptions, Trend } from './options.js';
import { chooseScaling, type Scaling, scalePoints } from './scaling.js';
import type { Site } from './sites.js';
import { combineBasis, independentCombinations, rawBasis } from './trend.js';

/** Scaled points with their regressors. */
export interface Inputs {
  readonly x: DenseMatrix;
  readonly basis: DenseMatrix;
}

export interface Observations extends Inputs {
  readonly y: Float64Array;
  /** The variance of each y's own noise. */
  readonly noise: Float64Array;
  /** The covariance of any further noise, which they have in common. */
  readonly shared?: DenseMatrix;
}

/** Sample variances and their degrees of freedom, which are 0 where there is none. */
export interface Spreads {
  readonly x: DenseMatrix;
  readonly variance: Float64Array;
  readonly degrees: Float64Array;
}

/** All that carries the user's points and responses into a model's own units. */
export interface Frame {
  readonly scaling: Scaling;
  readonly trend: Trend;
  readonly combinations: readonly number[][];
}

export function chooseFrame(sites: readonly Site[], options: KrigingOptions): Frame {
  const { trend = 'constant' } = options;
  const scaling = chooseScaling(sites, options);
  const points = pointsOf(sites);
  return {
    scaling,
    trend,
    combinations: independentCombinations(rawBasis(trend, scaling, points, scalePoints(scaling, points))),
  };
}

export function pointsOf(sites: readonly Site[]): DenseMatrix {
  return toDense(sites.map((site) => site.x));
}

export function toInputs({ scaling, trend, combinations }: Frame, points: DenseMatrix): Inputs {
  const x = scalePoints(scaling, points);
  return { x, basis: combineBasis(rawBasis(trend, scaling, points, x), combinations) };
}

export interface ScaledSites extends Inputs, Spreads {
  readonly y: Float64Array;
}

export function scaleSites(frame: Frame, sites: readonly Site[]): ScaledSites {
  const { offset, scale } = frame.scaling;
  return {
    ...toInputs(frame, pointsOf(sites)),
    y: Float64Array.from(sites, (site) => (site.mean - offset) / scale),
    variance: Float64Array.from(sites, (site) => site.variance / scale / scale),
    degrees: Float64Array.from(sites, (site) => site.degrees),
  };
}
