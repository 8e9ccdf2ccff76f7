// An optimum often lies on a bound, and a search only creeps up to it.

import { worthOf } from '../aims/worth.js';
import type { Context } from '../method.js';
import { errorOfDifference, type Outlook } from '../posteriors/outlook.js';
import type { Box } from '../space/box.js';
import type { Candidate } from '../space/domain.js';
import { lowest } from '../space/ranking.js';
import { stepOf } from '../space/variables.js';

/** In shares of the box: a value this near to a bound is put on it, and two values this near are much the same. */
const [HAIR, MUCH_THE_SAME] = [0.002, 0.1];
/** The answer moves onto a bound if that costs no more than this share of its standard error. */
const SLIGHT_LOSS = 0.5;

/** Nobody would run or report a value that is a hair from its bound, and not the bound itself. */
export function ontoBounds(candidate: Candidate, box: Box, { domain, space }: Context): Candidate {
  const row = candidate.x.map((value, j) => {
    const end = Math.round(value);
    const isHair =
      !space.categorical.includes(j) && Math.abs(value - end) < HAIR * (box.high[j] - box.low[j]);
    return isHair ? end : value;
  });
  return row.some((value, j) => value !== candidate.x[j]) ? (domain.nearest(row) ?? candidate) : candidate;
}

/** The position of a point that is much the same as the best and as good, but on a bound. Failing that, the best's own. */
export function twinOnBound(
  best: number,
  candidates: readonly Candidate[],
  outlook: Outlook,
  { low, high }: Box,
  { space }: Context,
): number {
  const { x: leading } = candidates[best];
  const reaches = space.inputs.map((input, j) =>
    'levels' in input || stepOf(input) > 0 ? 0 : MUCH_THE_SAME * (high[j] - low[j]),
  );
  const boundsMet = (x: readonly number[]): number => x.filter((value) => value === 0 || value === 1).length;
  const isTwin = ({ x }: Candidate): boolean =>
    boundsMet(x) > boundsMet(leading) && x.every((value, j) => Math.abs(value - leading[j]) <= reaches[j]);
  const { risk } = worthOf(outlook);
  const error = errorOfDifference(outlook, best);
  const twins = [...candidates.keys()].filter(
    (i) => isTwin(candidates[i]) && risk[i] <= risk[best] + SLIGHT_LOSS * error,
  );
  return lowest(twins, (i) => risk[i], 1)[0] ?? best;
}
