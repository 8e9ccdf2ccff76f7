// The process and the noise are estimated together, since each is needed to tell the other.
import type { Kernel } from '@simkrig/kernels';
import { type Conditioned, condition, type Observations } from './conditioning.js';
import { reconcileConflicts } from './conflicts.js';
import type { Site } from './data.js';
import { type Estimation, estimate } from './estimate.js';
import type { ScaledSites } from './frame.js';
import { fitNoiseSurface, type NoiseSurface, pooledVariance, type Spreads } from './noise-surface.js';
import { meanNoise, type NoiseMode } from './state.js';

export interface FitProblem {
  readonly sites: readonly Site[];
  readonly noiseKernel: Kernel;
  readonly scaled: ScaledSites;
  readonly noise: NoiseMode;
  readonly estimation: Estimation;
}

export interface JointFit {
  readonly fit: Conditioned;
  readonly surface: () => NoiseSurface;
  /** As asked, except that without repeats there are no sample variances to take. */
  readonly noise: NoiseMode;
  /** The points whose disagreement with a near twin was counted as noise. */
  readonly conflicts: number;
}

/** Where the search for the noise starts when no point was repeated, as a share of the means' variance. */
const GUESSED_NOISE = 0.03;

export function fitJointly(problem: FitProblem): JointFit {
  const { sites, scaled, noise } = problem;
  const repeats = judgeRepeats(sites, noise);
  if (repeats === 'ample') return fitGivenNoise(problem, lazySurface(problem, scaled));
  const first =
    repeats === 'none'
      ? fitWithNoiseLevel(problem, () => ({ level: GUESSED_NOISE }), 0)
      : fitWithNoiseLevel(problem, lazySurface(problem, scaled), totalDegrees(scaled));
  const refined = residualsShapeNoise(problem) ? refineFromResiduals(problem, first) : first;
  return repeats === 'none' && noise === 'sample' ? { ...refined, noise: 'learned' } : refined;
}

/** How much the repeats say about the noise. Short of ample, the scatter of the means must help. */
function judgeRepeats(sites: readonly Site[], mode: NoiseMode): 'none' | 'some' | 'ample' {
  const replicated = sites.filter((site) => site.degrees > 0);
  if (replicated.length === 0) return 'none';
  if (replicated.every((site) => site.variance === 0)) {
    // A few repeats that agree may be copied rows, or 0/1 outputs that agree by chance.
    return replicated.length > sites.length / 2 ? 'ample' : 'none';
  }
  const degrees = replicated.reduce((sum, site) => sum + site.degrees, 0);
  return mode === 'sample' || (degrees >= 200 && replicated.length >= 0.7 * sites.length) ? 'ample' : 'some';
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
    surface: once(() => ({ ...shape(), level: shape().level * noiseMultiplier })),
    noise: problem.noise,
    conflicts: 0,
  };
}

function residualsShapeNoise({ sites, noise }: FitProblem): boolean {
  const singles = sites.filter((site) => site.degrees === 0).length;
  return noise !== 'constant' && sites.length >= 20 && singles > 0.3 * sites.length;
}

/** Twice fits the noise surface to the residuals too, and the process to that surface. */
function refineFromResiduals(problem: FitProblem, first: JointFit): JointFit {
  let latest = first;
  for (let pass = 0; pass < 2; pass++) {
    const spreads = withResiduals(problem, latest.fit);
    const degrees = totalDegrees(spreads);
    // The surface passes so near every point that the residuals say little about the noise.
    if (degrees < 10) break;
    const start = latest.fit.process;
    const contenders = [{ kernel: start.kernel, handicap: 0 }];
    const estimation = { ...problem.estimation, start, starts: 0, contenders };
    latest = fitWithNoiseLevel({ ...problem, estimation }, lazySurface(problem, spreads), degrees / 4);
  }
  return latest;
}

/** Adds each mean's own residual, worth one minus its leverage in degrees of freedom (Smyth & Verbyla 1999). */
function withResiduals({ scaled, sites }: FitProblem, fit: Conditioned): Spreads {
  const { residual, variance } = fit.leaveOneOut();
  const shares = variance.map((total, i) => Math.min(1, fit.data.noise[i] / total));
  const degrees = scaled.degrees.map((own, i) => (own + shares[i] > 0.05 ? own + shares[i] : 0));
  const squares = residual.map(
    (value, i) => scaled.degrees[i] * scaled.variance[i] + sites[i].count * (shares[i] * value) ** 2,
  );
  return {
    x: scaled.x,
    degrees,
    variance: squares.map((sum, i) => (degrees[i] > 0 ? sum / degrees[i] : 0)),
  };
}

function observationsUnder({ sites, scaled, noise }: FitProblem, surface: () => NoiseSurface): Observations {
  return { ...scaled, noise: meanNoise(sites, scaled, noise, surface) };
}

function lazySurface({ noise, noiseKernel, estimation }: FitProblem, spreads: Spreads): () => NoiseSurface {
  return once(() =>
    noise === 'constant'
      ? { level: pooledVariance(spreads) }
      : fitNoiseSurface(spreads, noiseKernel, estimation.mostSteps),
  );
}

function totalDegrees({ degrees }: Spreads): number {
  return degrees.reduce((sum, value) => sum + value, 0);
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
