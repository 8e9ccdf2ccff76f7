// The distribution of one more run: the model's prediction, with noise of the shape that its left-out runs show.
import { boundedQuantile } from '../bounded/runs.js';
import { intoRange, type Kind } from '../data/kind.js';
import { sampleOf } from '../data/sample.js';
import { nearestStep } from '../data/settings.js';
import type { Site } from '../data/sites.js';
import { sortedRuns } from '../data/sorted-runs.js';
import { fitTails, type Residual, type Tails, tailQuantile } from '../noise/tails.js';
import type { KrigingModel, Prediction } from './model-types.js';

interface RunMoments {
  readonly mean: number;
  readonly variance: number;
  readonly noiseVariance: number;
}

/** The scale on which the noise keeps one shape everywhere. */
export interface RunScale {
  to(run: number): number;
  from(value: number): number;
  moments(natural: RunMoments): RunMoments;
}

export const PLAIN_RUNS: RunScale = {
  to: (run) => run,
  from: (value) => value,
  moments: (natural) => natural,
};

/** Normal tails are then those of the log-normal with the same mean and variance. */
export const LOG_RUNS: RunScale = {
  to: Math.log,
  from: Math.exp,
  moments({ mean: predicted, variance, noiseVariance }) {
    // A mean that was cut at 0 has no logarithm.
    const mean = predicted > 0 ? predicted : Math.sqrt(variance) || 1e-100;
    const ofNoise = Math.log1p(noiseVariance / mean ** 2);
    return {
      mean: Math.log(mean) - ofNoise / 2,
      variance: Math.log1p(variance / mean ** 2),
      noiseVariance: ofNoise,
    };
  },
};

const MOST_RESIDUALS = 5000;

/** `sites` are those of the model's `data`. Each of their runs is predicted from all the others. */
export function tailsOf(model: KrigingModel, sites: readonly Site[], scale: RunScale): Tails {
  const { x, mean: means, n: counts } = model.data;
  const leftOut = model.leaveOneOut();
  const noise = model.predictNoise(x);
  const runs = sites.flatMap(({ values }, site) =>
    Array.from(sortedRuns(values, 1), (run) => ({ site, run })),
  );
  const residuals = sampleOf(runs, MOST_RESIDUALS).map(({ site, run }): Residual => {
    const others = counts[site] - 1;
    const ownMean = others > 0 ? (counts[site] * means[site] - run) / others : 0;
    const variance = 1 / (1 / leftOut.variance[site] + others / noise[site]);
    const mean = leftOut.mean[site] + ((variance * others) / noise[site]) * (ownMean - leftOut.mean[site]);
    const scaled = scale.moments({ mean, variance, noiseVariance: noise[site] });
    const value = (scale.to(run) - scaled.mean) / Math.sqrt(scaled.noiseVariance);
    return { value, blur: scaled.variance / scaled.noiseVariance };
  });
  // Where the error of prediction outweighs the noise, a residual has the shape of that error.
  return fitTails(residuals.filter(({ value, blur }) => Number.isFinite(value) && blur < 1));
}

export function checkProbability(name: string, value: number): void {
  if (!(value > 0 && value < 1))
    throw new RangeError(`${name} is ${value}. Use a number between 0 and 1, such as 0.95.`);
}

export function runQuantiles(
  { mean, variance, noiseVariance }: Prediction,
  probability: number,
  tails: Tails,
  scale: RunScale,
): Float64Array {
  return mean.map((own, i) => {
    const scaled = scale.moments({ mean: own, variance: variance[i], noiseVariance: noiseVariance[i] });
    return scale.from(scaled.mean + tailQuantile(tails, probability, scaled.variance, scaled.noiseVariance));
  });
}

export function eventQuantiles(
  { mean, variance, noiseVariance }: Prediction,
  probability: number,
  kind: Kind,
): Float64Array {
  return mean.map((own, i) =>
    boundedQuantile(kind, { mean: own, variance: variance[i] + noiseVariance[i] }, probability),
  );
}

/** The nearest value that a run can have. A grid is taken to start at the lower bound, or else at 0. */
export function nearestOfKind(value: number, kind: Kind): number {
  const { min = 0, step } = kind;
  return intoRange(step ? nearestStep({ min, step }, value) : value, kind);
}
