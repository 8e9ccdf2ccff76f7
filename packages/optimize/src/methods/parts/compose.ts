import { type KrigingModel, KrigingPosterior, type Metamodel } from '@simkrig/models';
import { argMin } from '@simkrig/stats';
import type { Assessment, Context, Method, Setting } from '../../method.js';
import { assessBy } from '../../posteriors/assess.js';
import { fitSurface, inUsersUnits, perContext, toMetamodel } from '../../posteriors/metamodels.js';
import { observedIn } from '../../posteriors/outputs.js';
import { visited } from '../../posteriors/rows.js';
import { lowest } from '../../space/ranking.js';
import type { ChoosePart } from './choose.js';
import { maximize } from './maximize.js';
import type { ModelPart } from './model.js';
import type { ReplicatePart } from './replicate.js';
import { marginalsAt, type SearchPart } from './search.js';

export interface Parts {
  readonly name: string;
  readonly model: ModelPart;
  readonly search: SearchPart;
  readonly replicate: ReplicatePart;
  readonly choose: ChoosePart;
}

const FEWEST_RUNS_PER_POINT = 4;
/** Later batches are the size of the design's, and a model slows down after this many. */
const MOST_BATCHES = 300;

/** Ten points a variable (Jones et al. 1998) with up to `most` runs each, on at most half the budget. */
export function usualDesign(
  { budget }: Setting,
  dimension: number,
  most: number,
  given?: number,
): { points: number; replications: number } {
  const affordable = Math.floor(budget / FEWEST_RUNS_PER_POINT);
  const points = given ?? Math.max(2, Math.min(10 * dimension, affordable));
  const usual = Math.min(most, Math.floor(budget / (2 * points)));
  const fewest = budget >= 2 * points ? 2 : 1;
  const toLimitBatches = Math.floor(budget / (points + MOST_BATCHES));
  return { points, replications: Math.max(usual, fewest, toLimitBatches) };
}

/** The belief about the point that would be returned, for showing progress. */
export function leaderBy(choose: ChoosePart, model: KrigingModel, context: Context): Assessment {
  const candidates = visited(context);
  const best = candidates[argMin(choose(model, context, candidates))];
  const { mean, variance, degreesOfFreedom } = marginalsAt(model, [best], context);
  return { ...best, mean: mean[0], sd: Math.sqrt(variance[0]), degreesOfFreedom };
}

/** The ranking and the metamodel of one fit. A model of the user's own class cannot be stored, so the default stands in. */
export function answerBy(choose: ChoosePart, fit: ModelPart): Required<Pick<Method, 'rank' | 'model'>> {
  const fitted = perContext(fit);
  function model(context: Context): Metamodel {
    const [own, [objective]] = [fitted(context), observedIn(context).outputs];
    const posterior = own instanceof KrigingPosterior ? own : fitSurface(context);
    return toMetamodel(inUsersUnits(posterior, objective, context), objective, context);
  }
  function rank(context: Context): Assessment[] {
    const candidates = visited(context);
    const ranked = lowest(candidates, choose(fitted(context), context, candidates));
    const { degreesOfFreedom } = fitted(context);
    return assessBy(model(context), observedIn(context).outputs[0], ranked, context).map((each) => ({
      ...each,
      degreesOfFreedom,
    }));
  }
  return { rank, model };
}

/** A method from its four parts: the model, where to search, how to replicate and which point to return. */
export function composeMethod({ name, model: fit, search, replicate, choose }: Parts): Method {
  return {
    name,
    design: (setting, points) => usualDesign(setting, setting.space.dimension, 55, points),
    plan(context) {
      let fitted: KrigingModel | undefined;
      const model = (): KrigingModel => {
        fitted ??= fit(context);
        return fitted;
      };
      const followUp = replicate.followUp?.(context, model) ?? [];
      if (followUp.length > 0) return { requests: followUp };
      const count = replicate.batch(context);
      const { point, x } = maximize(context, search(model(), context, count));
      replicate.chosen?.({ point, x }, model(), context);
      return { requests: [{ point, x, count }], leader: leaderBy(choose, model(), context) };
    },
    ...answerBy(choose, fit),
  };
}
