import { Moments } from '@simkrig/stats';
import type { Assessment, Context, Setting } from '../method.js';
import { intervalOf, symmetricInterval } from '../parts/intervals.js';
import { nameOfRisk, type Risk } from '../runs/risk/tail-statistic.js';
import type { Point } from '../space/space.js';
import { realAlternatives } from './alternatives.js';
import type { Certificate } from './certify.js';
import type { Improvement } from './start.js';

export interface Estimate<Settings = Point> {
  readonly point: Settings;
  /** The expected value of the objective there. */
  readonly mean: number;
  /** 95%, for that expected value. */
  readonly interval: [number, number];
}

/** One objective at one point: its expected value, or with `risk` that measure. */
export interface ObjectiveEstimate {
  readonly mean: number;
  /** 95%. */
  readonly interval: [number, number];
}

export interface FrontPoint<Settings = Point> {
  readonly point: Settings;
  readonly objectives: Readonly<Record<string, ObjectiveEstimate>>;
  /** With constraints: the probability that it meets them all. */
  readonly feasibility?: number;
}

/** Plain data. */
export interface Result<Settings = Point> {
  readonly best: Settings;
  /** The expected value of the objective at `best`, or with `risk` that measure. Of several objectives, the first. */
  readonly mean: number;
  /** 95%, for that value. */
  readonly interval: [number, number];
  /** What every `mean` and `interval` of an objective then refers to. */
  readonly risk?: Risk;
  /** With `risk`: that measure in words, such as "0.9 quantile". */
  readonly measure?: string;
  /** With several objectives: each at `best`, which is the front's compromise. */
  readonly objectives?: Readonly<
    Record<string, ObjectiveEstimate & { readonly goal: 'minimize' | 'maximize'; readonly measure?: string }>
  >;
  /** With several objectives: the points that no other beats in all, from the best in the first objective on. */
  readonly front?: readonly FrontPoint<Settings>[];
  /** With `start`: the gain over its first point. Exactly 0 if that is `best`. */
  readonly improvement?: Improvement;
  /** Replications spent, failed ones included. */
  readonly used: number;
  readonly budget: number;
  readonly objective: string;
  readonly goal: 'minimize' | 'maximize' | 'predict';
  readonly method: string;
  /** `early` when more runs would be wasted: a target is met, the answer is certified, or there is no noise. */
  readonly stopped: 'budget' | 'early' | 'unfinished';
  /** Distinct points with a successful run. */
  readonly points: number;
  readonly runsAtBest: number;
  readonly failed: number;
  readonly runnersUp: readonly Estimate<Settings>[];
  /** With constraints: the probability that `best` meets them all. */
  readonly feasibility?: number;
  /** With constraints: each constrained output at `best`. With a `probability`, the chance that a run keeps the limits. */
  readonly constraints?: Readonly<
    Record<
      string,
      { mean: number; interval: [number, number]; min?: number; max?: number; probability?: number }
    >
  >;
  readonly guarantee?: Certificate;
  /** With `inputData`: standard deviations of what is unknown about the objective at `best`, by cause. */
  readonly uncertainty?: { readonly simulation: number; readonly input: number; readonly inputShare: number };
  /** With the goal `predict`: the estimated root mean square error of the surface. */
  readonly surfaceError?: number;
  readonly warnings: readonly string[];
}

const RUNNERS_UP = 4;

export function toEstimate(
  assessment: Assessment,
  { sign, space }: Pick<Setting, 'sign' | 'space'>,
): Estimate {
  const { point, mean } = assessment;
  const [low, high] = intervalOf(assessment);
  const interval: [number, number] = sign > 0 ? [low + 0, high + 0] : [0 - high, 0 - low];
  return { point: space.nest(point), mean: sign * mean + 0, interval };
}

type Findings = Pick<
  Result,
  | 'best'
  | 'mean'
  | 'interval'
  | 'points'
  | 'runsAtBest'
  | 'runnersUp'
  | 'feasibility'
  | 'constraints'
  | 'uncertainty'
  | 'warnings'
>;

/** What a ranking says of several objectives. Nothing if there is one. */
export function describeFront(
  ranking: readonly Assessment[],
  { objectives, space, risk }: Setting,
): Partial<Pick<Result, 'front' | 'objectives' | 'runnersUp'>> {
  if (!objectives) return {};
  function estimateOf(each: Assessment, k: number, sign: 1 | -1): ObjectiveEstimate {
    const { mean, interval } = toEstimate(each.objectives?.[k] ?? each, { sign, space });
    return { mean, interval };
  }
  const front = ranking
    .toSorted((a, b) => a.mean - b.mean)
    .map((each) => ({
      point: space.nest(each.point),
      objectives: Object.fromEntries(
        objectives.map(({ name, sign }, k) => [name, estimateOf(each, k, sign)]),
      ),
      ...(each.feasibility !== undefined && { feasibility: each.feasibility }),
    }));
  const atBest = objectives.map(({ name, sign }, k) => [
    name,
    {
      ...estimateOf(ranking[0], k, sign),
      goal: sign > 0 ? 'minimize' : 'maximize',
      ...(risk && { measure: nameOfRisk(risk, sign) }),
    },
  ]);
  return { objectives: Object.fromEntries(atBest), front, runnersUp: [] };
}

/** What a ranking says, in the user's terms. */
export function describeRanking([best, ...others]: readonly Assessment[], context: Context): Findings {
  const { space, sites } = context;
  const { point, mean, interval } = toEstimate(best, context);
  const { feasibility, constrained, inputSd } = best;
  const warnings = [...(best.warnings ?? [])];
  if (feasibility !== undefined && feasibility < 0.9) {
    const chance = `${Math.round(100 * feasibility)}%`;
    warnings.push(
      feasibility < 0.5
        ? `Nothing feasible was found. This is the nearest miss, with a ${chance} chance of meeting the constraints. Loosen them or widen the space.`
        : `The answer has only a ${chance} chance of meeting the constraints. A larger budget would settle it.`,
    );
  }
  if (sites.length > 3 && Moments.of(sites.map((site) => site.mean)).variance === 0) {
    warnings.push(
      'The surface was flat wherever the search looked: every point gave the same value. Check that the simulator uses its settings, or narrow the bounds to where they matter.',
    );
  }
  const limits = context.constraints.map(({ name, ...bounds }, c) => {
    const output = constrained?.[c];
    return [
      name,
      output && { mean: output.mean, interval: symmetricInterval(output.mean, output.sd), ...bounds },
    ];
  });
  return {
    best: point,
    mean,
    interval,
    points: new Set(sites.map((site) => space.key(site.point))).size,
    runsAtBest: sites.reduce(
      (sum, site) => sum + (space.key(site.point) === space.key(best.point) ? site.count : 0),
      0,
    ),
    runnersUp: realAlternatives(
      [best, ...others.filter((other) => (other.feasibility ?? 1) >= 0.5)],
      context,
      RUNNERS_UP + 1,
    )
      .slice(1)
      .map((other) => toEstimate(other, context)),
    ...(feasibility !== undefined && { feasibility, constraints: Object.fromEntries(limits) }),
    ...(inputSd !== undefined && {
      uncertainty: {
        simulation: best.sd,
        input: inputSd,
        inputShare: inputSd ** 2 / (inputSd ** 2 + best.sd ** 2 || 1),
      },
    }),
    warnings,
  };
}
