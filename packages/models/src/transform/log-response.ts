// The process is the logarithm of the expected response, and not the expected logarithm, so the noise may have
// any shape. That is a gamma quasi-likelihood with a log link (Wedderburn 1974), fitted by one step of scoring.

import { Moments } from '@simkrig/stats';
import { alone, predictMixture } from '../averaging/mixture.js';
import { pointsOf } from '../data/frame.js';
import type { KrigingOptions } from '../data/options.js';
import { sampleOf } from '../data/sample.js';
import type { Site } from '../data/sites.js';
import { toHyperparameters } from '../estimation/hyperparameters.js';
import { fitSites } from '../fit/fit-sites.js';
import { type ModelState, runNoise } from '../fit/state.js';
import { fromLinked, LOG, onTangent } from './link.js';

/** The fit that gives the tangents needs no more sites than this. */
const MOST_GUIDING = 2000;

export function toLogSite(site: Site): Site {
  if (!(site.mean > 0)) {
    throw new RangeError(
      `The response is ${site.mean} at [${site.x.join(', ')}], which has no logarithm. Model it on its own scale.`,
    );
  }
  return onTangent(LOG, { ...site, seeds: undefined });
}

export function fitLogResponse(sites: readonly Site[], options: KrigingOptions): ModelState {
  const guide = fitSites(sampleOf(sites.map(toLogSite), MOST_GUIDING), options, 'model');
  const levels = expectedLevels(guide, sites);
  const working = sites.map((site, i) => onTangent(LOG, site, levels[i]));
  // The logarithms are nearer to normal, so they tell the kernel better. A sample's may be too smooth for all.
  const hyperparameters = toHyperparameters(guide.fit.process, guide.frame.scaling);
  const state = fitSites(
    working,
    sites.length > MOST_GUIDING ? options : { hyperparameters, ...options },
    'model',
  );
  return { ...state, inflation: Math.max(state.inflation, guide.inflation) };
}

/** The exponential of an expected logarithm is too low: by half the variance for a log-normal, and then by what is left. */
function expectedLevels(ofLogs: ModelState, sites: readonly Site[]): Float64Array {
  const points = pointsOf(sites);
  const noise = runNoise(ofLogs, points);
  const logs = predictMixture(alone(ofLogs), points, 'mean').mean;
  const levels = logs.map((log, i) => Math.exp(log + noise[i] / sites[i].count / 2));
  const shortfall = Moments.of(levels.map((level, i) => sites[i].mean / level)).mean;
  return levels.map((level) => level * shortfall);
}

/** Further sites, each on the tangent about where the model will pass once it has them. */
export function furtherLogSites(ofLogs: ModelState, added: readonly Site[]): Site[] {
  const points = pointsOf(added);
  const { mean, spread } = predictMixture(alone(ofLogs), points, 'variance');
  const noise = runNoise(ofLogs, points);
  return added.map((site, i) => {
    const trust = spread[i] / (spread[i] + noise[i] / site.count) || 0;
    const move = site.mean > 0 ? trust * (Math.log(site.mean) - mean[i]) : 0;
    return onTangent(LOG, site, fromLinked(LOG, mean[i] + move));
  });
}
