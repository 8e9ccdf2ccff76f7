import type { Kernel } from '@simkrig/kernels';
import type { NoiseMode } from './evidence.js';
import { fitNoiseSurface } from './from-repeats.js';
import { measuredRows, noiseAt, pooledVariance, type Spreads, totalDegrees } from './surface.js';
import { fitValidatedNoise, type LearnedNoise } from './validated.js';

export interface NoiseProblem {
  readonly noise: NoiseMode;
  readonly noiseKernel: Kernel;
  readonly estimation: { readonly mostSteps?: number };
}

/** With these degrees of freedom a site's own runs say more than its neighbours', so leaving it out is no fair test. */
const TELLING_DEGREES = 3.5;
/** Fewer sites than the first cannot be cross-validated. More than the second are too many for an exact process. */
const [FEWEST_VALIDATED, MOST_EXACT] = [20, 1500];

export function learnNoise(spreads: Spreads, { noise, noiseKernel, estimation }: NoiseProblem): LearnedNoise {
  const sites = measuredRows(spreads).length;
  const areTelling = totalDegrees(spreads) >= TELLING_DEGREES * sites;
  const validates = sites > MOST_EXACT || (sites >= FEWEST_VALIDATED && !areTelling);
  if (noise !== 'constant' && validates) return fitValidatedNoise(spreads, noiseKernel, estimation.mostSteps);
  const surface =
    noise === 'constant'
      ? { level: pooledVariance(spreads) }
      : fitNoiseSurface(spreads, noiseKernel, estimation.mostSteps);
  return { surface, atSites: noiseAt(surface, spreads.x) };
}
