import { createRandom, minOf } from '@simkrig/stats';
import { alone, predictMixture } from '../averaging/mixture.js';
import { fitAtBounds } from '../bounded/fit.js';
import { pointsOf } from '../data/frame.js';
import { levelColumnsOf } from '../data/inputs.js';
import { type Kind, kindOfSites, REAL, withRoundingNoise } from '../data/kind.js';
import type { KrigingOptions, LogScales } from '../data/options.js';
import { sampleOf } from '../data/sample.js';
import type { KrigingData, Site } from '../data/sites.js';
import { fitSites, readChecked } from '../fit/fit-sites.js';
import { type ModelState, runNoise } from '../fit/state.js';
import { judgeRepeats } from '../noise/evidence.js';
import { drawAround } from '../posterior/fit-layer.js';
import type { Layer } from '../posterior/layer.js';
import { NEWEST_KRIGING, readPosterior } from '../store/posterior.js';
import { checkFormat, type ReadOptions } from '../store/single.js';
import { chooseLogScales } from '../transform/choose-logs.js';
import { IDENTITY, LOG } from '../transform/link.js';
import { fitLogResponse } from '../transform/log-response.js';
import { FORMULA_VERSION, FormulaPosterior, type StoredFormula } from './formula-posterior.js';
import type { KrigingModel } from './model-types.js';
import { KrigingPosterior } from './posterior.js';

/** Events tell little about the kernel, so a model of them averages over so many, on up to so many points. */
const [DRAWS, MOST_AVERAGED] = [24, 600];
/** A normal run would be negative once in a hundred, at this many sds above 0. */
const NEAR_ZERO_SDS = 2.33;

/** Stochastic kriging (Ankenman, Nelson & Staum 2010). The cost depends on distinct points, not on runs. */
export function fitKriging(data: KrigingData, options: KrigingOptions = {}): KrigingModel {
  const sites = readChecked(data, options);
  const kind = chooseKind(sites, options);
  const log = chooseLogScales(sites, options);
  const layer = fitOfKind(sites, kind, { ...options, log });
  const hasLogRuns = layer.link === IDENTITY && kind.min === 0 && staysJustAboveZero(sites, layer.state);
  return new KrigingPosterior({ sites, wide: () => layer, kind, hasLogRuns });
}

/** A model that the user has specified by its likelihood stays the textbook one. */
function chooseKind(sites: readonly Site[], options: KrigingOptions): Kind {
  const {
    kind = options.hyperparameters?.kind,
    estimate = 'map',
    noise = 'learned',
    trend = 'constant',
  } = options;
  if (kind === 'real') return REAL;
  const isDefault = estimate === 'map' && noise === 'learned' && trend === 'constant';
  return kind || (isDefault && !options.nu && !options.hyperparameters) ? kindOfSites(sites, kind) : REAL;
}

function fitOfKind(sites: readonly Site[], kind: Kind, options: KrigingOptions & { log: LogScales }): Layer {
  const isExact = judgeRepeats(sites, 'learned') === 'ample' && sites.every(({ variance }) => variance === 0);
  const mayBeEvents = !options.log.response && (kind.name === 'flag' || !isExact);
  const bounded = mayBeEvents && fitAtBounds(sites, kind, { perLevel: true, ...options }, 'model');
  if (bounded) {
    const isAveraged = sites.length <= MOST_AVERAGED && !options.hyperparameters;
    const chain = { draws: isAveraged ? DRAWS : 0, rng: createRandom('draws') };
    return { ...drawAround(bounded.state, chain), link: bounded.link };
  }
  const noisy = isExact ? sites : withRoundingNoise(sites, kind);
  if (options.log.response) return { ...alone(fitLogResponse(noisy, options)), link: LOG };
  return { ...alone(fitSites(noisy, options, 'model')), link: IDENTITY };
}

/** Whether no run is 0, though normal noise would often go below. The runs must then be skewed. */
function staysJustAboveZero(sites: readonly Site[], state: ModelState): boolean {
  if (!sites.every(({ mean, values }) => mean > 0 && minOf(values) > 0)) return false;
  const some = sampleOf(sites, 500);
  const noise = runNoise(state, pointsOf(some));
  const levels = predictMixture(alone(state), pointsOf(some), 'mean').mean;
  return levels.filter((level, i) => level < NEAR_ZERO_SDS * Math.sqrt(noise[i])).length > 0.2 * some.length;
}

export function ofOneModel(state: ModelState): KrigingPosterior {
  const layer = { ...alone(state), link: IDENTITY };
  return new KrigingPosterior({ sites: state.sites, wide: () => layer });
}

/** The inverse of `model.toJSON()`. */
export function krigingFromJSON(json: unknown, options: ReadOptions = {}): KrigingModel {
  if (checkFormat(json, 'simkrig-kriging', NEWEST_KRIGING) !== FORMULA_VERSION)
    return new KrigingPosterior(readPosterior(json, options));
  const { formula, inputs, data, kind, parts } = json as StoredFormula;
  if (!(formula?.steps && inputs && data?.x && parts?.length === formula.parts?.length))
    throw new TypeError(
      'The saved model of a formula is not whole. Restore the file, or run the study again.',
    );
  return new FormulaPosterior(
    { formula, inputs, data, kind },
    parts.map((part) => krigingFromJSON(part, options)),
    () => fitKriging(data, { ...levelColumnsOf(inputs), kind: 'real' }),
  );
}
