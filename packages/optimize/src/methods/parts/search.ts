import {
  logAugmentedImprovement,
  logExpectedImprovement,
  logKnowledgeGradient,
  logModifiedImprovement,
  logQuantileImprovement,
  type Marginals,
  quantiles,
} from '@simkrig/acquisition';
import { fitKriging, type KrigingModel } from '@simkrig/models';
import { argMin, minOf } from '@simkrig/stats';
import { type Candidate, isSamePoint, type Point } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import { dataOf, structureOf, targetRows, visited } from '../../posteriors/rows.js';
import type { Scorer } from './maximize.js';

/** Scores candidates; the highest is run next. `batch` is the number of runs it would get. */
export type SearchPart = (model: KrigingModel, context: Context, batch: number) => Scorer;

/** The variance of one run at a point, given the predicted mean there. Without one, the noise is learned. */
export type NoiseFunction = (point: Point, mean: number) => number;

export function marginalsAt(
  model: KrigingModel,
  candidates: readonly Candidate[],
  context: Context,
): Marginals {
  const { mean, variance } = model.predict(targetRows(candidates, context));
  return { mean, variance, degreesOfFreedom: model.degreesOfFreedom };
}

/** The variance of the mean of a batch at each candidate. */
function batchNoise(
  model: KrigingModel,
  context: Context,
  batch: number,
  noise?: NoiseFunction,
): (candidates: readonly Candidate[]) => Float64Array {
  return (candidates) => {
    const rows = targetRows(candidates, context);
    if (!noise) return model.predictNoise(rows).map((variance) => variance / batch);
    return model.predictMean(rows).map((mean, i) => noise(candidates[i].point, context.sign * mean) / batch);
  };
}

/** The predicted mean at the visited point with the lowest quantile. */
function effectiveBest(model: KrigingModel, context: Context, level: number): number {
  const marginals = marginalsAt(model, visited(context), context);
  return marginals.mean[argMin(quantiles(marginals, level))];
}

/** The predicted mean at the site with the lowest sample mean. */
function predictedAtBestSample(model: KrigingModel, context: Context): number {
  const { sites } = context;
  return model.predictMean(targetRows([sites[argMin(sites.map((site) => site.mean))]], context))[0];
}

/** What counts as the value to beat: that at the lowest sample mean, or at the lowest quantile of this level. */
export type Incumbent = 'sample' | number;

function threshold(model: KrigingModel, context: Context, incumbent: Incumbent): number {
  return incumbent === 'sample'
    ? predictedAtBestSample(model, context)
    : effectiveBest(model, context, incumbent);
}

export function minimumQuantile(level: number): SearchPart {
  return (model, context) => (candidates) =>
    quantiles(marginalsAt(model, candidates, context), level).map((value) => -value);
}

export function expectedImprovement(incumbent: Incumbent): SearchPart {
  return (model, context) => {
    const target = threshold(model, context, incumbent);
    return (candidates) => logExpectedImprovement(marginalsAt(model, candidates, context), target);
  };
}

export function augmentedImprovement(incumbent: Incumbent, noise?: NoiseFunction): SearchPart {
  return (model, context, batch) => {
    const [target, noiseAt] = [
      threshold(model, context, incumbent),
      batchNoise(model, context, batch, noise),
    ];
    return (candidates) =>
      logAugmentedImprovement(marginalsAt(model, candidates, context), target, noiseAt(candidates));
  };
}

export function knowledgeGradient(noise?: NoiseFunction): SearchPart {
  return (model, context, batch) => {
    const [known, noiseAt] = [
      targetRows(visited(context), context),
      batchNoise(model, context, batch, noise),
    ];
    return (candidates) =>
      logKnowledgeGradient(model, known, targetRows(candidates, context), noiseAt(candidates));
  };
}

export function quantileImprovement(level: number, noise?: NoiseFunction): SearchPart {
  return (model, context, batch) => {
    const target = minOf(quantiles(marginalsAt(model, visited(context), context), level));
    const noiseAt = batchNoise(model, context, batch, noise);
    return (candidates) =>
      logQuantileImprovement(marginalsAt(model, candidates, context), target, noiseAt(candidates), level);
  };
}

/** The same process, had every mean been exact. */
export function noiseFreeModel(model: KrigingModel, context: Context): KrigingModel {
  return fitKriging(dataOf(context, undefined, true), {
    ...structureOf(context, undefined),
    nu: undefined,
    noise: 'sample',
    hyperparameters: model.hyperparameters,
  });
}

/** MEI, which never returns to a point. */
export function modifiedImprovement(): SearchPart {
  return (model, context) => {
    const target = predictedAtBestSample(model, context);
    const exact = noiseFreeModel(model, context);
    const taken = [...context.sites, ...context.pending];
    const isTaken = (candidate: Candidate): boolean => taken.some((site) => isSamePoint(site, candidate));
    return (candidates) => {
      const rows = targetRows(candidates, context);
      const noisy =
        model.degreesOfFreedom < Infinity
          ? marginalsAt(model, candidates, context)
          : { mean: model.predictMean(rows), variance: [] };
      return logModifiedImprovement(noisy, exact.predict(rows), target).map((score, i) =>
        isTaken(candidates[i]) ? -Infinity : score,
      );
    };
  };
}
