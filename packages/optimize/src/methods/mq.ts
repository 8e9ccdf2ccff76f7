import type { Method } from '../method.js';
import { composeMethod, fixedBatch, kriging, lowestQuantile, minimumQuantile } from '../parts/index.js';

export interface MqOptions {
  /** β. Default 0.1. */
  readonly level?: number;
  /** B, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
}

/** Minimum quantile (Picheny, Wagner & Ginsbourger 2013). */
export function mq({ level = 0.1, replications }: MqOptions = {}): Method {
  return composeMethod({
    name: 'mq',
    model: kriging(),
    search: minimumQuantile(level),
    replicate: fixedBatch(replications),
    choose: lowestQuantile(level),
  });
}
