import { matern52 } from '@simkrig/kernels';
import { diagnose } from '@simkrig/models';
import { checkCount } from '@simkrig/study/internal';
import type { Method, Setting } from '../method.js';
import { inputSdAt, mostTellingDraw } from '../posteriors/uncertain-inputs.js';
import { lowestQuantile } from './parts/choose.js';
import { answerBy, composeMethod, leaderBy, usualDesign } from './parts/compose.js';
import { maximize } from './parts/maximize.js';
import { kriging } from './parts/model.js';
import { fixedBatch } from './parts/replicate.js';
import { augmentedImprovement, expectedImprovement } from './parts/search.js';
import { withSecondOpinion } from './second-opinion.js';

export interface NbroOptions {
  /** r, the runs in each iteration. Default: as many as at each initial point. */
  readonly replications?: number;
}

const papersFit = kriging({ kernel: 'gaussian', noise: 'constant' });
/** Across distributions the paper's likelihood changes mode, and a lengthscale of the decision falls to its floor. */
const fit = kriging({ kernel: matern52({ warp: true }), noise: 'learned', estimate: 'map' });
const lowestMean = lowestQuantile(0.5);

function design(setting: Setting, points?: number): ReturnType<Method['design']> {
  return usualDesign(setting, setting.space.dimension + 1, 10, points);
}

/**
 * Algorithm 1 of Wang, Ng & Zhang (2020). As printed its criterion is the same for every distribution, so the
 * point is chosen by that criterion and the distribution by what its run would tell.
 */
export function nbro({ replications }: NbroOptions = {}): Method {
  checkCount(replications, 'replications');
  const answer = answerBy(lowestMean, fit);
  return {
    ...answer,
    name: 'nbro',
    handles: { inputData: true },
    design,
    plan(context) {
      const model = fit(context);
      const count = replications ?? context.replications;
      const { point, x } = maximize(context, expectedImprovement(0.5)(model, context, count));
      return {
        requests: [{ point, x, draw: mostTellingDraw([model], { point, x }, context, count), count }],
        leader: leaderBy(lowestMean, model, context),
      };
    },
    rank(context) {
      const [best, ...others] = answer.rank(context);
      const model = answer.model(context, '');
      return [
        { ...best, inputSd: inputSdAt(model, best, context), warnings: diagnose(model.kriging).warnings },
        ...others,
      ];
    },
  };
}

/** Their baseline: SKO with the observed data taken for the true distribution. */
export function plugin({ replications }: NbroOptions = {}): Method {
  const parts = {
    model: papersFit,
    search: augmentedImprovement(0.84),
    replicate: fixedBatch(replications),
    choose: lowestMean,
  };
  return { ...withSecondOpinion(composeMethod({ name: 'plugin', ...parts })), design };
}
