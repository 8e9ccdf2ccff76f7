import {
  fitKriging,
  type Hyperparameters,
  type KrigingData,
  type KrigingModel,
  type KrigingOptions,
} from '@simkrig/models';
import type { Context, Place } from '../method.js';
import { dataOf, rowOf, structureOf } from './rows.js';

/** Fits the objective at the context's sites. */
export type ModelPart = (context: Context) => KrigingModel;

interface Remembered {
  readonly start: Hyperparameters;
  /** The runs that had been made at the last search from fresh starts. */
  readonly searchedAt: number;
}

/**
 * Fits from where the last fit under this name ended. Once the runs have grown by a tenth it also tries
 * fresh starts, so that an early local optimum does not stick.
 */
export function refit(
  context: Context,
  name: string,
  data: KrigingData,
  options: KrigingOptions,
  freshStarts: number,
): KrigingModel {
  const last = context.memory[name] as Remembered | undefined;
  const runs = context.sites.reduce((sum, site) => sum + site.count, 0);
  const fresh = !last || runs > 1.1 * last.searchedAt;
  const model = fitOrRestart(
    data,
    { ...options, starts: !last && freshStarts > 1 ? undefined : fresh ? freshStarts : 0 },
    last?.start,
  );
  const { variance, lengthscales, other } = model.hyperparameters;
  const start = { variance, lengthscales: lengthscales.map((value) => Math.min(value, 1e300)), other };
  context.memory[name] = { start, searchedAt: fresh ? runs : last.searchedAt } satisfies Remembered;
  return model;
}

/** A remembered start stops fitting when more data earns the levels a richer kernel. */
function fitOrRestart(
  data: KrigingData,
  options: KrigingOptions,
  start: Hyperparameters | undefined,
): KrigingModel {
  try {
    return fitKriging(data, { ...options, start });
  } catch (error) {
    if (start && error instanceof RangeError && error.message.startsWith('start.'))
      return fitKriging(data, options);
    throw error;
  }
}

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
    return believePending(
      refit(context, 'model', dataOf(context), { estimate: 'ml', ...options, noise, ...structure }, 3),
      context,
    );
  };
}
