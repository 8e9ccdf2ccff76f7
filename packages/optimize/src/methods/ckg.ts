import type { Method } from '../method.js';
import {
  composeMethod,
  fixedBatch,
  knowledgeGradient,
  kriging,
  lowestQuantile,
  type NoiseFunction,
} from '../parts/index.js';

export interface CkgOptions {
  /** B, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
  readonly noise?: NoiseFunction;
}

/** The correlated knowledge gradient (Frazier, Powell & Dayanik 2009). */
export function ckg({ replications, noise }: CkgOptions = {}): Method {
  return composeMethod({
    name: 'ckg',
    model: kriging(),
    search: knowledgeGradient(noise),
    replicate: fixedBatch(replications),
    choose: lowestQuantile(0.5),
  });
}
