import { rarestTail } from '../measures/measures.js';
import { sitesAt } from '../posteriors/rows.js';
import { objectivesAt } from '../runs/site.js';
import type { Conclusion } from './conclusion.js';
import type { StudyOptions } from './options.js';
import type { Planner } from './planner.js';
import { tailWarnings } from './tails.js';

/** Reasons to doubt a result, and what the study could not do as it was asked. */
export function shortcomings(
  { ranking: [best], context, certificate }: Conclusion,
  { ledger, method, setting, warnings }: Planner,
  options: StudyOptions,
  isDone: boolean,
): string[] {
  const { feasibility = 1 } = best;
  const chance = `${Math.round(100 * feasibility)}%`;
  const isUnshared = options.seeds === 'shared' && !setting.sharesSeeds;
  const isStartUnknown =
    setting.start && options.goal !== 'predict' && sitesAt(setting.start, context).length === 0;
  const isLevel =
    context.sites.length > 3 &&
    context.sites.every((site) =>
      objectivesAt(site).every(({ mean }, k) => mean === objectivesAt(context.sites[0])[k].mean),
    );
  const runsPerTailRun = rarestTail(options);
  const sentences = [
    feasibility < 0.5 &&
      `Nothing feasible was found. This is the nearest miss, with a ${chance} chance of meeting the constraints. Loosen them or widen the space.`,
    feasibility >= 0.5 &&
      feasibility < 0.9 &&
      `The answer has only a ${chance} chance of meeting the constraints. A larger budget would settle it.`,
    isLevel &&
      'The surface was flat wherever the search looked: every point gave the same value. Check that the simulator uses its settings, or narrow the bounds to where they matter.',
    isStartUnknown &&
      isDone &&
      'No run of the start point succeeded, so the improvement on it is unknown. Check that point.',
    ledger.firstError &&
      `${ledger.errors.size} of ${ledger.finished} runs failed and are left out. The first: ${ledger.firstError.error}`,
    certificate?.certified === false &&
      `The answer is not certified to within ${certificate.delta}. Up to ${certificate.moreRuns} more runs would do it.`,
    setting.scenarios &&
      !context.scenarios &&
      `"${method.name}" takes the observed inputs for the true distribution, so the interval leaves out their uncertainty.`,
    isUnshared &&
      !runsPerTailRun &&
      `"${method.name}" takes runs for independent, so their seeds were not shared. Use "auto" to share them.`,
    isUnshared &&
      runsPerTailRun &&
      'A tail takes many seeds to show, so they were not shared. Leave out seeds.',
  ];
  return [
    ...warnings,
    ...(best.warnings ?? []),
    ...sentences.filter((sentence) => typeof sentence === 'string'),
    ...(runsPerTailRun > 0 ? tailWarnings(context, runsPerTailRun) : []),
  ];
}
