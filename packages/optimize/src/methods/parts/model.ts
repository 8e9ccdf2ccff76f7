import { fitKriging, type KrigingModel, type KrigingOptions } from '@simkrig/models';
import type { Context } from '../../method.js';
import { dataOf, structureOf } from '../../posteriors/rows.js';
import { believePending } from '../../posteriors/uncertain-inputs.js';
import { warmStart } from '../../posteriors/warm-start.js';

/** Fits the objective at the context's sites. */
export type ModelPart = (context: Context) => KrigingModel;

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
    const told = { ...options, noise, ...structure, ...start.options };
    const model = fitKriging(dataOf(context), { estimate: 'ml', ...told });
    start.remember(model);
    return believePending(model, context);
  };
}
