// A conclusion in the user's terms.
import type { Assessment, Setting } from '../method.js';
import { intervalOf } from '../posteriors/intervals.js';
import type { Output } from '../posteriors/outputs.js';
import { sitesAt } from '../posteriors/rows.js';
import { surfaceError } from '../posteriors/surface-error.js';
import { totalRuns } from '../runs/site.js';
import { type Candidate, distinct } from '../space/domain.js';
import { lowest } from '../space/ranking.js';
import { realAlternatives } from './alternatives.js';
import type { Conclusion } from './conclusion.js';
import type { StudyOptions } from './options.js';
import type { Estimate, Improvement, ObjectiveAtBest, ObjectiveEstimate, Result } from './result.js';

const RUNNERS_UP = 4;

type Belief = Omit<Assessment, keyof Candidate>;

function turned(belief: Belief, sign: number): ObjectiveEstimate {
  const [low, high] = intervalOf(belief);
  return { mean: sign * belief.mean + 0, interval: sign > 0 ? [low + 0, high + 0] : [0 - high, 0 - low] };
}

export function toEstimate(
  assessment: Assessment,
  { sign, space }: Pick<Setting, 'sign' | 'space'>,
): Estimate {
  return { point: space.nest(assessment.point), ...turned(assessment, sign) };
}

function describeFront(
  { ranking, context, observed }: Conclusion,
  improvements: readonly Improvement[],
): Partial<Result> {
  const byName = <Each>(describe: (objective: Output, k: number) => Each): Record<string, Each> =>
    Object.fromEntries(observed.objectives.map((objective, k) => [objective.name, describe(objective, k)]));
  const front = lowest(ranking, ({ mean }) => mean).map((each) => ({
    point: context.space.nest(each.point),
    objectives: byName(({ unit }, k) => turned(each.objectives?.[k] ?? each, unit.scale)),
    ...(each.feasibility !== undefined && { feasibility: each.feasibility }),
  }));
  const objectives = byName(
    ({ unit, measure }, k): ObjectiveAtBest => ({
      ...turned(ranking[0].objectives?.[k] ?? ranking[0], unit.scale),
      goal: unit.scale > 0 ? 'minimize' : 'maximize',
      ...(measure && { measure }),
      ...(improvements[k] && { improvement: improvements[k] }),
    }),
  );
  return { objectives, front, runnersUp: [] };
}

/** Each constrained output at the answer. Of a chance constraint, the probability that a run keeps its limits. */
function describeConstraints(
  { ranking: [best], context, observed }: Conclusion,
  { constraints = {} }: StudyOptions,
): Result['constraints'] {
  const site = context.sites.indexOf(sitesAt(best, context)[0]);
  const described = Object.entries(constraints).map(([name, { min, max, probability }], c) => {
    const [belief, margins] = [best.constrained?.[c], context.measured?.margins[c]];
    if (!belief) return [name, undefined];
    const limits = Object.entries({ min, max, probability }).filter(([, limit]) => limit !== undefined);
    const [mean, high, low] = [belief.mean, ...intervalOf(belief)].map((margin) =>
      margins?.probabilityAt(site, margin),
    );
    const { scale } = observed.outputs[observed.limits[c].output].unit;
    return [
      name,
      {
        ...(margins ? { mean, interval: [low, high] } : turned(belief, scale)),
        ...Object.fromEntries(limits),
      },
    ];
  });
  return Object.fromEntries(described);
}

/** What a conclusion says, without what the study spent or could not do. */
export function describeFindings(conclusion: Conclusion, options: StudyOptions): Findings {
  const { context, ranking, observed, certificate } = conclusion;
  const [best, ...others] = ranking;
  const { point, ...estimate } = toEstimate(best, context);
  const { feasibility, inputSd, sd } = best;
  const improvements = options.goal === 'predict' ? [] : conclusion.improvements();
  const likely = others.filter((other) => (other.feasibility ?? 1) >= 0.5);
  const [, ...runnersUp] = realAlternatives([best, ...likely], context, RUNNERS_UP + 1);
  return {
    best: point,
    ...estimate,
    points: distinct(context.sites).length,
    runsAtBest: totalRuns(sitesAt(best, context)),
    kinds: context.kinds,
    runnersUp: runnersUp.map((other) => toEstimate(other, context)),
    ...(feasibility !== undefined && { feasibility, constraints: describeConstraints(conclusion, options) }),
    ...(inputSd !== undefined && {
      uncertainty: {
        simulation: sd,
        input: inputSd,
        inputShare: inputSd ** 2 / (inputSd ** 2 + sd ** 2 || 1),
      },
    }),
    ...(context.objectives && describeFront(conclusion, improvements)),
    ...(options.risk && { risk: options.risk, measure: observed.outputs[0].measure }),
    ...(improvements[0] && { improvement: improvements[0] }),
    ...(certificate && { guarantee: certificate }),
    ...(options.goal === 'predict' && { surfaceError: surfaceError(context) }),
  };
}

type Findings = Omit<
  Result,
  'used' | 'budget' | 'failed' | 'objective' | 'goal' | 'method' | 'stopped' | 'warnings'
>;
