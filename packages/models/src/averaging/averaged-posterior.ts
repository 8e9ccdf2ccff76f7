import { type DenseMatrix, scaleAndAdd } from '@simkrig/linalg';
import { Moments, type Random } from '@simkrig/stats';
import type { Replicates, Summaries } from '../data.js';
import { fitForSearch } from '../fit.js';
import { FittedModel } from '../model.js';
import type { KrigingModel } from '../model-types.js';
import type { MeanAndSpread, Targets } from '../moments.js';
import type { KrigingOptions } from '../options.js';
import type { ModelState } from '../state.js';
import { sampleDraws } from './chain.js';
import type { AveragingProblem, ConditionedDraw, Draw } from './draw.js';
import { predictMixture } from './mixture.js';
import { fitNoiseRegressor, type NoiseRegressor } from './noise-regressor.js';

export interface AveragingOptions extends KrigingOptions {
  /** How many models are drawn from their posterior. */
  readonly draws: number;
  readonly rng: Random;
  /** False keeps the best single model's kernel in every draw. */
  readonly averaging?: boolean;
  /** Lets the noise sd serve as a regressor of the mean. These are the options of its own model. */
  readonly regressor?: KrigingOptions;
}

/** `values` has the runs behind each summary. */
export function fitAveraged(data: Summaries & Replicates, options: AveragingOptions): AveragedPosterior {
  const { draws, rng, averaging = true } = options;
  const state = fitForSearch(data, options);
  // The regressor needs each site's own mean and sd, with errors that are independent of the others'.
  const asked = state.sharedNoise || state.approximation ? undefined : options.regressor;
  const regressor = asked && fitNoiseRegressor(data, new FittedModel(state), asked);
  const problem = poseProblem(state, regressor);
  const sampled = sampleDraws(problem, startOf(state), { draws, rng, movesKernel: averaging });
  return new AveragedPosterior(state, problem, sampled);
}

function poseProblem({ fit, frame, nu, byBlock }: ModelState, regressor?: NoiseRegressor): AveragingProblem {
  const { kernel } = fit.process;
  if (!regressor) return { kernel, data: byBlock ?? fit.data, carried: 0, nu };
  const { correlation, relativeNoise, unit } = regressor;
  // The measured sd explains the correlated part of a mean's error.
  const noise = fit.data.noise.map((variance) => variance * (1 - correlation ** 2));
  const carried = ((correlation / Math.sqrt(relativeNoise)) * unit) / frame.scaling.scale;
  return { kernel, data: { ...fit.data, noise }, regressor, carried, nu };
}

function startOf({ fit: { process } }: ModelState): Draw {
  return { values: process.values, slope: 0, logVariance: Math.log(process.variance) };
}

/** The posterior of an expected response under many kriging models, each as likely as the data makes it. */
export class AveragedPosterior {
  /** The best single model, which also has the noise surface. */
  readonly model: KrigingModel;
  /** The model of the noise sd, if the runs allowed one. */
  readonly regressor: KrigingModel | undefined;
  readonly scale: number;

  constructor(
    readonly state: ModelState,
    private readonly problem: AveragingProblem,
    private readonly draws: readonly ConditionedDraw[],
  ) {
    this.model = new FittedModel(state);
    this.regressor = problem.regressor?.model;
    this.scale = state.frame.scaling.scale;
  }

  /** From at most so many draws. */
  predict(targets: Targets, draws: number): MeanAndSpread {
    const stride = Math.max(1, Math.ceil(this.draws.length / draws));
    const some = this.draws.filter((_, i) => i % stride === 0);
    const { mean, spread } = predictMixture(some, this.problem, targets);
    scaleAndAdd(spread, this.scale ** 2, spread, 0);
    return { mean: mean.map((value) => this.state.frame.scaling.offset + this.scale * value), spread };
  }

  /** The variance of one run, less what its share in measuring the noise tells about the mean. */
  runVariance(points: DenseMatrix): Float64Array {
    const logGains = this.draws.map((draw) => Math.log(this.#gainFromRegressor(draw)));
    const gain = Math.exp(Moments.of(logGains).mean);
    return this.model.predictNoise(points).map((variance) => variance / gain);
  }

  /** A rule of thumb: were the sd all there is to the mean, the gain would be 1 + 1 / (relative noise × slope²). */
  #gainFromRegressor({ slope, logVariance }: Draw): number {
    const { regressor } = this.problem;
    if (!regressor || slope === 0) return 1;
    const explained = slope ** 2 / (slope ** 2 + 10 * Math.exp(logVariance));
    const meanPerSd = (slope * this.scale) / regressor.unit;
    return 1 + explained ** 2 / (0.02 + regressor.relativeNoise * meanPerSd ** 2);
  }
}
