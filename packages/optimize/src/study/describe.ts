// A conclusion in the user's terms.

import { flatSettings } from '@simkrig/models';
import { argMin, maxOf } from '@simkrig/stats';
import { type Candidate, distinct, type Estimate, totalRuns } from '@simkrig/study/internal';
import type { Assessment } from '../method.js';
import { assessBy } from '../posteriors/assess.js';
import { turned } from '../posteriors/intervals.js';
import type { Output } from '../posteriors/outputs.js';
import { sitesAt } from '../posteriors/rows.js';
import { surfaceError } from '../posteriors/surface-error.js';
import { lowest } from '../space/ranking.js';
import { realAlternatives } from './alternatives.js';
import { candidateNamer } from './candidates.js';
import type { Conclusion } from './conclusion.js';
import { describeLimits, limitsOfSingle } from './describe-limits.js';
import { describeScenarios } from './describe-scenarios.js';
import { describeScreening } from './describe-screening.js';
import { signShown, toEstimate } from './estimate.js';
import { gapOf } from './gap.js';
import { type StudyOptions, seeksBest, statesGap } from './options.js';
import { describePlan } from './readings/plan.js';
import { describeRegion } from './readings/region.js';
import type { Surfaces } from './readings/surfaces.js';
import type { Improvement, ObjectiveAtBest, Result } from './result.js';

const RUNNERS_UP = 4;
/** A point that is less likely than this to meet the constraints is no runner-up. */
const LEAST_CHANCE = 0.1;

function describeFront(
  { ranking, context, observed }: Conclusion,
  improvements: readonly Improvement[],
  nameOf: ReturnType<typeof candidateNamer>,
): Partial<Result> {
  const byName = <Each>(describe: (objective: Output, k: number) => Each): Record<string, Each> =>
    Object.fromEntries(observed.objectives.map((objective, k) => [objective.name, describe(objective, k)]));
  const front = lowest(ranking, ({ mean }) => mean).map((each) => ({
    ...nameOf(each.point),
    point: context.space.nest(each.point),
    objectives: byName(({ unit }, k) => turned(each.objectives?.[k] ?? each, signShown(unit.scale, context))),
    ...(each.feasibility !== undefined && { feasibility: each.feasibility }),
  }));
  const objectives = byName(
    ({ unit, measure }, k): ObjectiveAtBest => ({
      ...turned(ranking[0].objectives?.[k] ?? ranking[0], signShown(unit.scale, context)),
      goal: unit.scale > 0 ? 'minimize' : 'maximize',
      ...(measure && { measure }),
      ...(improvements[k] && { improvement: improvements[k] }),
    }),
  );
  return { objectives, front, runnersUp: [] };
}

/** The next best. Under constraints the first is the best of the points that look better, but are not sure enough. */
function runnersUpIn({ ranking: [best, ...others], context }: Conclusion): Estimate[] {
  const chanceOf = ({ feasibility = 1 }: Assessment): number => feasibility;
  const unsure = others.filter((other) => other.mean < best.mean && chanceOf(other) < chanceOf(best));
  const leastChance = Math.max(LEAST_CHANCE, Math.min(0.5, maxOf(unsure, chanceOf)));
  const tempting = lowest(
    unsure.filter((other) => chanceOf(other) >= leastChance),
    ({ mean }) => mean,
    1,
  );
  const likely = others.filter((other) => chanceOf(other) >= 0.5 && !tempting.includes(other));
  const [, ...next] = realAlternatives([best, ...likely], context, RUNNERS_UP + 1 - tempting.length);
  return [...tempting, ...next].map((other) => ({
    ...toEstimate(other, context),
    ...(other.feasibility !== undefined && { feasibility: other.feasibility }),
    ...(other.constrained?.length && {
      weakest: context.constraints[argMin(other.constrained.map(({ chance = 1 }) => chance))].name,
    }),
  }));
}

/** Of a formula whose tail is asked for, the result has that tail in its own place. */
function describeDerived(conclusion: Conclusion, names: readonly string[]): Result['derived'] {
  const { ranking, observed } = conclusion;
  const described = names.flatMap((name) => {
    const output = [...observed.outputs, ...observed.further].find((own) => own.name === name);
    if (!output || output.measure) return [];
    // A regret is no value of the formula.
    const over = output.over === 'regret' ? 'mean' : output.over;
    const [own] = assessBy(conclusion.model(output), { ...output, over }, [ranking[0]], conclusion.context);
    return [[name, turned(own, output.unit.scale)]];
  });
  return Object.fromEntries(described);
}

/** What a conclusion says, without what the study spent or could not do. */
export function describeFindings(
  conclusion: Conclusion,
  options: StudyOptions,
  surfaces: () => Surfaces,
): Findings {
  const { context } = conclusion;
  const { conditions, seeksRegion, namedScenarios, sites, kinds } = context;
  const measure = options.risk && { risk: options.risk, measure: conclusion.observed.outputs[0].measure };
  if (conditions) {
    const plan = describePlan(surfaces(), conditions);
    const isBest = ({ point }: Candidate): boolean =>
      conditions.settings.key(point) === conditions.settings.key(flatSettings(plan.best));
    return {
      ...plan,
      ...(context.constraints.length > 0 && { constraints: limitsOfSingle(plan, conclusion, options) }),
      ...candidateNamer(options, conditions.settings)(plan.best),
      ...{
        points: distinct(sites).length,
        runsAtBest: totalRuns(sites.filter(isBest)),
        kinds,
        runnersUp: [],
      },
      ...(namedScenarios && { over: namedScenarios.over }),
      ...measure,
    };
  }
  const found = describePoint(conclusion, options);
  return {
    ...found,
    ...measure,
    ...(namedScenarios && describeScenarios(conclusion, namedScenarios, found.constraints)),
    ...(seeksRegion && { runnersUp: [], region: describeRegion(surfaces()) }),
  };
}

function describePoint(conclusion: Conclusion, options: StudyOptions): Findings {
  const { context, ranking, certificate } = conclusion;
  const [best] = ranking;
  const { point, ...estimate } = toEstimate(best, context);
  const { inputSd, sd } = best;
  const improvements = seeksBest(options) ? conclusion.improvements() : [];
  const gap = statesGap(options) ? gapOf(conclusion) : undefined;
  const nameOf = candidateNamer(options, context.space);
  return {
    best: point,
    ...nameOf(point),
    ...estimate,
    points: distinct(context.sites).length,
    runsAtBest: totalRuns(sitesAt(best, context)),
    kinds: context.kinds,
    runnersUp: runnersUpIn(conclusion).map((own) => ({ ...nameOf(own.point), ...own })),
    ...describeLimits(conclusion, options),
    ...(context.derived && { derived: describeDerived(conclusion, context.derived.names) }),
    ...(inputSd !== undefined && {
      uncertainty: {
        simulation: sd,
        input: inputSd,
        inputShare: inputSd ** 2 / (inputSd ** 2 + sd ** 2 || 1),
      },
    }),
    ...(context.objectives && describeFront(conclusion, improvements, nameOf)),
    ...(improvements[0] && { improvement: improvements[0] }),
    ...(gap && { gap }),
    ...(certificate && { guarantee: certificate }),
    ...(options.goal === 'sensitivity' && { ...describeScreening(context, options), runnersUp: [] }),
    ...(options.goal === 'predict' && { surfaceError: surfaceError(context) }),
  };
}

export type Findings = Omit<
  Result,
  'used' | 'budget' | 'failed' | 'objective' | 'goal' | 'method' | 'stopped' | 'warnings'
>;
