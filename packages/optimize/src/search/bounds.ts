// An optimum often lies on a bound, and a search only creeps up to it.

import type { Box, Candidate } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Posteriors } from '../posteriors/posteriors.js';

/** In shares of the box: a run that is this near to a bound is put on it, and an answer this near counts as on it. */
const HAIR = 0.002;
export const NEAR_BOUND = 0.02;
/** An average this near is put on the bound if that is downhill. */
const IN_REACH = 0.15;

/** The numbers that lie within this share of the box from a bound, and not on it. */
function nearBounds({ x }: Candidate, share: number, { low, high }: Box, { space }: Context): number[] {
  return [...x.keys()].filter((j) => {
    const distance = Math.abs(x[j] - Math.round(x[j]));
    return !space.categorical.includes(j) && distance > 0 && distance < share * (high[j] - low[j]);
  });
}

function withOnBounds(candidate: Candidate, moved: readonly number[], { domain }: Context): Candidate {
  if (moved.length === 0) return candidate;
  return (
    domain.nearest(candidate.x.map((value, j) => (moved.includes(j) ? Math.round(value) : value))) ??
    candidate
  );
}

/** Nobody would run or report a value that is a hair from its bound, and not the bound itself. */
export function ontoBounds(candidate: Candidate, box: Box, context: Context): Candidate {
  return withOnBounds(candidate, nearBounds(candidate, HAIR, box, context), context);
}

/** An average of places never quite reaches a bound, so it goes on to each near one at which the objective is lower. */
export function downhillToBounds(candidate: Candidate, posteriors: Posteriors, context: Context): Candidate {
  const near = nearBounds(candidate, IN_REACH, posteriors.box, context);
  const moves = near.map((j) => withOnBounds(candidate, [j], context));
  const [here, ...there] = posteriors.at([candidate, ...moves]).outputs[0].mean;
  const downhill = near.filter((_, i) => there[i] < here);
  const touching = nearBounds(candidate, NEAR_BOUND, posteriors.box, context);
  return withOnBounds(candidate, [...touching, ...downhill], context);
}
