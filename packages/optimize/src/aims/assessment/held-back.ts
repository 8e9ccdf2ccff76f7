// Whether a bound keeps the answer from better settings beyond it.

import { dot, multiplyVector } from '@simkrig/linalg';
import { normalQuantile } from '@simkrig/stats';
import { type Candidate, candidatesAt, isSamePoint, stepOf } from '@simkrig/study/internal';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { targetRows } from '../../posteriors/rows.js';
import { coarsePosteriors } from '../../search/afar.js';
import type { Focused } from '../../search/aim.js';
import { NEAR_BOUND } from '../../search/bounds.js';
import { SLIGHT } from '../../search/pareto.js';
import { worthOf } from '../../search/worth.js';

/** How far inwards an answer on a bound is compared, as a share of the box. */
const INWARDS = 0.3;
/**
 * Weights on the edge and on two points further in. The sides of a flat valley rise even where it merely ends at the
 * bound, so the parabola through all three must also slope at the edge.
 */
const [RISE, SLOPE_AT_EDGE] = [Float64Array.of(-1, 0, 1, 0), Float64Array.of(-3, 4, -1, 0)];
/** The edge less the answer, which may lie just inside it. */
const EDGE_OVER_ANSWER = Float64Array.of(1, 0, 0, -1);
/** With fewer runs for each variable than this, a real slope may not show clearly, and less proof is asked. */
const RUNS_EACH_FOR_SLOPE = 250;
/** A bound of 0 is mostly a quantity's natural end and cannot be widened, so this much more proof is asked there. */
const PROOF_AT_ZERO = 1.5;
/** A model that puts a change at fewer sds than this may well be fitting noise. */
const CLEAR_SDS = 2.5;
/** A model of the whole space blurs a floor that is flat only near the bound, so its slope must be this many sds. */
const STEEP_SDS = 12;
/** Of a front, this share of the points must lie on the bound. */
const SHARE_ON_BOUND = 0.2;
const MOST_NAMED = 8;

/** The warning that names those bounds, if there are any. */
export function onBounds(answers: readonly Candidate[], focused: Focused, idle: readonly number[]): string[] {
  const { posteriors } = focused;
  const { context, box } = posteriors;
  let coarse: Posteriors | undefined;
  function isHeldAt(answer: Candidate, j: number, side: number): boolean {
    const close = holdsBack(answer, j, side, posteriors);
    // A steep slope draws the box so tight around its bound that the noise hides that slope inside it.
    if (close !== undefined || box.high[j] - box.low[j] > INWARDS) return close === true;
    coarse ??= coarsePosteriors(focused);
    return holdsBack(answer, j, side, coarse, STEEP_SDS) === true;
  }
  const found = context.space.inputs.flatMap((input, j) => {
    if (idle.includes(j) || 'levels' in input || input.max - input.min <= 1.5 * stepOf(input)) return [];
    return (['min', 'max'] as const).flatMap((end, side) => {
      const near = answers.filter(
        ({ x }) => Math.abs(x[j] - side) <= NEAR_BOUND * (box.high[j] - box.low[j]),
      );
      const isHeld = near.length >= SHARE_ON_BOUND * answers.length && isHeldAt(near[0], j, side);
      return isHeld ? `${input.name} at its ${end} of ${input.values?.[input[end]] ?? input[end]}` : [];
    });
  });
  if (found.length === 0) return [];
  const more = found.length > MOST_NAMED ? ` and ${found.length - MOST_NAMED} more` : '';
  return [
    `The answer lies on a bound: ${found.slice(0, MOST_NAMED).join(', ')}${more}. Better settings may lie beyond, so widen the space there if you can.`,
  ];
}

/**
 * Whether the model expects an objective to be worse further in from this side of a variable, and none to be better.
 * Undefined if it sees no clear change there at all.
 */
function holdsBack(
  best: Candidate,
  j: number,
  side: number,
  posteriors: Posteriors,
  leastSds: number = 0,
): boolean | undefined {
  const { context, box, objectives } = posteriors;
  const { space, domain } = context;
  const [edge] = candidatesAt([best.x.with(j, side)], domain);
  // An answer that a limit keeps just off the bound is not held by the bound.
  if (!edge || !(isSamePoint(edge, best) || worthOf(posteriors.at([edge])).anyFeasible)) return false;
  const inwardsBy = (share: number): Candidate => {
    const value = side + (side === 0 ? 1 : -1) * share * (box.high[j] - box.low[j]);
    // Under a linear rule, other variables give way.
    const moved = domain.nearest(best.x.with(j, value)) ?? best;
    return { ...best, x: moved.x.with(j, value) };
  };
  const rows = targetRows([edge, inwardsBy(INWARDS / 2), inwardsBy(INWARDS), best], context);
  // A variable that does not matter drifts to a bound too, and the more there are, the more often.
  const z = normalQuantile(1 - 0.2 / space.dimension);
  const input = space.inputs[j];
  const isZero = 'min' in input && input[side === 0 ? 'min' : 'max'] === 0;
  const zOfSlope =
    (isZero ? PROOF_AT_ZERO : 1) * z * Math.min(1, context.budget / (RUNS_EACH_FOR_SLOPE * space.dimension));
  const verdicts = objectives.map((objective) => {
    const { mean, covariance } = objective.joint(rows);
    const [slope, rise, edgeOverAnswer] = [SLOPE_AT_EDGE, RISE, EDGE_OVER_ANSWER].map((weights) => ({
      mean: dot(weights, mean),
      sd: Math.sqrt(Math.max(0, dot(weights, multiplyVector(covariance, weights)))),
    }));
    const isEdgeAsGood = isSamePoint(edge, best) || edgeOverAnswer.mean <= CLEAR_SDS * edgeOverAnswer.sd;
    return {
      isClear: Math.abs(rise.mean) > CLEAR_SDS * rise.sd,
      isWorse:
        isEdgeAsGood && rise.mean > z * rise.sd && slope.mean > Math.max(zOfSlope, leastSds) * slope.sd,
      isBetter: -rise.mean > Math.max(3 * rise.sd, SLIGHT * objective.scale),
    };
  });
  if (verdicts.some(({ isWorse }) => isWorse)) return !verdicts.some(({ isBetter }) => isBetter);
  return verdicts.some(({ isClear }) => isClear) ? false : undefined;
}
