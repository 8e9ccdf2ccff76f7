import type { Conditioned, LeftOut, Observations } from './conditioning.js';
import type { Site } from './data.js';
import { type Frame, scaleSites } from './frame.js';
import { type Approximation, selectSites } from './inducing/approximation.js';
import { leaveOutOfCompressed } from './inducing/left-out.js';
import type { NoiseMode } from './noise/evidence.js';
import { type NoiseSurface, noiseAt, type Spreads } from './noise/surface.js';
import type { Tails } from './noise/tails.js';
import { sampleRows } from './sample.js';
import type { FittedSharing } from './shared-seeds/observations.js';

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
  /** The shape of one run's noise. A function, because it is fitted only if someone asks. Default: normal. */
  readonly tails?: () => Tails;
  /** Given when `fit` holds the sites in compressed form. */
  readonly approximation?: Approximation;
  readonly sharedNoise?: FittedSharing;
  /** With shared noise: the same runs, with each site's blocks of seeds apart. It is not stored. */
  readonly byBlock?: Observations;
}

/** The variance of each site's mean, in scaled units. */
export function meanNoise(
  sites: readonly Site[],
  spreads: Spreads,
  mode: NoiseMode,
  surface: () => NoiseSurface,
): Float64Array {
  const own = (site: Site): boolean => mode === 'sample' && site.degrees > 0;
  const learned = sites.every(own) ? spreads.variance : noiseAt(surface(), spreads.x);
  return Float64Array.from(sites, (site, i) => (own(site) ? spreads.variance[i] : learned[i]) / site.count);
}

/** For each site, its scaled mean and that mean's noise, and how the others predict it. */
export function leaveSitesOut(state: ModelState): LeftOut & Pick<Observations, 'y' | 'noise'> {
  const { fit, frame, sites, approximation } = state;
  if (!approximation) return { ...fit.data, ...fit.leaveOneOut() };
  const data = { ...scaleSites(frame, sites), noise: approximation.noise };
  return { y: data.y, noise: data.noise, ...leaveOutOfCompressed(fit, data, approximation.unexplained) };
}

/** Enough to check a model's coverage to within a point. */
export const THINNED_SITES = 4000;

export function thinState(state: ModelState): ModelState {
  const { sites, approximation } = state;
  if (!approximation) return state;
  const rows = sampleRows(sites.length, THINNED_SITES);
  return { ...state, sites: rows.map((row) => sites[row]), approximation: selectSites(approximation, rows) };
}
