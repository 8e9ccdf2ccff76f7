import { type KrigingData, readSites, repeatedRuns } from './data.js';
import { fitSites, type PooledRuns } from './fit-sites.js';
import { checkSize } from './limits.js';
import { FittedModel } from './model.js';
import type { KrigingModel } from './model-types.js';
import { LOG_RUNS, PLAIN_RUNS, tailsOf } from './noise/single-runs.js';
import { once } from './once.js';
import { checkOptions, type KrigingOptions } from './options.js';
import { chooseLogScales } from './scales/choose.js';
import { LogModel } from './scales/log-model.js';
import { fitLogResponse } from './scales/log-response.js';
import { seededRuns } from './shared-seeds/seeded-runs.js';
import type { ModelState } from './state.js';

/** Stochastic kriging (Ankenman, Nelson & Staum 2010). The cost depends on distinct points, not on runs. */
export function fitKriging(data: KrigingData, options: KrigingOptions = {}): KrigingModel {
  const pooled = readChecked(data, options);
  const { sites } = pooled;
  const runsAt = repeatedRuns(data, sites);
  const log = chooseLogScales(sites, runsAt, options);
  const state = log.response
    ? fitLogResponse(pooled, { ...options, log })
    : fitSites(pooled, { ...options, log }, 'model');
  const tails = once(() => tailsOf(model.thinned(), runsAt, log.response ? LOG_RUNS : PLAIN_RUNS));
  const model: KrigingModel = log.response
    ? new LogModel({ ...state, tails }, sites)
    : new FittedModel({ ...state, tails });
  return model;
}

/** For the runs of a search. */
export function fitForSearch(data: KrigingData, options: KrigingOptions): ModelState {
  return fitSites(readChecked(data, options), options, 'search');
}

function readChecked(data: KrigingData, options: KrigingOptions): PooledRuns {
  const sites = readSites(data, undefined, options.noise === 'sample');
  checkOptions(options, sites[0].x.length);
  checkSize(sites.length, sites[0].x.length, options.exact ?? false);
  return { sites, runs: seededRuns(data, sites) };
}
