// The process is the logarithm of the expected response, and not the expected logarithm, so the noise may have
// any shape. That is a gamma quasi-likelihood with a log link (Wedderburn 1974), fitted by one step of scoring.
import { Moments } from '@simkrig/stats';
import type { Site } from '../data.js';
import { fitSites, type PooledRuns } from '../fit-sites.js';
import { FittedModel } from '../model.js';
import type { KrigingOptions } from '../options.js';
import { sampleOf } from '../sample.js';
import type { ModelState } from '../state.js';

/** The fit that gives the tangents needs no more sites than this. */
const MOST_GUIDING = 2000;

/** The site's runs, carried over by the logarithm's tangent at `level`. Their mean stays their mean. */
export function onTangent(site: Site, level: number): Site {
  return { ...site, mean: Math.log(level) + site.mean / level - 1, variance: site.variance / level ** 2 };
}

export function toLogSite(site: Site): Site {
  if (!(site.mean > 0)) {
    throw new RangeError(
      `The response is ${site.mean} at [${site.x.join(', ')}], which has no logarithm. Model it on its own scale.`,
    );
  }
  return onTangent(site, site.mean);
}

export function fitLogResponse({ sites, runs }: PooledRuns, options: KrigingOptions): ModelState {
  const logSites = sites.map(toLogSite);
  const guiding = fitSites({ sites: sampleOf(logSites, MOST_GUIDING) }, options, 'model');
  const guide = new FittedModel(guiding);
  const levels = expectedLevels(guide, sites);
  const working = {
    sites: sites.map((site, i) => onTangent(site, levels[i])),
    runs: runs?.map(({ values, seeds }, i) => ({
      seeds,
      values: values.map((mean) => onTangent({ ...sites[i], mean }, levels[i]).mean),
    })),
  };
  // The logarithms are nearer to normal, so they tell the kernel better. A sample's may be too smooth for all.
  const fromGuide = sites.length > MOST_GUIDING ? {} : { hyperparameters: guide.hyperparameters };
  const state = fitSites(working, { ...fromGuide, ...options }, 'model');
  return { ...state, inflation: Math.max(state.inflation, guiding.inflation) };
}

/** The exponential of an expected logarithm is too low: by half the variance for a log-normal, and then by what is left. */
function expectedLevels(ofLogs: FittedModel, sites: readonly Site[]): Float64Array {
  const points = sites.map(({ x }) => x);
  const noise = ofLogs.predictNoise(points);
  const levels = ofLogs.predictMean(points).map((log, i) => Math.exp(log + noise[i] / sites[i].count / 2));
  const shortfall = Moments.of(levels.map((level, i) => sites[i].mean / level)).mean;
  return levels.map((level) => level * shortfall);
}
