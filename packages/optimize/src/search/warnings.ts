// Reasons to doubt an answer, each with what to do about it. A sound study has none.

import { dot, multiplyVector } from '@simkrig/linalg';
import { diagnose } from '@simkrig/models';
import { chiSquareCdf, normalQuantile } from '@simkrig/stats';
import { SLIGHT } from '../aims/pareto.js';
import { worthOf } from '../aims/worth.js';
import type { Assessment, Context } from '../method.js';
import { overruledSites } from '../posteriors/answering.js';
import type { Part } from '../posteriors/parts.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { targetRows } from '../posteriors/rows.js';
import { tailNearBest } from '../posteriors/tail.js';
import { isConstant } from '../runs/noiseless.js';
import { type Candidate, candidatesAt, isSamePoint } from '../space/domain.js';
import { stepOf } from '../space/variables.js';
import { looksFlat, plateauOf } from './plateau.js';

/** In shares of the box: how near to a bound an answer may be and lie on it, and how far inwards it is compared. */
const [NEAR_BOUND, INWARDS] = [0.02, 0.3];
/**
 * Weights on the edge and on two points further in. The sides of a flat valley rise even where it merely ends at the
 * bound, so the parabola through all three must also slope at the edge.
 */
const [RISE, SLOPE_AT_EDGE] = [Float64Array.of(-1, 0, 1, 0), Float64Array.of(-3, 4, -1, 0)];
/** With fewer runs for each variable than this, a real slope may not show clearly, and less proof is asked. */
const RUNS_EACH_FOR_SLOPE = 250;
/** Of a front, this share of the points must lie on the bound. */
const SHARE_ON_BOUND = 0.2;
const MOST_NAMED = 8;
const FEWEST_LOSSES = 10;
const FEWEST_DECIDING_RUNS = 4;
const FLAT =
  'The surface was flat wherever the search looked: no point is better than most others by more than the noise. Narrow the bounds to where the settings matter, or raise the budget.';

/** About the first of the ranking, or all of a front. */
export function warningsAbout(
  ranking: readonly Assessment[],
  context: Context,
  posteriors: Posteriors,
  /** The positions of the variables that do not matter. */
  idle: readonly number[],
): string[] {
  // The result itself says so when every run gave one value.
  if (isConstant(context.sites)) return [];
  const { objectives } = posteriors.observed;
  const answers = objectives.length > 1 ? ranking : [ranking[0]];
  // On a flat surface the answer lies anywhere, a bound included.
  const isFlat = objectives.every((_, k) => isFlatIn(k, ranking, context, posteriors));
  const parts = [...new Set(objectives.flatMap((objective) => posteriors.partsOf(objective)))];
  const ofRuns = parts.flatMap((part) => {
    const doubts = part.exact
      ? []
      : [extremeRuns, failedCheck].flatMap((check) => check(part, ranking[0], posteriors.context));
    const needsName = objectives.length > 1 || !part.output.isObjective;
    return needsName ? doubts.map((doubt) => `${part.output.name}: ${doubt}`) : doubts;
  });
  return [...(isFlat ? [FLAT] : onBounds(answers, posteriors, idle)), ...ofRuns];
}

/** The bounds that hold the answer back. */
function onBounds(answers: readonly Candidate[], posteriors: Posteriors, idle: readonly number[]): string[] {
  const { context, box } = posteriors;
  const found = context.space.inputs.flatMap((input, j) => {
    if (idle.includes(j) || 'levels' in input || input.max - input.min <= 1.5 * stepOf(input)) return [];
    return (['min', 'max'] as const).flatMap((end, side) => {
      const near = answers.filter(
        ({ x }) => Math.abs(x[j] - side) <= NEAR_BOUND * (box.high[j] - box.low[j]),
      );
      const isHeld =
        near.length >= SHARE_ON_BOUND * answers.length && holdsBack(near[0], j, side, posteriors);
      return isHeld ? `${input.name} at its ${end} of ${input.values?.[input[end]] ?? input[end]}` : [];
    });
  });
  if (found.length === 0) return [];
  const more = found.length > MOST_NAMED ? ` and ${found.length - MOST_NAMED} more` : '';
  return [
    `The answer lies on a bound: ${found.slice(0, MOST_NAMED).join(', ')}${more}. Better settings may lie beyond, so widen the space there if you can.`,
  ];
}

/** Whether the model expects an objective to be worse further in from this side of a variable, and none to be better. */
function holdsBack(best: Candidate, j: number, side: number, posteriors: Posteriors): boolean {
  const { context, box, objectives } = posteriors;
  const { space, domain } = context;
  const [edge] = candidatesAt([best.x.with(j, side)], domain);
  // An answer that a limit keeps just off the bound is not held by the bound.
  if (!edge || !(isSamePoint(edge, best) || worthOf(posteriors.at([edge])).anyFeasible)) return false;
  // Where runs off the bound are so much worse that the model leaves them all out, it knows no slope.
  const isOnBound = ({ x }: Candidate): boolean => x[j] === edge.x[j];
  if (context.sites.every(isOnBound)) return !posteriors.whole.sites.every(isOnBound);
  const inwardsBy = (share: number): Candidate => {
    const value = side + (side === 0 ? 1 : -1) * share * (box.high[j] - box.low[j]);
    // Under a linear rule, other variables give way.
    const moved = domain.nearest(best.x.with(j, value)) ?? best;
    return { ...best, x: moved.x.with(j, value) };
  };
  const rows = targetRows([edge, inwardsBy(INWARDS / 2), inwardsBy(INWARDS), best], context);
  // A variable that does not matter drifts to a bound too, and the more there are, the more often.
  const z = normalQuantile(1 - 0.2 / space.dimension);
  const zOfSlope = z * Math.min(1, context.budget / (RUNS_EACH_FOR_SLOPE * space.dimension));
  const verdicts = objectives.map((objective) => {
    const { mean, covariance } = objective.joint(rows);
    const [slope, rise] = [SLOPE_AT_EDGE, RISE].map((weights) => ({
      mean: dot(weights, mean),
      sd: Math.sqrt(Math.max(0, dot(weights, multiplyVector(covariance, weights)))),
    }));
    return {
      isWorse: mean[0] <= mean[3] && rise.mean > z * rise.sd && slope.mean > zOfSlope * slope.sd,
      isBetter: -rise.mean > Math.max(3 * rise.sd, SLIGHT * objective.scale),
    };
  });
  return verdicts.some(({ isWorse }) => isWorse) && !verdicts.some(({ isBetter }) => isBetter);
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
  if (plateau && context.constraints.length === 0)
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
    `A few extreme runs decide the result: about ${count} of them make most of the noise, and rarer, larger ones may be unseen. Raise the budget or lengthen each run, and check that those runs are real.`,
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
    `The model fails its leave-one-out check: ${Math.round(100 * coverage)}% of points fall in their 95% interval, and errors are ${errorRatio.toFixed(1)} times as large as it claims. Confirm the answer with more runs of it, or raise the budget.`,
  ];
}
