import type { KrigingModel, Metamodel } from '@simkrig/models';
import { argMax, Moments, sumOf } from '@simkrig/stats';
import type { Candidate, Place } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { naturalRow } from './metamodels.js';
import { rowOf, targetRows } from './rows.js';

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

/** The draw whose batch at this point would remove the largest shares of the variances of the models' averages. */
export function mostTellingDraw(
  models: readonly KrigingModel[],
  { point, x }: Candidate,
  context: Context,
  batch: number,
): number | undefined {
  if (!context.inputPanel) return undefined;
  const rows = Array.from({ length: context.inputPanel.count }, (_, draw) =>
    rowOf({ point, x, draw }, context),
  );
  const average = targetRows([{ point, x }], context);
  const shares = models.map((model) => {
    const { variance, noiseVariance } = model.predict(rows);
    const [whole] = model.predict(average).variance;
    const { data } = model.covariance(rows, average);
    return data.map(
      (shared, draw) => shared ** 2 / (variance[draw] + noiseVariance[draw] / batch) / whole || 0,
    );
  });
  return argMax(rows.map((_, draw) => sumOf(shares, (own) => own[draw])));
}

/** The spread of the expected output at a point, over the input distributions that the data allows. */
export function inputSdAt(
  { kriging }: Metamodel,
  { point, x }: Candidate,
  context: Context,
): number | undefined {
  if (!context.inputPanel) return undefined;
  const rows = Array.from({ length: context.inputPanel.count }, (_, draw) =>
    naturalRow({ point, x, draw }, context),
  );
  const { mean, variance } = kriging.predict(rows);
  const [ofAverage] = kriging.predict([naturalRow({ point, x }, context)]).variance;
  // E[Var over draws] = Var of the predictions + the mean predictive variance - that of their average.
  const spread = (Moments.of(mean).sumOfSquares + sumOf(variance)) / rows.length - ofAverage;
  return Math.sqrt(Math.max(0, spread));
}
