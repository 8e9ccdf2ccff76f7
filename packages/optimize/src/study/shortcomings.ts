import { sumOf } from '@simkrig/stats';
import { totalRuns } from '@simkrig/study/internal';
import { CONFIRM } from '../aims/assessment/confirm.js';
import { rarestTail } from '../measures/measures.js';
import { failsByChance } from '../posteriors/failures.js';
import { confidenceIn } from '../posteriors/outlook.js';
import { sitesAt } from '../posteriors/rows.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { objectivesAt, type Site } from '../runs/site.js';
import type { Certificate } from './certify.js';
import type { Conclusion } from './conclusion.js';
import type { Findings } from './describe.js';
import type { StudyOptions } from './options.js';
import type { Planner } from './planner.js';
import { tailWarnings } from './tails.js';

/** Where the search may go, a share of failures above this can hide among the answer's few runs. */
const NOTABLE_SHARE = 0.03;

/** With fewer runs, repeats may agree by chance, and a flag cannot be told from a number. */
const FEWEST_TO_JUDGE_NOISE = 10;

function fewRunsWarning({ context }: Conclusion): string | false {
  const runs = totalRuns(context.sites);
  return (
    runs < FEWEST_TO_JUDGE_NOISE &&
    `${runs} ${runs === 1 ? 'run says' : 'runs say'} little about the noise, so every interval may be far too narrow. Use a budget of ${2 * FEWEST_TO_JUDGE_NOISE} or more. ${CONFIRM}.`
  );
}

function survivorsWarning(conclusion: Conclusion, sites: readonly Site[]): string | false {
  const { failed, finished } = conclusion.runsAtAnswer();
  const allowed = failsByChance(sites) ? conclusion.context.safe(sites) : [];
  const failures = sumOf(allowed, (site) => site.failures);
  const inRegion = failures + totalRuns(allowed);
  if (failed === 0 && failures <= NOTABLE_SHARE * inRegion) return false;
  const unseen = failed > 0 ? '' : `, but ${failures} of ${inRegion} did in the region that was searched`;
  return `At the answer, ${failed} of ${finished} runs failed${unseen}. Its figures are of the runs that survived, so they are too good if runs fail when they are bad. Have the simulator return a poor value for such a run.`;
}

function obstacleWarning(
  { obstacle, feasibility = 1, constraints }: Findings,
  options: StudyOptions,
): string | false {
  if (!obstacle) return false;
  const { constraint, limit, by } = obstacle;
  const [chance, asked] = [feasibility, confidenceIn(options)].map(
    (share) => `${Math.floor(1000 * share + 1e-9) / 10}%`,
  );
  const cause = `The obstacle is the ${limit} of ${constraints?.[constraint][limit]} on ${constraint}, which would have to be ${Number(by.toPrecision(2))} ${limit === 'max' ? 'higher' : 'lower'}.`;
  return feasibility < 0.5
    ? `Nothing feasible was found. This is the nearest miss, with a ${chance} chance of meeting the constraints. ${cause} Loosen it or widen the space.`
    : `The answer has only a ${chance} chance of meeting the constraints, and no point has the ${asked} that is asked for. ${cause} Loosen it, or raise the budget.`;
}

function certificateWarning({ certified, feasible, delta, moreRuns }: Certificate): string | false {
  if (certified) return false;
  if (moreRuns === 0)
    return 'The answer is not certified: fresh runs showed no point of the shortlist to meet the constraints with room to spare. Raise the budget or delta.';
  const claim = feasible === false ? `to meet the constraints, nor to within ${delta}` : `to within ${delta}`;
  return `The answer is not certified ${claim}. Up to ${moreRuns} more runs would do it: raise the budget, or use "simkrig compare DIR --delta ${delta}".`;
}

/** Reasons to doubt a result, and what the study could not do as it was asked. */
export function shortcomings(
  conclusion: Conclusion,
  findings: Findings,
  planner: Planner,
  options: StudyOptions,
  isDone: boolean,
): string[] {
  const {
    ranking: [best],
    context,
    certificate,
  } = conclusion;
  const { ledger, method, setting, warnings, copies } = planner;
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
    obstacleWarning(findings, options),
    isLevel &&
      'The surface was flat wherever the search looked: every point gave the same value. Check that the simulator uses its settings, or narrow the bounds to where they matter.',
    isStartUnknown &&
      isDone &&
      'No run of the start point succeeded, so the improvement on it is unknown. Check that point.',
    ledger.firstError &&
      `${ledger.errors.size} of ${ledger.finished} runs failed and are left out. The first: ${ledger.firstError.error}`,
    survivorsWarning(conclusion, ledger.sites()),
    fewRunsWarning(conclusion),
    copies > 0 &&
      !looksNoiseless(context.sites) &&
      `${copies} of the earlier runs are exact copies of others, and count once. If they are real repeats, give each its seed.`,
    certificate && certificateWarning(certificate),
    setting.scenarios &&
      !context.scenarios &&
      `"${method.name}" takes the observed inputs for the true distribution, so the interval leaves out their uncertainty.`,
    isUnshared &&
      !runsPerTailRun &&
      `"${method.name}" takes runs for independent, so their seeds were not shared. Use "auto" to share them.`,
  ];
  return [
    ...warnings,
    ...planner.kindsAt(ledger.sites()).faults,
    ...(best.warnings ?? []),
    ...sentences.filter((sentence) => typeof sentence === 'string'),
    ...(runsPerTailRun > 0 ? tailWarnings(context, runsPerTailRun) : []),
  ];
}
