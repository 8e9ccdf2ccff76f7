import { alone } from '../averaging/mixture.js';
import type { KrigingOptions } from '../data/options.js';
import type { KrigingData, Site } from '../data/sites.js';
import { fitSites, readChecked } from '../fit/fit-sites.js';
import type { ModelState } from '../fit/state.js';
import { readPosterior } from '../store/posterior.js';
import type { ReadOptions } from '../store/single.js';
import { chooseLogScales } from '../transform/choose-logs.js';
import { IDENTITY, type Link, LOG } from '../transform/link.js';
import { fitLogResponse } from '../transform/log-response.js';
import type { KrigingModel } from './model-types.js';
import { KrigingPosterior } from './posterior.js';

/** Stochastic kriging (Ankenman, Nelson & Staum 2010). The cost depends on distinct points, not on runs. */
export function fitKriging(data: KrigingData, options: KrigingOptions = {}): KrigingModel {
  const sites = readChecked(data, options);
  const log = chooseLogScales(sites, options);
  if (log.response) return ofOneModel(sites, fitLogResponse(sites, { ...options, log }), LOG);
  return ofOneModel(sites, fitSites(sites, { ...options, log }, 'model'), IDENTITY);
}

export function ofOneModel(sites: readonly Site[], state: ModelState, link: Link): KrigingPosterior {
  const layer = { ...alone(state), link };
  return new KrigingPosterior({ sites, wide: () => layer });
}

/** The inverse of `model.toJSON()`. */
export function krigingFromJSON(json: unknown, options: ReadOptions = {}): KrigingModel {
  return new KrigingPosterior(readPosterior(json, options));
}
