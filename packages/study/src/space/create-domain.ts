import type { Domain } from './domain.js';
import { listedDomain } from './listed-domain.js';
import { openDomain } from './open-domain.js';
import type { Point, Space } from './space.js';
import type { Rules } from './where.js';

/** A discrete space up to this size is searched exhaustively. */
const MOST_LISTED = 4096;

interface Given {
  /** Search these only. */
  readonly candidates?: readonly Point[];
  /** These join any candidates. */
  readonly starts?: readonly Point[];
  /** Points that have been run. Those that meet the rules lead into a thin region. */
  readonly earlier?: readonly Point[];
  /** By the rounds of a study that is resumed. They lead into it only if nothing else does. */
  readonly planned?: readonly Point[];
}

export function createDomain(
  space: Space,
  rules: Rules,
  { candidates, starts = [], earlier = [], planned = [] }: Given = {},
): Domain {
  const listed = candidates
    ? [...readCandidates(candidates, space), ...starts]
    : space.enumerate(MOST_LISTED);
  if (!listed) return openDomain(space, rules, [...starts, ...earlier], planned);
  const kept = listed.filter((point) => !rules.broken(point));
  if (kept.length === 0) throw new RangeError('No point satisfies "where". Loosen it, or widen the space.');
  return listedDomain(space, kept);
}

function readCandidates(candidates: readonly Point[], space: Space): Point[] {
  if (!Array.isArray(candidates) || candidates.length === 0)
    throw new RangeError('candidates is empty. List at least one point, or leave it out.');
  return candidates.map((candidate, i) => space.readInside(candidate, `candidates[${i}]`));
}
