import type { Method } from '../method.js';
import {
  composeMethod,
  kriging,
  lowestQuantile,
  type NoiseFunction,
  quantileImprovement,
  whilePromising,
} from '../parts/index.js';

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
  return composeMethod({
    name: 'eqi',
    model: kriging(),
    search,
    replicate: whilePromising(search, increment, share),
    choose: lowestQuantile(level),
  });
}
