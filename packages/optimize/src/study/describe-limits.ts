// What a result says of its constraints, in the user's terms.
import { flatSettings } from '@simkrig/models';
import { normalQuantile } from '@simkrig/stats';
import { marginFor } from '../aims/under-limits/gains.js';
import { tightestOf } from '../posteriors/assess.js';
import { constrainedAt } from '../posteriors/constrained.js';
import { confidenceIn } from '../posteriors/outlook.js';
import { lowest } from '../space/ranking.js';
import type { Conclusion } from './conclusion.js';
import type { StudyOptions } from './options.js';
import type { ConstraintAtBest, Obstacle, Result } from './result.js';

function describeEach(
  { ranking: [best], context, observed }: Conclusion,
  { constraints = {} }: StudyOptions,
): [string, ConstraintAtBest][] {
  const estimates = constrainedAt(context)(best);
  return Object.entries(constraints).flatMap(([name, { min, max, probability }], c) => {
    const [belief, margins] = [best.constrained?.[c], context.measured?.margins[c]];
    if (!belief) return [];
    const limits = Object.entries({ min, max, probability }).filter(([, limit]) => limit !== undefined);
    const { scale } = observed.outputs[observed.limits[c].output].unit;
    // Loosening a limit lowers what is minimised, so the sign tells which end binds.
    const perUnit = scale * (belief.price ?? 0);
    const end = perUnit > 0 ? 'min' : 'max';
    const isOfBothEnds = margins && !margins.kind && min !== undefined && max !== undefined;
    const binds = perUnit !== 0 && !isOfBothEnds;
    const own: ConstraintAtBest = {
      ...estimates[c],
      ...Object.fromEntries(limits),
      ...(belief.chance !== undefined && { chance: belief.chance }),
      ...(binds && { binding: margins?.kind ? 'probability' : end, price: context.sign * perUnit }),
    };
    return [[name, own]];
  });
}

/** The least likely limit, and how far short of its margin the answer is there. */
function obstacleAmong(described: readonly [string, ConstraintAtBest][], confidence: number): Obstacle {
  const [[constraint, own]] = lowest(described, ([, { chance = 1 }]) => chance);
  const doubtful = described.filter(([, { chance = 1 }]) => chance < Math.sqrt(confidence)).length;
  const share = marginFor(confidence, doubtful) / normalQuantile(0.975);
  const [low, high] = own.interval.map((end) => own.mean + share * (end - own.mean));
  const { min = -Infinity, max = Infinity, probability } = own;
  if (probability !== undefined)
    return { constraint, limit: 'probability', by: Math.max(0, probability - low) };
  return {
    constraint,
    limit: min - low > high - max ? 'min' : 'max',
    by: Math.max(0, min - low, high - max),
  };
}

/** Each constraint at a plan's single setting, under the one of its conditions in which that is tightest. */
export function limitsOfSingle(
  { best, plan }: Pick<Result, 'best' | 'plan'>,
  conclusion: Conclusion,
  { constraints = {} }: StudyOptions,
): Result['constraints'] {
  const { context, observed } = conclusion;
  const points = (plan?.points ?? []).map((own) => flatSettings({ ...best, ...own.conditions }));
  const places = points.map((point) => ({ point, x: context.space.encode(point) }));
  const tightest = observed.limits.map((limit) => {
    const beliefs = conclusion.assess(observed.outputs[limit.output], places);
    return beliefs[tightestOf(beliefs, limit)];
  });
  const described = Object.entries(constraints).map(([name, { min, max, probability }], c) => {
    const limits = Object.entries({ min, max, probability }).filter(([, limit]) => limit !== undefined);
    return [
      name,
      {
        ...constrainedAt(context)({ ...tightest[c], constrained: tightest })[c],
        ...Object.fromEntries(limits),
      },
    ];
  });
  return Object.fromEntries(described);
}

export function describeLimits(
  conclusion: Conclusion,
  options: StudyOptions,
): Pick<Result, 'feasibility' | 'constraints' | 'obstacle'> {
  const [{ feasibility }] = conclusion.ranking;
  if (feasibility === undefined) return {};
  const [described, confidence] = [describeEach(conclusion, options), confidenceIn(options)];
  const isUnsure = feasibility < confidence && described.length > 0 && !conclusion.certificate?.certified;
  return {
    feasibility,
    constraints: Object.fromEntries(described),
    ...(isUnsure && { obstacle: obstacleAmong(described, confidence) }),
  };
}
