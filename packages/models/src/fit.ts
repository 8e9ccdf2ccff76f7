import { type KrigingData, readSites, type Site } from './data.js';
import type { Estimation } from './estimate.js';
import { planEstimation } from './estimation-plan.js';
import { chooseFrame, scaleSites } from './frame.js';
import { fitJointly } from './joint-fit.js';
import { FittedModel } from './model.js';
import type { KrigingModel } from './model-types.js';
import { checkOptions, type KrigingOptions } from './options.js';
import type { ModelState } from './state.js';

/** Beyond this a model's matrices outgrow the 4 GiB of WebAssembly, or the user's patience. */
const MOST_POINTS = 10000;

/** Stochastic kriging (Ankenman, Nelson & Staum 2010). The cost depends on distinct points, not on runs. */
export function fitKriging(data: KrigingData, options: KrigingOptions = {}): KrigingModel {
  return new FittedModel(fitState(data, options));
}

/** A search fits hundreds of models and averages around each, so it needs no exact mode. */
export const ROUGHLY: Partial<Estimation> = { tolerance: 0.02, mostPoints: 500 };

export function fitState(
  data: KrigingData,
  options: KrigingOptions,
  effort: Partial<Estimation> = {},
): ModelState {
  const sites = readChecked(data, options);
  const frame = chooseFrame(sites, options);
  const estimation = { ...planEstimation(options, frame.scaling, sites.length), ...effort };
  const { fit, surface, noise, conflicts } = fitJointly({
    sites,
    scaling: frame.scaling,
    scaled: scaleSites(frame, sites),
    noise: options.noise ?? 'learned',
    estimation,
  });
  const isDefaultModel = estimation.priors && estimation.contenders.length > 1;
  const inflation = isDefaultModel ? inflationFor(fit.process.values.length + 1, sites.length) : 1;
  const note = `${conflicts} nearly equal points disagree by more than their noise; the difference counts as noise.`;
  return { sites, frame, fit, surface, noise, inflation, nu: options.nu, notes: conflicts > 0 ? [note] : [] };
}

function readChecked(data: KrigingData, options: KrigingOptions): Site[] {
  const sites = readSites(data, undefined, options.noise === 'sample');
  checkOptions(options, sites[0].x.length);
  if (sites.length > MOST_POINTS) {
    throw new RangeError(
      `The data has ${sites.length} distinct points; the limit is ${MOST_POINTS}. Round the inputs, or fit a sample.`,
    );
  }
  return sites;
}

/** Estimating p hyperparameters from n points adds an error of order p / n, which the plain formula leaves out. */
function inflationFor(hyperparameters: number, points: number): number {
  return points > 1 ? 1 + Math.min(0.5, hyperparameters / points) : 1;
}
