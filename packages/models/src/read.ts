import { FocusedModel } from './focused/focused-model.js';
import { readFocused } from './focused/json.js';
import { checkFormat, NEWEST_KRIGING, type ReadOptions, readState } from './json.js';
import { FittedModel } from './model.js';
import type { KrigingModel } from './model-types.js';

/** The inverse of `model.toJSON()`. */
export function krigingFromJSON(json: unknown, options: ReadOptions = {}): KrigingModel {
  const version = checkFormat(json, 'simkrig-kriging', NEWEST_KRIGING);
  return version === 2
    ? new FocusedModel(readFocused(json, options))
    : new FittedModel(readState(json, options));
}
