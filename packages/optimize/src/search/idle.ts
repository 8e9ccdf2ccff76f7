// A variable that changes no output is left as it is today, since nobody wants to change a setting for nothing.
import { maxOf, minOf } from '@simkrig/stats';
import { gainOver } from '../aims/start.js';
import type { Assessment, Context } from '../method.js';
import { confidenceIn } from '../posteriors/outlook.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { targetRows } from '../posteriors/rows.js';
import { isInBox } from '../space/box.js';
import { type Candidate, isSamePoint } from '../space/domain.js';

/** In sds of an output's estimate at the leader: how far it may move all along the variable, and on going to the start. */
const [MOST_RANGE, MOST_MOVE] = [4, 2];
/** An exact output has no sd at a point that was run, so this share of its spread stands in. */
const LEAST_SD = 2e-3;
const SHARES_OF_BOX = [0, 0.25, 0.5, 0.75, 1];
/** The leader must beat a point that leaves those variables alone by this many standard errors. */
const LEAST_GAIN = 1;

/** The positions of the variables along which, through the leader, every output is flat to within its doubt. */
export function idleVariables(leader: Candidate, posteriors: Posteriors, context: Context): number[] {
  const { start, space, objectives } = context;
  const { box, each } = posteriors;
  if (!start || objectives) return [];
  return [...space.inputs.keys()].filter((j) => {
    const input = space.inputs[j];
    const across =
      'levels' in input
        ? [...input.levels.keys()]
        : SHARES_OF_BOX.map((share) => box.low[j] + share * (box.high[j] - box.low[j]));
    const line = [leader.x[j], start.x[j], ...across].map((value) => ({
      point: space.decode(leader.x.with(j, value)),
      x: leader.x.with(j, value),
    }));
    if (!isInBox(box, line[1])) return false;
    return each.every((posterior) => {
      const { mean, variance } = posterior.marginals(targetRows(line, context));
      const sd = Math.max(Math.sqrt(variance[0]), LEAST_SD * posterior.scale);
      return maxOf(mean) - minOf(mean) <= MOST_RANGE * sd && Math.abs(mean[1] - mean[0]) <= MOST_MOVE * sd;
    });
  });
}

/** The candidate with those variables at the start, if the rules allow that. */
export function leftAlone(
  candidate: Candidate,
  idle: readonly number[],
  { start, domain }: Context,
): Candidate {
  if (!start || idle.length === 0) return candidate;
  const names = Object.keys(candidate.point);
  const point = {
    ...candidate.point,
    ...Object.fromEntries(idle.map((j) => [names[j], start.point[names[j]]])),
  };
  const x = candidate.x.map((value, j) => (idle.includes(j) ? start.x[j] : value));
  return domain.contains(point) ? { point, x } : candidate;
}

/** The ranking, led by its best point that leaves those variables alone, unless the leader clearly beats that. */
export function preferLeftAlone(
  ranking: readonly Assessment[],
  idle: readonly number[],
  posteriors: Posteriors,
  context: Context,
): Assessment[] {
  const [best] = ranking;
  const needed = Math.min(confidenceIn(context), best.feasibility ?? 1);
  const plain = ranking.find(
    (each) => isSamePoint(each, leftAlone(each, idle, context)) && (each.feasibility ?? 1) >= needed,
  );
  if (!plain || plain === best) return [...ranking];
  const gain = gainOver(plain, best, posteriors.observed.outputs[0], context);
  const isBeaten = gain.mean > Math.max(LEAST_GAIN * gain.sd, LEAST_SD * posteriors.each[0].scale);
  return isBeaten ? [...ranking] : [plain, ...ranking.filter((each) => each !== plain)];
}
