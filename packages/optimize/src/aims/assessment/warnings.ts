// Reasons to doubt an answer, each with what to do about it. A sound study has none.

import { diagnose } from '@simkrig/models';
import { chiSquareCdf } from '@simkrig/stats';
import { type Candidate, isSamePoint } from '@simkrig/study/internal';
import type { Assessment, Context } from '../../method.js';
import { overruledSites } from '../../posteriors/answering.js';
import type { Part } from '../../posteriors/parts.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { tailNearBest } from '../../posteriors/tail.js';
import { isConstant } from '../../runs/noiseless.js';
import type { Focused } from '../../search/aim.js';
import { looksFlat, plateauOf } from '../../search/plateau.js';
import { CONFIRM } from './confirm.js';
import { onBounds } from './held-back.js';

const FEWEST_LOSSES = 10;
const FEWEST_DECIDING_RUNS = 4;
const FLAT =
  'The surface was flat wherever the search looked: no point is better than most others by more than the noise. Narrow the bounds to where the settings matter, or raise the budget.';

/** `answers` are the points that are returned, and `idle` the positions of the variables that do not matter. */
export function warningsAbout(
  ranking: readonly Assessment[],
  answers: readonly Assessment[],
  idle: readonly number[],
  context: Context,
  focused: Focused,
): string[] {
  // The result itself says so when every run gave one value.
  if (isConstant(context.sites)) return [];
  const { posteriors } = focused;
  const { objectives } = posteriors.observed;
  // On a flat surface the answer lies anywhere, a bound included.
  const isFlat = objectives.every((_, k) => isFlatIn(k, ranking, context, posteriors));
  return [
    ...(isFlat ? [FLAT] : onBounds(answers, focused, idle)),
    ...doubtsAboutRuns(ranking[0], posteriors),
  ];
}

/** About the models of the objectives, or with `ofAll` of the limited outputs too. */
export function doubtsAboutRuns(best: Candidate, posteriors: Posteriors, ofAll: boolean = false): string[] {
  const { fitted } = posteriors;
  const { objectives, outputs } = fitted.observed;
  const parts = [...new Set((ofAll ? outputs : objectives).flatMap((output) => fitted.partsOf(output)))];
  return parts.flatMap((part) => {
    const checks = part.exact ? [] : [extremeRuns, failedCheck];
    const doubts = checks.flatMap((check) => check(part, posteriors.fittedAt(best), fitted.context));
    const needsName = objectives.length > 1 || !part.output.isObjective;
    return needsName ? doubts.map((doubt) => `${part.output.name}: ${doubt}`) : doubts;
  });
}

function isFlatIn(
  k: number,
  ranking: readonly Assessment[],
  context: Context,
  { each, observed }: Posteriors,
): boolean {
  const sites = context.sites.map((site) => ({ ...site, ...observed.outputs[k].summaryAt(site) }));
  const [best, ...others] = ranking.map((own) => own.objectives?.[k] ?? own);
  const plateau = plateauOf(sites, 0.8);
  if (plateau && context.constraints.length === 0 && !context.namedScenarios)
    return [...plateau.on].some((site) => isSamePoint(site, best));
  const isClearlyWorse = ({ mean, sd }: Assessment): boolean =>
    mean - best.mean > 2 * Math.hypot(sd, best.sd);
  return each[k].losses === 0 && looksFlat(sites, 0.995) && !others.some(isClearlyWorse);
}

function extremeRuns(part: Part, best: Candidate, context: Context): string[] {
  const { runs, decidingRuns } = tailNearBest(part, best, context);
  const { losses } = part.posterior;
  const fewLosses = losses > 0 && losses < FEWEST_LOSSES;
  if (!fewLosses && !(runs >= 40 && decidingRuns < FEWEST_DECIDING_RUNS)) return [];
  const count = fewLosses ? losses : Math.round(decidingRuns);
  return [
    `A few extreme runs decide the result: about ${count} of them make most of the noise, and rarer, larger ones may be unseen. Raise the budget or lengthen each run, and check that those runs are real. ${CONFIRM}.`,
  ];
}

function failedCheck(part: Part, best: Candidate, context: Context): string[] {
  if (overruledSites(part, context).some((site) => isSamePoint(site, best)))
    return [
      "The answer's own runs contradict the model, so its mean and interval are theirs alone. Look for a jump in the surface near it, or raise the budget.",
    ];
  const { posterior } = part;
  const model = posterior.isOfEvents ? posterior.toModel() : posterior.model;
  const { errorRatio, coverage } = diagnose(model);
  const points = model.data.x.length;
  const isSignificant = chiSquareCdf(points * errorRatio ** 2, points) > 0.999;
  if (!(isSignificant && errorRatio > 1.5)) return [];
  return [
    `The model fails its leave-one-out check: ${Math.round(100 * coverage)}% of points fall in their 95% interval, and errors are ${errorRatio.toFixed(1)} times as large as it claims. ${CONFIRM}, or raise the budget.`,
  ];
}
