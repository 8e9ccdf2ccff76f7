import type { Kernel } from '@simkrig/kernels';
import type { Spreads } from '../data/frame.js';
import type { NoiseMode } from './evidence.js';
import { fitNoiseSurface } from './from-repeats.js';
import { measuredRows, type NoiseSurface, noiseAt, pooledVariance, totalDegrees } from './surface.js';
import { fitValidatedNoise, type LearnedNoise } from './validated.js';

export interface NoiseProblem {
  readonly noise: NoiseMode;
  readonly noiseKernel: Kernel;
  readonly estimation: { readonly mostSteps?: number };
  /** Whether the noise is cross-validated and its own error allowed for, which a search cannot afford. */
  readonly validates: boolean;
}

/** With these degrees of freedom a site's own runs say more than its neighbours', so leaving it out is no fair test. */
const TELLING_DEGREES = 3.5;
/** Fewer sites than the first cannot be cross-validated. More than the second are too many for an exact process. */
const [FEWEST_VALIDATED, MOST_EXACT] = [20, 1500];

export function learnNoise(spreads: Spreads, problem: NoiseProblem): LearnedNoise {
  const { noise, noiseKernel, estimation, validates } = problem;
  const everywhere = (surface: NoiseSurface): LearnedNoise => ({
    surface,
    atSites: noiseAt(surface, spreads.x),
  });
  if (noise === 'constant') return everywhere({ level: pooledVariance(spreads) });
  const sites = measuredRows(spreads).length;
  const areTelling = totalDegrees(spreads) >= TELLING_DEGREES * sites;
  if (sites > MOST_EXACT || (validates && sites >= FEWEST_VALIDATED && !areTelling))
    return fitValidatedNoise(spreads, noiseKernel, estimation.mostSteps);
  const surface = fitNoiseSurface(spreads, noiseKernel, estimation.mostSteps);
  return everywhere(validates ? surface : { ...surface, uncertainty: undefined });
}
