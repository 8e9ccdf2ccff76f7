import { additiveMatern } from '@simkrig/kernels';
import { quantile } from '@simkrig/stats';
import { noiseKernel } from './choose-kernel.js';
import { type KrigingData, readSites, type Site } from './data.js';
import type { Estimation } from './estimate.js';
import { planEstimation } from './estimation-plan.js';
import { chooseFrame, type Frame, scaleSites } from './frame.js';
import { fitJointly } from './joint-fit.js';
import { FittedModel } from './model.js';
import type { KrigingModel } from './model-types.js';
import { checkOptions, type KrigingOptions } from './options.js';
import { refitWithSeeds } from './refit-with-seeds.js';
import { seededRuns } from './shared-seeds/seeded-runs.js';
import type { ModelState } from './state.js';

/** Beyond this a model's matrices outgrow the 4 GiB of WebAssembly, or the user's patience. */
const MOST_POINTS = 10000;

/** Sample variances with one degree of freedom stay under this many times their median. */
const EXPLODING_NOISE = 100;

/** Stochastic kriging (Ankenman, Nelson & Staum 2010). The cost depends on distinct points, not on runs. */
export function fitKriging(data: KrigingData, options: KrigingOptions = {}): KrigingModel {
  return new FittedModel(fitState(data, options));
}

/** A search fits hundreds of models and averages around each, so it needs no exact mode. */
const ROUGHLY = { tolerance: 0.02, mostPoints: 500 };

/** `search` says that the runs are those of a search. */
export function fitState(data: KrigingData, options: KrigingOptions, search: boolean = false): ModelState {
  const sites = readChecked(data, options);
  const frame = chooseFrame(sites, options);
  const estimation = { ...planEstimation(options, frame.scaling, sites.length), ...(search && ROUGHLY) };
  const fitBy = (plan: Estimation): ModelState => fitIndependent(sites, frame, options, plan, search);
  const runs = seededRuns(data, sites);
  if (!runs) return fitBy(estimation);
  // A search's last fit is near enough to look for shared noise with, which saves estimating twice.
  const isProvisional = search && estimation.start !== undefined;
  const first = fitBy({ ...estimation, frozen: estimation.frozen || isProvisional });
  return refitWithSeeds(first, runs, estimation) ?? (isProvisional ? fitBy(estimation) : first);
}

function fitIndependent(
  sites: readonly Site[],
  frame: Frame,
  options: KrigingOptions,
  estimation: Estimation,
  search: boolean,
): ModelState {
  const { fit, surface, noise, conflicts } = fitJointly({
    sites,
    noiseKernel: noiseKernel(frame.scaling, search && noiseExplodes(sites) ? additiveMatern() : undefined),
    scaled: scaleSites(frame, sites),
    noise: options.noise ?? 'learned',
    estimation,
  });
  const isDefaultModel = estimation.priors && estimation.contenders.length > 1;
  const inflation = isDefaultModel ? inflationFor(fit.process.values.length + 1, sites.length) : 1;
  const note = `${conflicts} nearly equal points disagree by more than their noise; the difference counts as noise.`;
  const notes = conflicts > 0 ? [note] : [];
  return { sites, frame, fit, surface, noise, inflation, nu: options.nu, notes };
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

/** Beside a wall the noise rises so steeply that a plain kernel would smear it over the good points next door. */
function noiseExplodes(sites: readonly Site[]): boolean {
  const variances = sites.map(({ variance }) => variance).filter((variance) => variance > 0);
  return variances.length > 0 && quantile(variances, 1) > EXPLODING_NOISE * quantile(variances, 0.5);
}
