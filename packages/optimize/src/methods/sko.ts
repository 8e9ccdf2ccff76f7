import type { Method } from '../method.js';
import {
  augmentedImprovement,
  composeMethod,
  fixedBatch,
  kriging,
  lowestQuantile,
  type NoiseFunction,
} from '../parts/index.js';

export interface SkoOptions {
  /** β. Default 0.84. */
  readonly level?: number;
  /** B, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
  readonly noise?: NoiseFunction;
}

/** Sequential kriging optimisation (Huang et al. 2006), as Jalali et al. (2016) adapt it to uneven noise. */
export function sko({ level = 0.84, replications, noise }: SkoOptions = {}): Method {
  return composeMethod({
    name: 'sko',
    model: kriging(),
    search: augmentedImprovement(level, noise),
    replicate: fixedBatch(replications),
    choose: lowestQuantile(level),
  });
}
