// A variable that changes no output is left as it is today, since nobody wants to change a setting for nothing.

import { type Candidate, isInBox, isSamePoint } from '@simkrig/study/internal';
import type { Assessment, Context } from '../../method.js';
import { confidenceIn } from '../../posteriors/outlook.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { sitesAt, targetRows } from '../../posteriors/rows.js';
import type { Focused } from '../../search/aim.js';
import { gainOver } from './start.js';

/** A change along the variable is no sign of an effect within this many of its sds. */
const BY_CHANCE_SDS = 3;
/** But going to the start must be known to move no output by more than this share of its spread in the box. */
const MOST_MOVE = 0.5;
/** Nobody would change a setting for this share of the whole gain on the start. */
const SLIGHT_SHARE = 1e-3;
const SHARES_OF_BOX = [0, 0.25, 0.5, 0.75, 1];
/** The leader must beat a point that leaves those variables alone by this many standard errors. */
const LEAST_GAIN = 1;

function slightGain(best: number, context: Context): number {
  const [atStart] = sitesAt(context.start, context);
  return atStart ? SLIGHT_SHARE * Math.abs(atStart.mean - best) : 0;
}

/** The positions of the variables along which, through the leader, every output is flat to within its doubt. */
export function idleVariables(leader: Candidate, posteriors: Posteriors, context: Context): number[] {
  const { start, space } = context;
  const { box, each } = posteriors;
  if (!start) return [];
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
    return each.every((posterior, k) => {
      const { mean, variance, covariance } = posterior.joint(targetRows(line, context));
      const changes = mean.map((own) => Math.abs(own - mean[0]));
      const sds = variance.map((own, i) =>
        Math.sqrt(Math.max(0, own + variance[0] - 2 * covariance.data[i])),
      );
      const slight = Math.max(
        SLIGHT_SHARE * posterior.scale,
        k === 0 ? slightGain(posterior.fromLinked(mean[0]), context) : 0,
      );
      const isFlat = changes.every((change, i) => change <= BY_CHANCE_SDS * sds[i] + slight);
      return isFlat && changes[1] + sds[1] <= Math.max(MOST_MOVE * posterior.scale, slight);
    });
  });
}

/** The candidate with those variables at the start, if the rules allow that. */
export function leftAlone(
  candidate: Candidate,
  idle: readonly number[],
  { start, domain, space }: Context,
): Candidate {
  if (!start || idle.length === 0) return candidate;
  const names = space.inputs.map(({ name }) => name);
  const point = {
    ...candidate.point,
    ...Object.fromEntries(idle.map((j) => [names[j], start.point[names[j]]])),
  };
  const x = candidate.x.map((value, j) => (idle.includes(j) ? start.x[j] : value));
  return domain.contains(point) ? { point, x } : candidate;
}

/** The candidate with the variables that do not matter there back at the start. */
export function withIdleAtStart(candidate: Candidate, { posteriors, everywhere }: Focused): Candidate {
  return leftAlone(candidate, idleVariables(candidate, posteriors, everywhere), everywhere);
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
  const isBeaten = gain.mean > Math.max(LEAST_GAIN * gain.sd, slightGain(best.mean, context));
  return isBeaten ? [...ranking] : [plain, ...ranking.filter((each) => each !== plain)];
}
