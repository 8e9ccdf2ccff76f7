import { type DenseMatrix, type MatrixLike, scaleAndAdd } from '@simkrig/linalg';
import { Moments, type Random } from '@simkrig/stats';
import { readPoints, type Summaries } from '../data.js';
import { fitState } from '../fit.js';
import { type Frame, toInputs } from '../frame.js';
import { FittedModel } from '../model.js';
import type { KrigingModel } from '../model-types.js';
import type { KrigingOptions } from '../options.js';
import type { ModelState } from '../state.js';
import { sampleDraws } from './chain.js';
import type { AveragingProblem, ConditionedDraw, Draw } from './draw.js';
import { type MeanAndSpread, predictMixture } from './mixture.js';
import { fitNoiseRegressor, type NoiseRegressor, type Replicates } from './noise-regressor.js';

export interface AveragingOptions extends KrigingOptions {
  /** How many models are drawn from their posterior. */
  readonly draws: number;
  readonly rng: Random;
  /** False keeps the best single model's kernel in every draw. */
  readonly averaging?: boolean;
  /** Lets the noise sd serve as a regressor of the mean. These are the options of its own model. */
  readonly regressor?: KrigingOptions;
}

/** The posterior of an expected response under many kriging models, each as likely as the data makes it. */
export interface AveragedPosterior {
  /** The best single model, which also has the noise surface. */
  readonly model: KrigingModel;
  /** The model of the noise sd, if the runs allowed one. */
  readonly regressor?: KrigingModel;
  /** The spread of the sample means. */
  readonly scale: number;
  /** With `draws`, from that many only, which is cheaper. */
  marginals(points: MatrixLike, draws?: number): { mean: Float64Array; variance: Float64Array };
  joint(points: MatrixLike): { mean: Float64Array; variance: Float64Array; covariance: DenseMatrix };
  /** The variance of one run, less what its share in measuring the noise tells about the mean. */
  runVariance(points: MatrixLike): Float64Array;
}

/** `values` has the runs behind each summary. */
export function fitAveraged(data: Summaries & Replicates, options: AveragingOptions): AveragedPosterior {
  const { draws, rng, averaging = true } = options;
  const state = fitState(data, options);
  const model = new FittedModel(state);
  const regressor = options.regressor && fitNoiseRegressor(data, model, options.regressor);
  const problem = poseProblem(state, regressor);
  const sampled = sampleDraws(problem, startOf(state), { draws, rng, movesKernel: averaging });
  return new Mixture(model, state.frame, problem, sampled);
}

function poseProblem({ fit, frame, nu }: ModelState, regressor?: NoiseRegressor): AveragingProblem {
  const { kernel } = fit.process;
  if (!regressor) return { kernel, data: fit.data, carried: 0, nu };
  const { correlation, relativeNoise, unit } = regressor;
  // The measured sd explains the correlated part of a mean's error.
  const noise = fit.data.noise.map((variance) => variance * (1 - correlation ** 2));
  const carried = ((correlation / Math.sqrt(relativeNoise)) * unit) / frame.scaling.scale;
  return { kernel, data: { ...fit.data, noise }, regressor, carried, nu };
}

function startOf({ fit: { process } }: ModelState): Draw {
  return { values: process.values, slope: 0, logVariance: Math.log(process.variance) };
}

class Mixture implements AveragedPosterior {
  readonly regressor: KrigingModel | undefined;
  readonly scale: number;

  constructor(
    readonly model: KrigingModel,
    private readonly frame: Frame,
    private readonly problem: AveragingProblem,
    private readonly draws: readonly ConditionedDraw[],
  ) {
    this.regressor = problem.regressor?.model;
    this.scale = frame.scaling.scale;
  }

  marginals(points: MatrixLike, draws: number = Infinity): { mean: Float64Array; variance: Float64Array } {
    const stride = Math.max(1, Math.ceil(this.draws.length / draws));
    const some = this.draws.filter((_, i) => i % stride === 0);
    const { mean, spread } = this.#predict(some, points, false);
    return { mean, variance: spread };
  }

  joint(points: MatrixLike): { mean: Float64Array; variance: Float64Array; covariance: DenseMatrix } {
    const { mean, spread } = this.#predict(this.draws, points, true);
    const size = mean.length;
    const variance = mean.map((_, i) => Math.max(0, spread[i * (size + 1)]));
    return { mean, variance, covariance: { rows: size, columns: size, data: spread } };
  }

  runVariance(points: MatrixLike): Float64Array {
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

  #predict(draws: readonly ConditionedDraw[], given: MatrixLike, joint: boolean): MeanAndSpread {
    const { columns, offset, scale } = this.frame.scaling;
    const points = readPoints(given, 'points', columns.length);
    const { mean, spread } = predictMixture(draws, this.problem, {
      ...toInputs(this.frame, points),
      points,
      joint,
    });
    scaleAndAdd(spread, scale ** 2, spread, 0);
    return { mean: mean.map((value) => offset + scale * value), spread };
  }
}
