import { integratedVariance } from '@simkrig/acquisition';
import type { KrigingPosterior } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import type { Context } from '../method.js';
import { fitSurface, perContext } from './metamodels.js';
import { targetRows } from './rows.js';

/** The fixed points that integrals over the space are averages of. */
export function quadratureOf(context: Context): { nodes: number[][] } {
  const count = Math.min(200 * context.space.dimension, 1000);
  const spread = context.domain.sample(count, createRandom('nodes'));
  return { nodes: targetRows(context.safe(spread), context) };
}

export const surfaceOf: (context: Context) => KrigingPosterior = perContext((context) => fitSurface(context));

/** The root of the posterior variance averaged over the space. */
export function surfaceError(context: Context): number {
  return Math.sqrt(integratedVariance(surfaceOf(context), quadratureOf(context)));
}
