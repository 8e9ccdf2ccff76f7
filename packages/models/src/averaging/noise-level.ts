// Few repeats leave the level of the noise in doubt. One estimate may take the scatter for the surface, and be far too sure.

import { sumOf } from '@simkrig/stats';
import type { ModelState } from '../fit/state.js';
import { hasFewRepeats, judgeRepeats } from '../noise/evidence.js';

/** Of the log variance of one run, for a standardised response. */
const PRIOR = { mean: -3.5, sd: 4 };

/** The log density, but for a constant, of the log of a factor on the best single model's noise. */
export type NoiseLevel = (logNoise: number) => number;

/** What a weak prior and the repeats' χ² likelihood say of the level. Undefined where it is settled. */
export function doubtfulLevel(state: ModelState): NoiseLevel | undefined {
  const { sites, fit, frame, noise } = state;
  const evidence = judgeRepeats(sites, noise);
  const isPlain = !state.sharedNoise && !state.approximation;
  if (!isPlain || evidence === 'ample' || !hasFewRepeats(sites, noise)) return undefined;
  const ofRun = sites.map(({ count }, i) => count * fit.data.noise[i]);
  const fitted = sumOf(ofRun, Math.log) / sites.length;
  const repeated = [...sites.keys()].filter((i) => evidence === 'some' && sites[i].degrees > 0);
  const degrees = sumOf(repeated, (i) => sites[i].degrees);
  const squares =
    sumOf(repeated, (i) => (sites[i].degrees * sites[i].variance) / ofRun[i]) / frame.scaling.scale ** 2;
  return (logNoise) => {
    const ofRepeats = degrees * logNoise + squares * Math.exp(-logNoise);
    return -0.5 * (ofRepeats + ((fitted + logNoise - PRIOR.mean) / PRIOR.sd) ** 2);
  };
}
