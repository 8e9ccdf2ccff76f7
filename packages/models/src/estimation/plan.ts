import type { KrigingOptions } from '../data/options.js';
import type { Scaling } from '../data/scaling.js';
import type { Screen } from '../screening/screen.js';
import { chooseKernels, triesDense } from './choose-kernel.js';
import type { Estimation } from './estimate.js';
import { hasParametersOf, toProcess } from './hyperparameters.js';

/** The default estimates hyperparameters from this many points, then conditions on all. */
const ESTIMATION_POINTS = 2000;
const FEWEST_ESTIMATION_POINTS = 500;
/** A warp can straighten a surface so far that it wants a very long lengthscale and a large variance. */
const SLACK_FOR_WARPS = 1.75;

/** What to estimate and how, from the user's options. */
export function planEstimation(
  asked: KrigingOptions,
  scaling: Scaling,
  points: number,
  screen?: Screen,
): Estimation {
  const options = followHint(asked, scaling, points);
  const { estimate: method = 'map', hyperparameters, nu, categorical = [] } = options;
  const contenders = chooseKernels(options, scaling, points, screen);
  const given = hyperparameters ?? options.start;
  // Each factor adds matrices of its own to every step. The few lengthscales that screening leaves need fewer points.
  const affordable = Math.round(
    ESTIMATION_POINTS / Math.sqrt(1 + categorical.length) / (triesDense(scaling, screen) ? 1 : 2),
  );
  return {
    contenders,
    nu,
    restricted: method !== 'ml',
    priors: method === 'map',
    slack: contenders.length > 1 ? SLACK_FOR_WARPS : 1,
    start:
      given && toProcess(given, hyperparameters ? 'hyperparameters' : 'start', contenders[0].kernel, scaling),
    starts: hyperparameters ? 0 : options.starts,
    mostSteps: options.mostSteps,
    onProgress: options.onProgress,
    frozen: hyperparameters !== undefined,
    mostPoints: method === 'map' ? Math.max(FEWEST_ESTIMATION_POINTS, affordable) : undefined,
  };
}

function followHint(options: KrigingOptions, scaling: Scaling, points: number): KrigingOptions {
  const { hint, start } = options;
  if (!hint || start) return options;
  const started = { ...options, start: hint };
  const [{ kernel }] = chooseKernels(started, scaling, points);
  return hasParametersOf(hint, kernel, scaling) ? started : options;
}
