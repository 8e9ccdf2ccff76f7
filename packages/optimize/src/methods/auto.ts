import type { Request } from '@simkrig/study/internal';
import { bestPoint } from '../aims/best-point/aim.js';
import { front } from '../aims/front.js';
import { underLimits } from '../aims/under-limits/aim.js';
import type { Context, Method, Plan, Setting } from '../method.js';
import { effortFor } from '../posteriors/effort.js';
import { perContext } from '../posteriors/metamodels.js';
import { repeatsAgree } from '../runs/noiseless.js';
import type { Aim } from '../search/aim.js';
import { answer } from '../search/answer.js';
import { planRound } from '../search/round.js';
import { design, searchFor } from '../search/schedule.js';

/** Each switch is on by default. They exist to measure what each part is worth. */
export interface AutoOptions {
  /** Off: one set of hyperparameters, not an average over many. */
  readonly averaging?: boolean;
  /** Off: the noise level tells nothing about the mean. */
  readonly noiseRegressor?: boolean;
  /** Off: augmented expected improvement chooses the runs. */
  readonly knowledgeGradient?: boolean;
}

/**
 * The default. It fits a posterior of each output to a box around the points that could still be best, spends runs by
 * the knowledge gradient over a shortlist, and returns what the aim values most, checked against its runs.
 */
export function auto({
  averaging = true,
  noiseRegressor = true,
  knowledgeGradient = true,
}: AutoOptions = {}): Method {
  function aimOf({ objectives, constraints }: Setting): Aim {
    if (objectives) return front;
    return (constraints.length > 0 ? underLimits : bestPoint)(knowledgeGradient);
  }

  function plan(context: Context): Plan {
    const { scenarios, rng } = context;
    const planned = planRound(searchFor(aimOf(context), context), {
      averaging,
      noiseRegressor,
      purpose: 'round',
    });
    // Runs that no model chose take any draw.
    const drawn = (request: Request): Request => ({
      ...request,
      draw: request.draw ?? (scenarios && rng.integer(scenarios.count)),
    });
    return { ...planned, requests: planned.requests.map(drawn) };
  }

  const answerIn = perContext((context) => {
    // Without noise the runs speak for themselves, and a round's draws will do.
    const mostDraws = repeatsAgree(context.sites) ? effortFor(context, 'round').draws : Infinity;
    return answer(searchFor(aimOf(context), context), {
      averaging,
      noiseRegressor,
      purpose: 'answer',
      mostDraws,
    });
  });

  return {
    name: 'auto',
    handles: { constraints: true, inputData: true, sharedSeeds: true, outputs: true },
    design: (setting, points) => design(aimOf(setting), setting, points),
    plan,
    rank: (context) => [...answerIn(context).ranking],
    model(context, name) {
      const { models } = answerIn(context);
      return models.find(({ response }) => response === name) ?? models[0];
    },
  };
}
