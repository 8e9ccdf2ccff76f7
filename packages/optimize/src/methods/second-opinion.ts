// A paper's model takes the variance of a few repeats for the truth, so a point that was chosen for its luck looks
// both good and sure. The choice stays the paper's, and its figures stand only if the default model bears them out.

import { normalCdf } from '@simkrig/stats';
import type { Context, Method } from '../method.js';
import { assessBy } from '../posteriors/assess.js';
import { intervalOf } from '../posteriors/intervals.js';
import { inUsersUnits, perContext, toMetamodel } from '../posteriors/metamodels.js';
import { observedIn } from '../posteriors/outputs.js';
import { surfaceOf } from '../posteriors/surface-error.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { noiseDegrees } from '../runs/site.js';

/** The default model must give the method's own 95% interval at least this chance. */
const LEAST_CHANCE = 0.8;

type Answering = Required<Pick<Method, 'rank' | 'model'>>;

export function withSecondOpinion(method: Method): Method {
  const { rank, model } = method as Answering;
  const answerIn = perContext((context: Context) => {
    const [objective] = observedIn(context).outputs;
    const own = { ranking: rank(context), model: model(context, objective.name) };
    if (looksNoiseless(context.sites)) return own;
    const posterior = surfaceOf(context).widened({ degrees: noiseDegrees(context.sites) });
    const second = toMetamodel(inUsersUnits(posterior, objective, context), objective, context);
    const ranking = assessBy(second, objective, own.ranking, context);
    const [{ mean, sd }] = ranking;
    const [below, above] = intervalOf(own.ranking[0]).map((end) => normalCdf((end - mean) / sd));
    return above - below < LEAST_CHANCE ? { ranking, model: second } : own;
  });
  return {
    ...method,
    rank: (context) => [...answerIn(context).ranking],
    model: (context) => answerIn(context).model,
  };
}
