// What the repeats and the residuals say about the noise.
import type { LeftOut } from '../core/conditioning.js';
import type { Spreads } from '../data/frame.js';
import type { Site } from '../data/sites.js';

export type NoiseMode = 'learned' | 'sample' | 'constant';

/** Short of ample, the scatter of the means must help. */
export function judgeRepeats(sites: readonly Site[], mode: NoiseMode): 'none' | 'some' | 'ample' {
  const replicated = sites.filter((site) => site.degrees > 0);
  if (replicated.length === 0) return 'none';
  if (replicated.every((site) => site.variance === 0)) {
    // A few repeats that agree may be copied rows, or 0/1 outputs that agree by chance.
    return replicated.length > sites.length / 2 ? 'ample' : 'none';
  }
  const degrees = replicated.reduce((sum, site) => sum + site.degrees, 0);
  return mode === 'sample' || (degrees >= 200 && replicated.length >= 0.7 * sites.length) ? 'ample' : 'some';
}

/** Too few to give the noise a shape, or to settle its level. */
export function hasFewRepeats(sites: readonly Site[], mode: NoiseMode): boolean {
  const degrees = sites.reduce((sum, site) => sum + site.degrees, 0);
  return judgeRepeats(sites, mode) === 'none' || degrees < 0.5 * sites.length;
}

export function hasManySingles(sites: readonly Site[]): boolean {
  return sites.length >= 20 && sites.filter((site) => site.degrees === 0).length > 0.3 * sites.length;
}

/** With fewer, the surface passes so near every point that the residuals say little about the noise. */
export const FEWEST_RESIDUAL_DEGREES = 10;

/**
 * Adds each mean's own residual, worth one minus its leverage in degrees of freedom (Smyth & Verbyla 1999).
 * `noise` is the variance that the fit gave each mean.
 */
export function withResiduals(
  repeats: Spreads,
  sites: readonly Site[],
  noise: Float64Array,
  { residual, variance }: LeftOut,
): Spreads {
  const shares = variance.map((total, i) => Math.min(1, noise[i] / total));
  const degrees = repeats.degrees.map((own, i) => (own + shares[i] > 0.05 ? own + shares[i] : 0));
  const squares = residual.map(
    (value, i) => repeats.degrees[i] * repeats.variance[i] + sites[i].count * (shares[i] * value) ** 2,
  );
  return {
    x: repeats.x,
    degrees,
    variance: squares.map((sum, i) => (degrees[i] > 0 ? sum / degrees[i] : 0)),
  };
}
