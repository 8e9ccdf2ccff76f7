import { flatSettings } from '@simkrig/models';
import { sumOf } from '@simkrig/stats';
import { nameFor, totalRuns } from '@simkrig/study/internal';
import { CONFIRM } from '../aims/assessment/confirm.js';
import { rarestTail } from '../measures/measures.js';
import { failsByChance } from '../posteriors/failures.js';
import { jointContext } from '../posteriors/joint.js';
import { confidenceIn } from '../posteriors/outlook.js';
import { sitesAt } from '../posteriors/rows.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { objectivesAt, type Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { Certificate } from './certify.js';
import type { Conclusion } from './conclusion.js';
import type { Findings } from './describe.js';
import { scenarioWarnings } from './describe-scenarios.js';
import { screeningWarnings } from './describe-screening.js';
import { steadyWarnings } from './describe-steady.js';
import { earlierRunsWarning } from './earlier-check.js';
import { type StudyOptions, seeksBest } from './options.js';
import type { Planner } from './planner.js';
import { tailWarnings } from './tails.js';

/** Where the search may go, a share of failures above this can hide among the answer's few runs. */
const NOTABLE_SHARE = 0.03;

/** With fewer runs, repeats may agree by chance, and a flag cannot be told from a number. */
const FEWEST_TO_JUDGE_NOISE = 10;

const NEARLY = 0.95;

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

function disagreementWarning(
  { context }: Conclusion,
  { earlier, ledger, fidelity }: Planner,
): string | undefined {
  if (earlier.length === 0) return undefined;
  const own = [...ledger.runs()].flatMap(({ point, outputs: values }) =>
    values && !fidelity?.levelOf(point) ? { point: flatSettings(point), values } : [],
  );
  return earlierRunsWarning(Object.keys(context.kinds ?? {}), own, earlier, jointContext(context).space);
}

function obstacleWarning(
  { obstacle, feasibility = 1, constraints }: Findings,
  options: StudyOptions,
): string | false {
  if (!obstacle) return false;
  const { constraint, limit, by } = obstacle;
  const scenario = constraints?.[constraint].scenario;
  const [chance, asked] = [feasibility, confidenceIn(options)].map(
    (share) => `${Math.floor(1000 * share + 1e-9) / 10}%`,
  );
  const cause = `The obstacle is the ${limit} of ${constraints?.[constraint][limit]} on ${constraint}${scenario === undefined ? '' : ` in "${scenario}"`}, which would have to be ${Number(by.toPrecision(2))} ${limit === 'max' ? 'higher' : 'lower'}.`;
  return feasibility < 0.5
    ? `Nothing feasible was found. This is the nearest miss, with a ${chance} chance of meeting the constraints. ${cause} Loosen it or widen the space.`
    : `The answer has only a ${chance} chance of meeting the constraints, and no point has the ${asked} that is asked for. ${cause} Loosen it, or raise the budget.`;
}

function unsurePlanWarning({ playbook = [], plan }: Findings, options: StudyOptions): string | false {
  // Settings are rounded for a playbook, and are sought at some of its conditions only.
  const isUnsure = ({ feasibility = 1 }: { feasibility?: number }): boolean =>
    feasibility < NEARLY * confidenceIn(options);
  const [rows, points] = [
    playbook.flatMap((row, r) => (isUnsure(row) ? r + 1 : [])),
    plan?.points.filter(isUnsure) ?? [],
  ];
  if (points.length > 0) {
    const [{ conditions, feasibility = 0 }] = lowest(points, (own) => own.feasibility ?? 1, 1);
    return `Under about ${Math.round((100 * points.length) / Number(plan?.points.length))}% of the conditions no setting is sure enough of the constraints, and the plan gives the nearest miss. At ${nameFor(conditions)} its chance is ${Math.floor(100 * feasibility)}%. Widen the space, loosen the constraints or raise the budget.`;
  }
  return (
    rows.length > 0 &&
    `Row ${rows.join(' and ')} of the playbook is not sure of the constraints over all of its range. Use the full plan there, and check the ends of the conditions.`
  );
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
  const isStartUnknown = setting.start && seeksBest(options) && sitesAt(setting.start, context).length === 0;
  const isLevel =
    context.sites.length > 3 &&
    context.sites.every((site) =>
      objectivesAt(site).every(({ mean }, k) => mean === objectivesAt(context.sites[0])[k].mean),
    );
  const runsPerTailRun = rarestTail(options);
  const sentences = [
    obstacleWarning(findings, options),
    unsurePlanWarning(findings, options),
    isDone &&
      options.tolerance !== undefined &&
      (findings.gap?.bound ?? Infinity) > options.tolerance &&
      `The study ended before its answer was sure to be within the tolerance of ${options.tolerance}. Raise the budget.`,
    setting.seeksRegion &&
      options.objective !== undefined &&
      'A region has no objective, so "objective" was not used.',
    ...scenarioWarnings(conclusion),
    isLevel &&
      'The surface was flat wherever the search looked: every point gave the same value. Check that the simulator uses its settings, or narrow the bounds to where they matter.',
    isStartUnknown &&
      isDone &&
      'No run of the start point succeeded, so the improvement on it is unknown. Check that point.',
    ledger.firstError &&
      `${ledger.errors.size} of ${ledger.finished} runs failed and are left out. The first: ${ledger.firstError.error}`,
    options.goal !== 'sensitivity' && survivorsWarning(conclusion, planner.searched(planner.sites())),
    fewRunsWarning(conclusion),
    disagreementWarning(conclusion, planner),
    copies > 0 &&
      !looksNoiseless(context.sites) &&
      `${copies} of the earlier runs are exact copies of others, and count once. If they are real repeats, give each its seed.`,
    certificate && certificateWarning(certificate),
    setting.inputPanel &&
      !context.inputPanel &&
      `"${method.name}" takes the observed inputs for the true distribution, so the interval leaves out their uncertainty.`,
    isUnshared &&
      !runsPerTailRun &&
      `"${method.name}" takes runs for independent, so their seeds were not shared. Use "auto" to share them.`,
  ];
  return [
    ...warnings,
    ...(options.goal === 'sensitivity' ? screeningWarnings(context, options, ledger.errors.size > 0) : []),
    ...(options.steady?.length ? steadyWarnings(conclusion, options) : []),
    ...planner.kindsAt(planner.sites()).faults,
    ...(best.warnings ?? []),
    ...sentences.filter((sentence) => typeof sentence === 'string'),
    ...(runsPerTailRun > 0 ? tailWarnings(context, runsPerTailRun) : []),
  ];
}
