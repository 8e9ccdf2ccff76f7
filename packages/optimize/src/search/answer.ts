import type { Metamodel, ResponsePosterior } from '@simkrig/models';
import { normalQuantile } from '@simkrig/stats';
import { preferStart } from '../aims/start.js';
import { worthOf } from '../aims/worth.js';
import type { Assessment } from '../method.js';
import { answeringModel } from '../posteriors/answering.js';
import { intervalOf } from '../posteriors/intervals.js';
import { assessBy } from '../posteriors/metamodels.js';
import type { Marginals } from '../posteriors/outlook.js';
import type { PosteriorSettings } from '../posteriors/posteriors.js';
import { sitesAt, targetRows, visited } from '../posteriors/rows.js';
import { inputSdAt } from '../posteriors/uncertain-inputs.js';
import { totalRuns } from '../runs/site.js';
import { distinct, isSamePoint } from '../space/domain.js';
import { focus } from './focus.js';
import type { Search } from './schedule.js';
import { surveyOf } from './shortlist.js';
import { warningsAbout } from './warnings.js';

export interface Answer {
  /** Best first. */
  readonly ranking: Assessment[];
  /** One for each output. Every figure of the ranking is read from them. */
  readonly models: readonly Metamodel[];
}

export function answer(search: Search, settings: PosteriorSettings): Answer {
  const { posteriors, everywhere } = focus(search, settings);
  const { outputs, objectives, limits } = posteriors.observed;
  // Without noise every site speaks for itself, in the box or not.
  const modelled = visited(posteriors.isNoiseless ? everywhere : posteriors.context);
  const [leader] = surveyOf(modelled, posteriors, search).leaders;
  const models = outputs.map((_, k) => answeringModel(posteriors, k, leader, search));

  const start = sitesAt(search.start, search).slice(0, 1);
  const candidates = distinct([...modelled, ...start]);
  const beliefs = models.map((model, k) => assessBy(model, outputs[k], candidates, search));
  const outlook = posteriors.outlookOf(
    posteriors.each.map((posterior, k) => {
      const widened = onLinkedScale(beliefs[k], posterior);
      if (!posterior.isOfEvents) return widened;
      // An interval that reaches its bound has no length on the linked scale.
      const own = posterior.marginals(targetRows(candidates, search));
      return k < objectives.length ? { ...own, mean: widened.mean } : own;
    }),
  );
  const isTried = (i: number): boolean => totalRuns(sitesAt(candidates[i], search)) >= search.fewestAtAnswer;
  const chosen = search.aim.choose(outlook, posteriors.isNoiseless ? () => true : isTried);
  const { logFeasible } = worthOf(outlook);
  const assess = (i: number): Assessment => ({
    ...beliefs[0][i],
    ...(objectives.length > 1 && { objectives: objectives.map((_, k) => beliefs[k][i]) }),
    ...(limits.length > 0 && {
      feasibility: Math.exp(logFeasible[i]),
      constrained: limits.map(({ output }) => beliefs[output][i]),
    }),
  });
  // The start must be in a ranking to be preferred, but is on a front only by its merits.
  const kept = search.objectives
    ? []
    : [...candidates.keys()].filter((i) => start.some((own) => isSamePoint(own, candidates[i])));
  const ranking = preferStart([...new Set([...chosen, ...kept])].map(assess), search);
  const [best, ...others] = ranking;
  const doubts = {
    inputSd: inputSdAt(models[0], best, search),
    warnings: warningsAbout(ranking, search, posteriors),
  };
  return { ranking: [{ ...best, ...doubts }, ...others], models };
}

/** The normal on the posterior's own scale that has the same mean, and an interval as long. */
function onLinkedScale(beliefs: readonly Assessment[], { toLinked }: ResponsePosterior): Marginals {
  const lengths = beliefs.map(intervalOf).map(([low, high]) => toLinked(high) - toLinked(low));
  return {
    mean: Float64Array.from(beliefs, ({ mean }) => toLinked(mean)),
    variance: Float64Array.from(lengths, (length) => (length / (2 * normalQuantile(0.975))) ** 2),
  };
}
