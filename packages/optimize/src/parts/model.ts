import { fitKriging, type KrigingModel, type KrigingOptions } from '@simkrig/models';
import type { Context } from '../method.js';
import type { Place } from '../runs/site.js';
import { dataOf, rowOf, structureOf } from './rows.js';
import { warmStart } from './warm-start.js';

/** Fits the objective at the context's sites. */
export type ModelPart = (context: Context) => KrigingModel;

/** The model as if the pending runs had come back as predicted: less uncertain there, so the search moves on. */
export function believePending(
  model: KrigingModel,
  context: Context,
  pending: readonly (Place & { readonly pending: number })[] = context.pending,
): KrigingModel {
  if (pending.length === 0) return model;
  const x = pending.map((site) => rowOf(site, context));
  const { mean, noiseVariance } = model.predict(x);
  return model.update({ x, mean, variance: noiseVariance, n: pending.map((site) => site.pending) });
}

/** By default the model of Jalali et al. (2016): Matérn 5/2, sample variances and maximum likelihood. */
export function kriging(
  options: Pick<KrigingOptions, 'kernel' | 'trend' | 'noise' | 'estimate'> = {},
): ModelPart {
  return (context) => {
    const structure = structureOf(context, context.model.kernel ?? options.kernel ?? 'matern52');
    const wanted = options.noise ?? 'sample';
    // A site that was run once has no sample variance.
    const noise = wanted === 'sample' && context.sites.some((site) => site.count === 1) ? 'learned' : wanted;
    const start = warmStart(context, 'model', 3);
    const model = fitKriging(dataOf(context), {
      estimate: 'ml',
      ...options,
      noise,
      ...structure,
      ...start.options,
    });
    start.remember(model);
    return believePending(model, context);
  };
}
