import { type DenseMatrix, scaleAndAdd, toDense, toRows } from '@simkrig/linalg';
import type { Conditioned } from '../core/conditioning.js';
import { type Approximation, selectSites } from '../core/inducing/approximation.js';
import { leaveOutOfCompressed } from '../core/inducing/compress.js';
import { logLikelihood, misfitScale } from '../core/likelihood.js';
import type { FittedSharing } from '../core/shared-seeds/observations.js';
import { type Frame, type Observations, type ScaledSites, type Spreads, scaleSites } from '../data/frame.js';
import { sampleRows } from '../data/sample.js';
import { scalePoints } from '../data/scaling.js';
import type { Site } from '../data/sites.js';
import type { NoiseMode } from '../noise/evidence.js';
import { type NoiseSurface, noiseAt } from '../noise/surface.js';

/** All that a fitted model holds. */
export interface ModelState {
  readonly sites: readonly Site[];
  readonly frame: Frame;
  readonly fit: Conditioned;
  /** A function, because with sample noise it is fitted only if someone asks. */
  readonly surface: () => NoiseSurface;
  readonly noise: NoiseMode;
  readonly nu?: number;
  /** A factor on every posterior variance, for the error in the hyperparameters. */
  readonly inflation: number;
  /** Squared errors at new points over those of leaving one out. `inflation` and the surface include it. */
  readonly optimism?: number;
  readonly notes: readonly string[];
  /** Given when `fit` holds the sites in compressed form. */
  readonly approximation?: Approximation;
  readonly sharedNoise?: FittedSharing;
}

/** The variance of each site's mean, in scaled units. `learned` gives that of one run at each, if it is needed. */
export function meanNoise(
  sites: readonly Site[],
  spreads: Spreads,
  mode: NoiseMode,
  learned: () => Float64Array,
): Float64Array {
  const own = (site: Site): boolean => mode === 'sample' && site.degrees > 0;
  const modelled = sites.every(own) ? spreads.variance : learned();
  return Float64Array.from(sites, (site, i) => (own(site) ? spreads.variance[i] : modelled[i]) / site.count);
}

/** One observation for each site, under a noise surface that is already fitted. */
export function observeSites(
  sites: readonly Site[],
  scaled: ScaledSites,
  mode: NoiseMode,
  surface: () => NoiseSurface,
): Observations {
  return { ...scaled, noise: meanNoise(sites, scaled, mode, () => noiseAt(surface(), scaled.x)) };
}

/** For each point of a model's `data`, in that order. */
export interface LeaveOneOut {
  /** The prediction from all other points, with the same hyperparameters. */
  readonly mean: Float64Array;
  /** Infinite where the other points cannot fix the trend. */
  readonly variance: Float64Array;
  /** (sample mean - prediction) / its sd, noise included. About standard normal if the model is right. */
  readonly standardized: Float64Array;
}

export function leaveSitesOut(state: ModelState): LeaveOneOut {
  const { fit, frame, sites, approximation, inflation, nu, optimism = 1 } = state;
  const { offset, scale } = frame.scaling;
  const data = approximation ? { ...scaleSites(frame, sites), noise: approximation.noise } : fit.data;
  const { residual, variance } = approximation
    ? leaveOutOfCompressed(fit, data, approximation.unexplained)
    : fit.leaveOneOut();
  const unknown = variance.map((value, i) => inflation * Math.max(0, value - data.noise[i]));
  // The t-process rescales by the misfit of the other points.
  const spread = variance.map((value, i) =>
    misfitScale(nu, fit.misfit - residual[i] ** 2 / value, fit.data.y.length - 1),
  );
  return {
    mean: data.y.map((own, i) => offset + scale * (own - residual[i])),
    variance: unknown.map((value, i) => value * spread[i] * scale ** 2),
    standardized: residual.map(
      (value, i) => value / Math.sqrt((unknown[i] / optimism + data.noise[i]) * spread[i]),
    ),
  };
}

/** Of the sample means, in their own units. */
export function logLikelihoodOf({ fit, nu, sites, frame, approximation }: ModelState): number {
  const rest = approximation?.logRemainder ?? -sites.length * Math.log(frame.scaling.scale);
  return logLikelihood(fit, { restricted: false, nu }) + rest;
}

/** The variance of one run. */
export function runNoise({ frame: { scaling }, surface }: ModelState, points: DenseMatrix): Float64Array {
  return noiseAt(surface(), scalePoints(scaling, points)).map((value) => value * scaling.scale ** 2);
}

export function levelCorrelations({ fit: { process }, frame }: ModelState, column: number): number[][] {
  const { columns } = frame.scaling;
  const factor = columns[column];
  if (factor?.kind !== 'level')
    throw new RangeError(`Column ${column} is not categorical. Name it in the option "categorical".`);
  const rowAt = (level: number, position: number): number[] =>
    columns.map(({ kind }, j) => (j === column ? level : kind === 'number' ? position : 0));
  const at = (position: number): DenseMatrix =>
    toDense(factor.levels.map((_, level) => rowAt(level, position)));
  const shared = process.kernel.fill(process.values, at(0), at(0));
  // Taking off the covariance at an endless distance leaves out each level's own constant mean.
  if (columns.some(({ kind }) => kind === 'number'))
    scaleAndAdd(shared.data, 1, process.kernel.fill(process.values, at(0), at(1e30)).data, -1);
  const rows = toRows(shared);
  return rows.map((row, r) => row.map((value, s) => value / Math.sqrt(rows[r][r] * rows[s][s])));
}

/** Enough to check a model's coverage to within a point. */
export const THINNED_SITES = 4000;

export function thinState(state: ModelState): ModelState {
  const { sites, approximation } = state;
  if (!approximation) return state;
  const rows = sampleRows(sites.length, THINNED_SITES);
  return { ...state, sites: rows.map((row) => sites[row]), approximation: selectSites(approximation, rows) };
}
