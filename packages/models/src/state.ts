import type { Conditioned, Observations } from './conditioning.js';
import type { Site } from './data.js';
import type { Frame } from './frame.js';
import { type NoiseSurface, noiseAt, type Spreads } from './noise-surface.js';
import type { FittedSharing } from './shared-seeds/observations.js';

export type NoiseMode = 'learned' | 'sample' | 'constant';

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
  readonly notes: readonly string[];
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
