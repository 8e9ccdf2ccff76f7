import type { Metamodel } from '@simkrig/models';
import type { Assessment, Context, Method, Plan } from '../../method.js';
import { fitStudyModel } from '../../parts/metamodel.js';
import { preferStart } from '../../parts/start.js';
import { withInputSd } from '../../parts/uncertain-inputs.js';
import { looksNoiseless } from '../../runs/noiseless.js';
import { rankNoisy } from './answer.js';
import { withoutCliffs } from './cliffs.js';
import { focus } from './focus.js';
import { focusedModel } from './metamodel.js';
import { planExact, rankExact } from './noiseless.js';
import { planNoisy } from './noisy.js';
import { isConstant } from './plateau.js';
import type { PosteriorSettings, Posteriors } from './posteriors.js';
import { design } from './schedule.js';
import { scout } from './scouting.js';
import { ANSWER_DRAWS, ROUND_DRAWS } from './tuning.js';
import { warningsAbout } from './warnings.js';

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
 * The default. It fits a posterior to a box around the points that could still be best, spends runs by the
 * knowledge gradient over a shortlist, and returns the point of lowest posterior risk, checked against its runs.
 */
export function auto({
  averaging = true,
  noiseRegressor = true,
  knowledgeGradient = true,
}: AutoOptions = {}): Method {
  function settingsFor({ sites, scenarios }: Context, draws: number): PosteriorSettings {
    const exact = looksNoiseless(sites) && !scenarios;
    return { averaging, noiseRegressor, exact, draws: exact ? Math.min(draws, ROUND_DRAWS) : draws };
  }

  function plan(context: Context): Plan {
    const settings = settingsFor(context, ROUND_DRAWS);
    const scouts = scout(context, settings.exact);
    if (scouts.length > 0) return { requests: scouts };
    const focused = focus(withoutCliffs(context), settings);
    return settings.exact ? planExact(context, focused) : planNoisy(context, focused, knowledgeGradient);
  }

  function conclude(context: Context): { ranking: Assessment[]; posteriors?: Posteriors } {
    if (isConstant(context.sites)) return { ranking: preferStart(rankExact(context), context) };
    const settings = settingsFor(context, ANSWER_DRAWS);
    const { posteriors } = focus(withoutCliffs(context), settings);
    const ranking = settings.exact ? rankExact(context) : rankNoisy(posteriors);
    return { ranking: preferStart(ranking, context), posteriors };
  }

  function rank(context: Context): Assessment[] {
    const { ranking, posteriors } = conclude(context);
    if (!posteriors) return ranking;
    const [best, ...others] = withInputSd(ranking, posteriors.objective.model, context);
    return [{ ...best, warnings: warningsAbout(ranking, context, posteriors) }, ...others];
  }

  function model(context: Context, response: string): Metamodel {
    const { ranking, posteriors } = conclude(context);
    return posteriors
      ? focusedModel(context, response, ranking, posteriors)
      : fitStudyModel(context, response);
  }

  return {
    name: 'auto',
    handles: { constraints: true, inputData: true, sharedSeeds: true },
    design,
    plan,
    rank,
    model,
  };
}
