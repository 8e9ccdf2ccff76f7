// The process and the noise are estimated together, since each is needed to tell the other.

import type { Kernel } from '@simkrig/kernels';
import { type Conditioned, condition } from '../core/conditioning.js';
import type { Observations, ScaledSites } from '../data/frame.js';
import type { Site } from '../data/sites.js';
import { type Estimate, type Estimation, estimate, only, resuming } from '../estimation/estimate.js';
import {
  FEWEST_RESIDUAL_DEGREES,
  hasFewRepeats,
  hasManySingles,
  judgeRepeats,
  withResiduals,
} from '../noise/evidence.js';
import { learnNoise, type NoiseProblem } from '../noise/learn.js';
import { robustLeaveOneOut } from '../noise/robust-residuals.js';
import { pooledVariance, scaleLevel, totalDegrees } from '../noise/surface.js';
import type { LearnedNoise } from '../noise/validated.js';
import { once } from '../once.js';
import { reconcileConflicts } from './conflicts.js';
import { mayOverfit, meanSquare, optimismOf, overfits } from './overfit.js';
import { type ModelState, meanNoise } from './state.js';

/** Until the noise's shape is settled, the process is estimated on this many points. */
const PILOT_POINTS = 500;
/** Variances of tails that may be heavy count for this share of their degrees of freedom. */
const TRUSTED_SHARE = 0.25;
/** Of the log posterior. Each step on all points is dear, and a gain of this size changes no prediction. */
const FINAL_TOLERANCE = 0.3;
/** Of the squared error when a point is left out, the share that the plain model must put down to noise. */
const LEAST_NOISE_SHARE = 0.6;
const LOG_MULTIPLIER = { lower: -22, upper: 8, prior: { mean: 0, sd: 4 } };

/** Where the search for the noise starts when no point was repeated, as a share of the means' variance. */
const GUESSED_NOISE = 0.03;
const LEAST_GUESSED_NOISE = 1e-6;

export interface FitProblem extends NoiseProblem {
  readonly sites: readonly Site[];
  readonly scaled: ScaledSites;
  readonly estimation: Estimation;
  /** A kernel with few parameters, to fall back on if the default's overfit. */
  readonly fallback?: Kernel;
}

export interface JointFit extends Pick<ModelState, 'fit' | 'surface' | 'optimism' | 'approximation'> {
  readonly notes?: readonly string[];
}

/** A process, and the noise at the level that was estimated with it. */
interface Stage extends LearnedNoise {
  readonly found: Estimate;
  /** The estimation that would carry on from here. */
  readonly next: Estimation;
  readonly fit: () => Conditioned;
}

export function fitExactly(problem: FitProblem): JointFit {
  const { sites, noise, estimation, validates } = problem;
  if (judgeRepeats(sites, noise) === 'ample') return fitGivenNoise(problem);
  const finish = ({ fit, surface }: Stage): JointFit => ({ fit: fit(), surface: () => surface });
  if (!hasManySingles(sites)) return finish(fitFromRepeats(problem));

  const pilot = validates ? fitPilot(problem) : fitFromRepeats(problem);
  const stage = refineOnAll(problem, noise === 'learned' ? shapeNoise(problem, pilot) : pilot);
  if (estimation.frozen || !estimation.priors || !validates) return finish(stage);
  const optimism = optimismOf(stage.fit(), stage.next);
  return { ...finish({ ...stage, surface: scaleLevel(stage.surface, optimism) }), optimism };
}

function fitGivenNoise(problem: FitProblem): JointFit {
  const { sites, scaled, estimation, noise } = problem;
  const learned = once(() => learnNoise(scaled, problem));
  const data = { ...scaled, noise: meanNoise(sites, scaled, noise, () => learned().atSites) };
  const conflicts = reconcileConflicts(data);
  const note = `${conflicts} nearly equal points disagree by more than their noise; the difference counts as noise.`;
  const process = (estimation.frozen && estimation.start) || estimate(data, estimation).process;
  return {
    fit: condition(process, data),
    surface: () => learned().surface,
    notes: conflicts > 0 ? [note] : [],
  };
}

/** With repeats at most points, they give the noise its shape. With a few points in all, nothing does. */
function fitFromRepeats(problem: FitProblem): Stage {
  const { sites, scaled, noise, estimation } = problem;
  if (hasFewRepeats(sites, noise)) return fitConstantNoise(problem, guessedLevel(problem), estimation);
  const repeats = { ratio: 1, degrees: totalDegrees(scaled) };
  return estimateLevel(problem, learnNoise(scaled, problem), { ...estimation, repeats });
}

/** Under constant noise: the kernel that was asked for, or the plain one if that overfits. */
function fitPilot(problem: FitProblem): Stage {
  const { fallback } = problem;
  const isSubset = problem.estimation.mostPoints !== undefined && problem.sites.length > PILOT_POINTS;
  const estimation = {
    ...problem.estimation,
    ...(isSubset && { mostPoints: PILOT_POINTS, tolerance: FINAL_TOLERANCE }),
  };
  const rich = fitConstantNoise(problem, guessedLevel(problem), estimation);
  if (!(fallback && mayOverfit(rich.fit()))) return rich;
  // The plain model may not pass through the runs, as the rich one does when it takes spikes for the surface.
  const logNoise = { ...LOG_MULTIPLIER, lower: Math.log(LEAST_NOISE_SHARE) };
  const plainly = { ...estimation, contenders: only(fallback), logNoise, slack: 1, starts: 1 };
  const plain = fitConstantNoise(problem, meanSquare(rich.fit()), plainly);
  if (!overfits(rich.fit(), plain.fit())) return rich;
  return fitConstantNoise(problem, meanSquare(plain.fit()), resuming(plainly, plain.found));
}

/** Twice fits the noise to the residuals too, and the process to that noise, unless it proves constant. */
function shapeNoise(problem: FitProblem, first: Stage): Stage {
  const { scaled, sites, estimation } = problem;
  let stage = first;
  for (let pass = 0; pass < 2; pass++) {
    estimation.onProgress?.({ step: 'noise', points: sites.length });
    const spreads = withResiduals(scaled, sites, stage.fit().data.noise, robustLeaveOneOut(stage.fit()));
    const degrees = totalDegrees(spreads);
    if (degrees < FEWEST_RESIDUAL_DEGREES) break;
    const learned = learnNoise(spreads, problem);
    if (!learned.surface.shape) break;
    const repeats = { ratio: 1, degrees: TRUSTED_SHARE * degrees };
    stage = estimateLevel(problem, learned, { ...stage.next, repeats, logNoise: LOG_MULTIPLIER });
  }
  return stage;
}

function refineOnAll(problem: FitProblem, stage: Stage): Stage {
  const { mostPoints } = problem.estimation;
  if (stage.found.curvature.points >= Math.min(problem.sites.length, mostPoints ?? Infinity)) return stage;
  return estimateLevel(problem, stage, { ...stage.next, mostPoints, tolerance: FINAL_TOLERANCE });
}

/**
 * A round of a search takes few steps, and too high a start would pass fine detail off as noise, so it starts from what
 * any repeats show. A fit that figures are read from does not, since a few repeats may agree by chance.
 */
function guessedLevel({ scaled, validates, estimation }: FitProblem): number {
  const pooled = pooledVariance(scaled);
  const isHurried = !validates && estimation.mostSteps !== undefined;
  return Math.max(pooled > 0 && isHurried ? LEAST_GUESSED_NOISE : GUESSED_NOISE, pooled);
}

/** The search for the noise starts at `level`. */
function fitConstantNoise(problem: FitProblem, level: number, estimation: Estimation): Stage {
  const { scaled, sites, noise } = problem;
  const degrees = judgeRepeats(sites, noise) === 'none' ? 0 : TRUSTED_SHARE * totalDegrees(scaled);
  const repeats = { ratio: pooledVariance(scaled) / level, degrees };
  const constant = { surface: { level }, atSites: scaled.y.map(() => level) };
  return estimateLevel(problem, constant, { ...estimation, repeats });
}

/** Keeps the noise's shape, and estimates its level together with the process. */
function estimateLevel(problem: FitProblem, learned: LearnedNoise, estimation: Estimation): Stage {
  const { repeats, logNoise = LOG_MULTIPLIER } = estimation;
  const found = estimate(observationsUnder(problem, learned), { ...estimation, logNoise });
  const factor = found.noiseMultiplier;
  const leveled = {
    surface: scaleLevel(learned.surface, factor),
    atSites: learned.atSites.map((variance) => variance * factor),
  };
  const next = {
    ...resuming(estimation, found),
    repeats: repeats && { ...repeats, ratio: repeats.ratio / factor },
    logNoise: { ...logNoise, lower: logNoise.lower - Math.log(factor) },
  };
  const fit = once(() => condition(found.process, observationsUnder(problem, leveled)));
  return { ...leveled, found, next, fit };
}

function observationsUnder({ scaled, sites }: FitProblem, { atSites }: LearnedNoise): Observations {
  return { ...scaled, noise: atSites.map((variance, i) => variance / sites[i].count) };
}
