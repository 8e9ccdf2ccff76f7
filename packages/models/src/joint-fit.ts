// The process and the noise are estimated together, since each is needed to tell the other.
import type { Kernel } from '@simkrig/kernels';
import { type Conditioned, condition, type Observations } from './conditioning.js';
import { reconcileConflicts } from './conflicts.js';
import type { Site } from './data.js';
import { type Estimation, estimate } from './estimate.js';
import type { ScaledSites } from './frame.js';
import {
  FEWEST_RESIDUAL_DEGREES,
  hasManySingles,
  judgeRepeats,
  type NoiseMode,
  withResiduals,
} from './noise/evidence.js';
import { fitNoiseSurface } from './noise/from-repeats.js';
import {
  type NoiseSurface,
  pooledVariance,
  type Spreads,
  scaleLevel,
  totalDegrees,
} from './noise/surface.js';
import { once } from './once.js';
import { meanNoise } from './state.js';

export interface FitProblem {
  readonly sites: readonly Site[];
  readonly noiseKernel: Kernel;
  readonly scaled: ScaledSites;
  readonly noise: NoiseMode;
  readonly estimation: Estimation;
  /** A kernel with few parameters, to fall back on if the default's overfit. */
  readonly fallback?: Kernel;
}

export interface JointFit {
  readonly fit: Conditioned;
  readonly surface: () => NoiseSurface;
  /** As asked, except that without repeats there are no sample variances to take. */
  readonly noise: NoiseMode;
  /** The points whose disagreement with a near twin was counted as noise. */
  readonly conflicts: number;
  /** Squared errors at new points over those of leaving one out, where that was measured. The surface includes it. */
  readonly optimism?: number;
}

/** Where the search for the noise starts when no point was repeated, as a share of the means' variance. */
export const GUESSED_NOISE = 0.03;

export function fitJointly(problem: FitProblem): JointFit {
  const { sites, scaled, noise } = problem;
  const repeats = judgeRepeats(sites, noise);
  if (repeats === 'ample') return fitGivenNoise(problem, lazySurface(problem, scaled));
  const first =
    repeats === 'none'
      ? fitWithNoiseLevel(problem, () => ({ level: GUESSED_NOISE }), 0)
      : fitWithNoiseLevel(problem, lazySurface(problem, scaled), totalDegrees(scaled));
  const refined = noise !== 'constant' && hasManySingles(sites) ? refineFromResiduals(problem, first) : first;
  return repeats === 'none' && noise === 'sample' ? { ...refined, noise: 'learned' } : refined;
}

function fitGivenNoise(problem: FitProblem, surface: () => NoiseSurface): JointFit {
  const { estimation, noise } = problem;
  const observations = observationsUnder(problem, surface);
  const conflicts = reconcileConflicts(observations);
  const process = (estimation.frozen && estimation.start) || estimate(observations, estimation).process;
  return { fit: condition(process, observations), surface, noise, conflicts };
}

/** Keeps the surface's shape and estimates its level, which is known beforehand to so many degrees of freedom. */
function fitWithNoiseLevel(problem: FitProblem, shape: () => NoiseSurface, degrees: number): JointFit {
  const observations = observationsUnder(problem, shape);
  // A variance with ν degrees of freedom is known to a log sd of √(2/ν).
  const logNoise = { lower: -22, upper: 8, prior: { mean: 0, sd: degrees > 0 ? Math.sqrt(2 / degrees) : 4 } };
  const { process, noiseMultiplier } = estimate(observations, { ...problem.estimation, logNoise });
  const noise = observations.noise.map((value) => value * noiseMultiplier);
  return {
    fit: condition(process, { ...observations, noise }),
    surface: once(() => scaleLevel(shape(), noiseMultiplier)),
    noise: problem.noise,
    conflicts: 0,
  };
}

/** Twice fits the noise surface to the residuals too, and the process to that surface. */
function refineFromResiduals(problem: FitProblem, first: JointFit): JointFit {
  let latest = first;
  for (let pass = 0; pass < 2; pass++) {
    const spreads = withResiduals(
      problem.scaled,
      problem.sites,
      latest.fit.data.noise,
      latest.fit.leaveOneOut(),
    );
    const degrees = totalDegrees(spreads);
    if (degrees < FEWEST_RESIDUAL_DEGREES) break;
    const start = latest.fit.process;
    const contenders = [{ kernel: start.kernel, handicap: 0 }];
    const estimation = { ...problem.estimation, start, starts: 0, contenders };
    latest = fitWithNoiseLevel({ ...problem, estimation }, lazySurface(problem, spreads), degrees / 4);
  }
  return latest;
}

function observationsUnder({ sites, scaled, noise }: FitProblem, surface: () => NoiseSurface): Observations {
  return { ...scaled, noise: meanNoise(sites, scaled, noise, surface) };
}

function lazySurface({ noise, noiseKernel, estimation }: FitProblem, spreads: Spreads): () => NoiseSurface {
  return once(() =>
    noise === 'constant'
      ? { level: pooledVariance(spreads) }
      : { ...fitNoiseSurface(spreads, noiseKernel, estimation.mostSteps), uncertainty: undefined },
  );
}
