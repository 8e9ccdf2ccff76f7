import type { Request } from '@simkrig/study/internal';
import { bestPoint } from '../aims/best-point/aim.js';
import { front } from '../aims/front.js';
import { planFor } from '../aims/plan/aim.js';
import { region } from '../aims/region.js';
import { underLimits } from '../aims/under-limits/aim.js';
import type { Context, Method, Plan, Setting } from '../method.js';
import { effortFor } from '../posteriors/effort.js';
import { panelOf } from '../posteriors/joint.js';
import { perContext } from '../posteriors/metamodels.js';
import { repeatsAgree } from '../runs/noiseless.js';
import type { Aim } from '../search/aim.js';
import { answer } from '../search/answer.js';
import { everyPointContends } from '../search/contenders.js';
import { planRound } from '../search/round.js';
import { design, searchFor } from '../search/schedule.js';

/** A plan, a region or an answer over scenarios is read at many points, so its models average no more draws than this. */
const DRAWS_FOR_MANY_POINTS = 12;

function drawsForAnswer(context: Context): number {
  // Without noise the runs speak for themselves, and a round's draws will do.
  if (repeatsAgree(context.sites)) return effortFor(context, 'round').draws;
  return context.conditions || context.seeksRegion || context.namedScenarios
    ? DRAWS_FOR_MANY_POINTS
    : Infinity;
}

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
  function aimOf({ objectives, constraints, conditions, seeksRegion, namedScenarios }: Setting): Aim {
    if (seeksRegion) return region;
    if (conditions) return planFor(conditions);
    const aim = objectives ? front : (constraints.length > 0 ? underLimits : bestPoint)(knowledgeGradient);
    // A regret needs each scenario's own best setting, wherever that is.
    return namedScenarios?.over === 'regret' ? { ...aim, contenders: everyPointContends } : aim;
  }

  function plan(context: Context): Plan {
    const [panel, { rng }] = [panelOf(context), context];
    const planned = planRound(searchFor(aimOf(context), context), {
      averaging,
      noiseRegressor,
      purpose: 'round',
    });
    // Runs that no model chose take any draw.
    const drawn = (request: Request): Request => ({
      ...request,
      draw: request.draw ?? (panel && rng.integer(panel.count)),
    });
    return { ...planned, requests: planned.requests.map(drawn) };
  }

  const answerIn = perContext((context) => {
    const mostDraws = drawsForAnswer(context);
    return answer(searchFor(aimOf(context), context), {
      averaging,
      noiseRegressor,
      purpose: 'answer',
      mostDraws,
    });
  });

  return {
    name: 'auto',
    handles: {
      constraints: true,
      inputData: true,
      sharedSeeds: true,
      outputs: true,
      givenInputs: true,
      fidelity: true,
    },
    design: (setting, points) => design(aimOf(setting), setting, points),
    plan,
    rank: (context) => [...answerIn(context).ranking],
    model(context, name, measure) {
      const { models } = answerIn(context);
      const named = models.filter(({ response }) => response === name);
      return named.find((own) => measure && own.measure === measure) ?? named[0] ?? models[0];
    },
  };
}
