import type { KrigingModel } from '@simkrig/models';
import { argMax } from '@simkrig/stats';
import type { Assessment, Context } from '../method.js';
import type { Candidate } from '../space/domain.js';
import { rowOf } from './rows.js';

/** The draw whose batch at this point would most lower the variance of the average over all draws. */
export function mostTellingDraw(
  model: KrigingModel,
  candidate: Candidate,
  context: Context,
  batch: number,
): number | undefined {
  if (!context.scenarios) return undefined;
  const { point, x } = candidate;
  const rows = Array.from({ length: context.scenarios.count }, (_, draw) =>
    rowOf({ point, x, draw }, context),
  );
  const { variance, noiseVariance } = model.predict(rows);
  const shared = model.covariance(rows, [rowOf({ point, x }, context)]).data;
  return argMax(
    shared.map((covariance, draw) => covariance ** 2 / (variance[draw] + noiseVariance[draw] / batch) || 0),
  );
}

/** Adds, to the first, the spread of its expected objective over the input distributions that the data allows. */
export function withInputSd(
  ranking: readonly Assessment[],
  model: KrigingModel,
  context: Context,
): Assessment[] {
  const [best, ...others] = ranking;
  if (!context.scenarios) return [...ranking];
  const { count } = context.scenarios;
  const { mean, variance } = model.predict([
    ...Array.from({ length: count }, (_, draw) => rowOf({ ...best, draw }, context)),
    rowOf(best, context),
  ]);
  // E[Var over draws] = Var of the predictions + the mean predictive variance - that of their average.
  let spread = -variance[count];
  for (let draw = 0; draw < count; draw++)
    spread += ((mean[draw] - mean[count]) ** 2 + variance[draw]) / count;
  return [{ ...best, inputSd: Math.sqrt(Math.max(0, spread)) }, ...others];
}
