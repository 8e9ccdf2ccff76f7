import { FocusedModel } from './focused/focused-model.js';
import { readFocused } from './focused/json.js';
import { checkFormat, NEWEST_KRIGING, type ReadOptions, readNaturalSites, readState } from './json.js';
import { FittedModel } from './model.js';
import type { KrigingModel } from './model-types.js';
import { LogModel } from './scales/log-model.js';

/** The inverse of `model.toJSON()`. */
export function krigingFromJSON(json: unknown, options: ReadOptions = {}): KrigingModel {
  const version = checkFormat(json, 'simkrig-kriging', NEWEST_KRIGING);
  if (version === 2) return new FocusedModel(readFocused(json, options));
  const state = readState(json, options);
  const natural = readNaturalSites(json);
  return natural ? new LogModel(state, natural) : new FittedModel(state);
}
