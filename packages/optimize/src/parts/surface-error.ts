import { integratedVariance } from '@simkrig/acquisition';
import { fitKriging, type KrigingModel } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import type { Context } from '../method.js';
import { dataOf, structureOf, targetRows } from './rows.js';

/** The default model, which is made for predicting everywhere. */
export function fitSurface(context: Context): KrigingModel {
  return fitKriging(dataOf(context), structureOf(context, context.model.kernel));
}

/** The fixed points that integrals over the space are averages of. */
export function quadratureOf(context: Context): { nodes: number[][] } {
  const count = Math.min(200 * context.space.dimension, 1000);
  const spread = context.domain.sample(count, createRandom('nodes'));
  return { nodes: targetRows(context.safe(spread), context) };
}

/** The root of the posterior variance averaged over the space. */
export function surfaceError(context: Context, model: KrigingModel = fitSurface(context)): number {
  return Math.sqrt(integratedVariance(model, quadratureOf(context)));
}
