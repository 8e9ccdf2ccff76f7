import type { Context } from '../method.js';
import { surfaceError } from '../parts/surface-error.js';
import { nameOfRisk } from '../runs/risk/tail-statistic.js';
import type { Certificate } from './certify.js';
import type { StudyOptions } from './options.js';
import type { Planner } from './planner.js';
import { describeFront, describeRanking, type Result } from './result.js';
import { improvementOf } from './start.js';
import { chanceAt, tailWarnings, withLongTails } from './tails.js';

interface State {
  readonly done: boolean;
  readonly firstError?: string;
}

/** What the study could not do as it was asked. */
function shortcomings(
  planner: Planner,
  context: Context,
  options: StudyOptions,
  { firstError }: State,
  certificate?: Certificate,
): string[] {
  const { ledger, method, setting, measures } = planner;
  const isUnshared = options.seeds === 'shared' && !setting.sharesSeeds;
  const hasTails = measures.runsPerTailRun > 0;
  const sentences = [
    firstError !== undefined &&
      `${ledger.errors.size} of ${ledger.finished} runs failed and are left out. The first: ${firstError}`,
    certificate?.certified === false &&
      `The answer is not certified to within ${certificate.delta}. Up to ${certificate.moreRuns} more runs would do it.`,
    setting.scenarios &&
      !context.scenarios &&
      `"${method.name}" takes the observed inputs for the true distribution, so the interval leaves out their uncertainty.`,
    isUnshared &&
      !hasTails &&
      `"${method.name}" takes runs for independent, so their seeds were not shared. Use "auto" to share them.`,
    isUnshared && hasTails && 'A tail takes many seeds to show, so they were not shared. Leave out seeds.',
  ];
  return [
    ...sentences.filter((sentence) => typeof sentence === 'string'),
    ...(hasTails ? tailWarnings(context, measures.runsPerTailRun) : []),
  ];
}

/** The result of a study as far as it has come. */
export function conclude(planner: Planner, context: Context, options: StudyOptions, state: State): Result {
  const { ledger, method, setting, measures } = planner;
  const { budget, risk, goal = setting.sign > 0 ? 'minimize' : 'maximize' } = options;
  const { ranking: ranked, certificate } = planner.rank(context);
  const measured = measures.of(ledger.sites().filter(({ count }) => count > 0));
  const ranking = withLongTails(ranked, measured, context);
  const findings = describeRanking(ranking, context);
  const constraints = Object.entries(options.constraints ?? {}).map(([name, limits], c) => {
    const chance = chanceAt(ranking[0], c, measured, context);
    return [name, chance ? { ...chance, ...limits } : findings.constraints?.[name]];
  });
  const isCompared = setting.start !== undefined && goal !== 'predict';
  const improvement = isCompared ? improvementOf(ranking, context) : undefined;
  const warnings = [...planner.warnings, ...findings.warnings];
  if (isCompared && !improvement && state.done)
    warnings.push(
      'No run of the start point succeeded, so the improvement on it is unknown. Check that point.',
    );
  const ending = ledger.finished === budget ? 'budget' : 'early';
  return {
    ...findings,
    ...(findings.constraints && { constraints: Object.fromEntries(constraints) }),
    ...describeFront(ranking, setting),
    ...(risk && { risk, measure: nameOfRisk(risk, setting.sign) }),
    ...(improvement && { improvement }),
    used: ledger.finished,
    budget,
    failed: ledger.errors.size,
    objective: ledger.objective as string,
    goal,
    method: method.name,
    stopped: state.done ? ending : 'unfinished',
    ...(certificate && { guarantee: certificate }),
    ...(goal === 'predict' && { surfaceError: surfaceError(context) }),
    warnings: [...warnings, ...shortcomings(planner, context, options, state, certificate)],
  };
}
