import type { Method } from '../method.js';
import {
  type ChoosePart,
  composeMethod,
  growingBudget,
  growingOcbaShare,
  kriging,
  lowestQuantile,
  lowestSampleMean,
  modifiedImprovement,
  type ReplicatePart,
} from '../parts/index.js';

export interface TssoOptions {
  /** B, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
  /** n_min. Default 2. */
  readonly least?: number;
}

export interface EtssoOptions {
  /** n_s. Default 10. */
  readonly searchRuns?: number;
}

function twoStage(name: string, replicate: ReplicatePart, choose: ChoosePart): Method {
  return composeMethod({ name, model: kriging(), search: modifiedImprovement(), replicate, choose });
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
