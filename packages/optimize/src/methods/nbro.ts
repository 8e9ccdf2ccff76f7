import { diagnose, type KrigingModel } from '@simkrig/models';
import { argMax } from '@simkrig/stats';
import type { Context, Method, Setting } from '../method.js';
import { rankBy, usualDesign } from '../parts/compose.js';
import {
  augmentedImprovement,
  composeMethod,
  expectedImprovement,
  fixedBatch,
  kriging,
  lowestQuantile,
} from '../parts/index.js';
import { rowOf, withInputSd } from '../parts/rows.js';
import type { Candidate } from '../space/domain.js';
import { maximize } from '../space/maximize.js';
import { checkCount } from '../study/options.js';

export interface NbroOptions {
  /** r, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
}

const fit = kriging({ kernel: 'gaussian', noise: 'constant' });
const lowestMean = lowestQuantile(0.5);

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

function design(setting: Setting, points?: number): ReturnType<Method['design']> {
  return usualDesign(setting, setting.space.dimension + 1, 10, points);
}

/**
 * Algorithm 1 of Wang, Ng & Zhang (2020). As printed its criterion is the same for every distribution, so the
 * point is chosen by that criterion and the distribution by what its run would tell.
 */
export function nbro({ replications }: NbroOptions = {}): Method {
  checkCount(replications, 'replications');
  return {
    name: 'nbro',
    handles: { inputData: true },
    design,
    plan(context) {
      const model = fit(context);
      const count = replications ?? context.replications;
      const { point, x } = maximize(context, expectedImprovement(0.5)(model, context, count));
      return {
        requests: [{ point, x, draw: mostTellingDraw(model, { point, x }, context, count), count }],
        leader: rankBy(lowestMean, model, context)[0],
      };
    },
    rank(context) {
      const model = fit(context);
      const [best, ...others] = withInputSd(rankBy(lowestMean, model, context), model, context);
      return [{ ...best, warnings: diagnose(model).warnings }, ...others];
    },
  };
}

/** Their baseline: SKO with the observed data taken for the true distribution. */
export function plugin({ replications }: NbroOptions = {}): Method {
  const parts = {
    model: fit,
    search: augmentedImprovement(0.84),
    replicate: fixedBatch(replications),
    choose: lowestMean,
  };
  return { ...composeMethod({ name: 'plugin', ...parts }), design };
}
