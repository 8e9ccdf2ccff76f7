import type { Parameter } from '@simkrig/kernels';
import { dot, zeros } from '@simkrig/linalg';
import { logNormalPdf, logSumExp, type Random, sumOf } from '@simkrig/stats';
import { logLikelihood } from '../core/likelihood.js';
import { priorPull } from '../estimation/prior.js';
import {
  type AveragingProblem,
  type ConditionedDraw,
  conditionDraw,
  conditionSurely,
  type Draw,
} from './draw.js';
import type { NoiseLevel } from './noise-level.js';

interface Normal {
  readonly mean: number;
  readonly sd: number;
}

/** Priors, for a standardised response: of the log variance without a slope, of what a slope leaves over, and of the slope. */
const FREE_VARIANCE: Normal = { mean: 0.5, sd: 1.5 };
const RESIDUAL_VARIANCE: Normal = { mean: -5, sd: 3 };
const SLOPE: Normal = { mean: 0, sd: 1 };
const LEAST_LOG_VARIANCE = -30;
/** More steps between draws make them less alike, and each costs a factorisation. */
const STEPS_EACH = 8;
const BURN_IN = 2 * STEPS_EACH;
/** The share of steps that try to gain or lose the slope, and of the others that follow the ridge. */
const JUMP_SHARE = 0.35;
const RIDGE_SHARE = 0.3;
/** The share of steps that also move a noise level that is in doubt. */
const NOISE_SHARE = 0.5;
export const LEAST_JITTER = 1e-10;

const logDensity = (value: number, { mean, sd }: Normal): number =>
  logNormalPdf((value - mean) / sd) - Math.log(sd);

/** The slope that weighted least squares suggests. It only guides proposals. */
function likelySlope({ data: { y, noise }, regressor }: AveragingProblem): Normal {
  if (!regressor) return SLOPE;
  const weights = noise.map((value, i) => 1 / (value + regressor.covariance.data[i * (y.length + 1)]));
  const total = (term: (i: number) => number): number => sumOf(weights, (weight, i) => weight * term(i));
  const centre = total((i) => regressor.mean[i]) / total(() => 1);
  const information = 1 + total((i) => (regressor.mean[i] - centre) ** 2);
  return {
    mean: total((i) => (regressor.mean[i] - centre) * y[i]) / information,
    sd: 1.5 / Math.sqrt(information),
  };
}

/** The moves of the chain. Jumps between having a slope and having none let the data decide on the regressor. */
class Proposals {
  readonly #slope: Normal;
  readonly #variance: Normal;

  constructor(
    problem: AveragingProblem,
    start: Draw,
    private readonly parameters: readonly Parameter[],
    private readonly settings: ChainSettings,
  ) {
    this.#slope = likelySlope(problem);
    this.#variance = { mean: start.logVariance, sd: 0.8 };
  }

  jump({ values }: Draw): Draw {
    const { rng } = this.settings;
    const draw = ({ mean, sd }: Normal): number => rng.normal(mean, sd);
    if (rng.uniform() < 0.5) return { values, slope: 0, logVariance: draw(this.#variance) };
    const slope = draw(rng.uniform() < 0.5 ? this.#slope : SLOPE);
    return { values, slope, logVariance: draw(RESIDUAL_VARIANCE) };
  }

  /** It is symmetric, and goes with either kind of move. */
  logNoise({ logNoise }: Draw): number | undefined {
    const { rng, noiseLevel } = this.settings;
    if (!noiseLevel || rng.uniform() >= NOISE_SHARE) return logNoise;
    return rng.normal(logNoise ?? 0, Math.exp(rng.uniform(-1, 1)));
  }

  logJumpDensity({ logVariance, slope }: Draw): number {
    if (slope === 0) return logDensity(logVariance, this.#variance);
    const ofSlope = logSumExp([logDensity(slope, this.#slope), logDensity(slope, SLOPE)]) - Math.LN2;
    return logDensity(logVariance, RESIDUAL_VARIANCE) + ofSlope;
  }

  /** Moves a few values, or all lengthscales with the variance, along the ridge that they share. It is symmetric. */
  wander({ values, slope, logVariance }: Draw): Draw {
    const { rng, movesKernel } = this.settings;
    const size = Math.exp(rng.uniform(-1.8, 0));
    const ridge = rng.uniform() < RIDGE_SHARE ? rng.normal(0, 0.6 * size) : 0;
    const nudge = (value: number, p: number): number => {
      const { name, prior } = this.parameters[p];
      if (ridge !== 0) return name === 'logLengthscale' ? value + ridge : value;
      return rng.uniform() < 2 / values.length ? rng.normal(value, size * prior.sd) : value;
    };
    const movesVariance = movesKernel || slope !== 0;
    return {
      values: movesKernel ? values.map(nudge) : values,
      slope: slope === 0 ? 0 : rng.normal(slope, size * this.#slope.sd),
      logVariance: movesVariance ? rng.normal(logVariance + 3 * ridge, 1.2 * size) : logVariance,
    };
  }
}

export interface ChainSettings {
  readonly draws: number;
  readonly rng: Random;
  /** False holds the kernel at the start. */
  readonly movesKernel: boolean;
  /** Without it the noise is held. */
  readonly noiseLevel?: NoiseLevel;
}

/** Draws models from their posterior by Metropolis-Hastings. A draw is repeated when the chain has not moved. */
export function sampleDraws(
  problem: AveragingProblem,
  start: Draw,
  settings: ChainSettings,
): ConditionedDraw[] {
  const { kernel, data, regressor, nu } = problem;
  const { rng, noiseLevel } = settings;
  const parameters = kernel.parameters(data.x.columns);
  const proposals = new Proposals(problem, start, parameters, settings);
  const work = zeros(data.y.length, data.y.length);
  const isAllowed = ({ values, logVariance }: Draw): boolean =>
    logVariance > LEAST_LOG_VARIANCE &&
    parameters.every(({ lower, upper }, p) => values[p] >= lower && values[p] <= upper);
  const logPosterior = (draw: ConditionedDraw): number =>
    logPrior(draw, parameters) +
    (noiseLevel?.(draw.logNoise ?? 0) ?? 0) +
    logLikelihood(draw.fit, { restricted: true, nu });

  let current = conditionSurely(start, problem, LEAST_JITTER);
  const { jitter } = current.fit.factorization;
  let density = logPosterior(current);
  const draws: ConditionedDraw[] = [];
  for (let step = -BURN_IN; draws.length < settings.draws; step++) {
    const jumping = regressor !== undefined && rng.uniform() < JUMP_SHARE;
    const moved = jumping ? proposals.jump(current) : proposals.wander(current);
    const proposal = { ...moved, logNoise: proposals.logNoise(current) };
    const next = isAllowed(proposal) && conditionDraw(proposal, problem, [jitter], work);
    if (next) {
      const nextDensity = logPosterior(next);
      const asymmetry = jumping ? proposals.logJumpDensity(current) - proposals.logJumpDensity(next) : 0;
      if (Math.log(rng.uniform()) < nextDensity - density + asymmetry)
        [current, density] = [next, nextDensity];
    }
    if (step >= 0 && step % STEPS_EACH === 0) draws.push(current);
  }
  return draws;
}

function logPrior({ logVariance, values, slope }: Draw, parameters: readonly Parameter[]): number {
  const gaps = values.map((value, p) => value - parameters[p].prior.mean);
  const ofKernel = -0.5 * dot(gaps, priorPull(parameters, gaps));
  if (slope === 0) return ofKernel + logDensity(logVariance, FREE_VARIANCE);
  return ofKernel + logDensity(logVariance, RESIDUAL_VARIANCE) + logDensity(slope, SLOPE);
}
