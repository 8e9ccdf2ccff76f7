import { auto, ckg, type Method } from '@simkrig/optimize';

/** The default's batch size, before it shrinks towards the end. */
export function defaultBatch(budget: number, dimension: number): number {
  return Math.max(1, Math.round((0.75 * budget) / Math.min(40 + 15 * dimension, 260)));
}

/** `ckg` with the default's initial design and batch size, so that neither can explain a difference. */
export function matchedCkg(budget: number, dimension: number): Method {
  return { ...ckg({ replications: defaultBatch(budget, dimension) }), design: auto().design };
}
