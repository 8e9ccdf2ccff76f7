// The six methods that Jalali et al. (2016) compare, and the two of Xie & Chen (2017).

import type { Method } from '../method.js';
import { type ChoosePart, lowestQuantile, lowestSampleMean } from './parts/choose.js';
import { composeMethod, type Parts } from './parts/compose.js';
import { kriging } from './parts/model.js';
import {
  fixedBatch,
  growingBudget,
  growingOcbaShare,
  type ReplicatePart,
  whilePromising,
} from './parts/replicate.js';
import {
  augmentedImprovement,
  expectedImprovement,
  knowledgeGradient,
  minimumQuantile,
  modifiedImprovement,
  type NoiseFunction,
  quantileImprovement,
  type SearchPart,
} from './parts/search.js';
import { withSecondOpinion } from './second-opinion.js';

const published = (parts: Parts): Method => withSecondOpinion(composeMethod(parts));

export interface Batched {
  /** B, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
}

/** It returns the point with the lowest quantile of this level. */
function inBatches(name: string, search: SearchPart, level: number, replications?: number): Method {
  const replicate = fixedBatch(replications);
  return published({ name, model: kriging(), search, replicate, choose: lowestQuantile(level) });
}

export interface MqOptions extends Batched {
  /** β. Default 0.1. */
  readonly level?: number;
}

/** Minimum quantile (Picheny, Wagner & Ginsbourger 2013). */
export function mq({ level = 0.1, replications }: MqOptions = {}): Method {
  return inBatches('mq', minimumQuantile(level), level, replications);
}

export interface SkoOptions extends Batched {
  /** β. Default 0.84. */
  readonly level?: number;
  readonly noise?: NoiseFunction;
}

/** Sequential kriging optimisation (Huang et al. 2006), as Jalali et al. (2016) adapt it to uneven noise. */
export function sko({ level = 0.84, replications, noise }: SkoOptions = {}): Method {
  return inBatches('sko', augmentedImprovement(level, noise), level, replications);
}

export interface CkgOptions extends Batched {
  readonly noise?: NoiseFunction;
}

/** The correlated knowledge gradient (Frazier, Powell & Dayanik 2009). */
export function ckg({ replications, noise }: CkgOptions = {}): Method {
  return inBatches('ckg', knowledgeGradient(noise), 0.5, replications);
}

export interface EqiOptions {
  /** β. Default 0.5. */
  readonly level?: number;
  /** n_inc. Default 10. */
  readonly increment?: number;
  /** α. Default 0.5. */
  readonly share?: number;
  readonly noise?: NoiseFunction;
}

/** Expected quantile improvement with on-line replication (Picheny et al. 2013). */
export function eqi({ level = 0.5, increment = 10, share = 0.5, noise }: EqiOptions = {}): Method {
  const search = quantileImprovement(level, noise);
  const replicate = whilePromising(search, increment, share);
  return published({ name: 'eqi', model: kriging(), search, replicate, choose: lowestQuantile(level) });
}

export interface TssoOptions extends Batched {
  /** n_min. Default 2. */
  readonly least?: number;
}

export interface EtssoOptions {
  /** n_s. Default 10. */
  readonly searchRuns?: number;
}

function twoStage(name: string, replicate: ReplicatePart, choose: ChoosePart): Method {
  return published({ name, model: kriging(), search: modifiedImprovement(), replicate, choose });
}

/** Two-stage sequential optimisation (Quan et al. 2013). */
export function tsso({ replications, least = 2 }: TssoOptions = {}): Method {
  return twoStage('tsso', growingOcbaShare(replications, least), lowestSampleMean());
}

/** TSSO, returning the lowest predicted mean (Jalali et al. 2016). */
export function mtsso({ replications, least = 2 }: TssoOptions = {}): Method {
  return twoStage('mtsso', growingOcbaShare(replications, least), lowestQuantile(0.5));
}

/** TSSO with iterations that grow (Liu, Pedrielli & Ng 2014). */
export function etsso({ searchRuns = 10 }: EtssoOptions = {}): Method {
  return twoStage('etsso', growingBudget(searchRuns), lowestSampleMean());
}

export interface EiOptions extends Batched {
  /** Which point counts as best: the lowest sample mean (the default), or the lowest mean plus one sd. */
  readonly choice?: 'sample' | 'quantile';
}

const ONE_SD = 0.8413447460685429;

function improving(
  name: string,
  search: (incumbent: 'sample' | number) => SearchPart,
  { choice = 'sample', replications }: EiOptions,
): Method {
  if (choice !== 'sample' && choice !== 'quantile')
    throw new RangeError(`choice is "${choice}". Use "sample" or "quantile".`);
  return published({
    name,
    model: kriging({ kernel: 'gaussian' }),
    search: search(choice === 'sample' ? choice : ONE_SD),
    replicate: fixedBatch(replications),
    choose: choice === 'sample' ? lowestSampleMean() : lowestQuantile(ONE_SD),
  });
}

/** Expected improvement, as in section 4.2 of Xie & Chen (2017). */
export function ei(options: EiOptions = {}): Method {
  return improving('ei', expectedImprovement, options);
}

/** The same with augmented expected improvement. */
export function aei(options: EiOptions = {}): Method {
  return improving('aei', (incumbent) => augmentedImprovement(incumbent), options);
}
