// The lowest of many means on few seeds is mostly the luckiest. Settings that could be the best therefore get more.

import { mean } from '../harness/output.js';

/** A setting contends while its mean gap is within this factor of the lowest, and gets up to so many seeds. */
const [CONTENDING, CONTENDER_SEEDS] = [1.5, 10];

export interface Entrant {
  /** The gap on each seed so far. */
  readonly gaps: readonly number[];
  /** The seeds that it gets however it does. */
  readonly fewest: number;
}

/**
 * The seeds that each entrant should have next. They at most double, so that a lucky one drops out early. The race is
 * over when all have as many, and the leader then has `most`.
 */
export function seedsWanted(entrants: readonly Entrant[], most: number): number[] {
  if (entrants.some(({ gaps, fewest }) => gaps.length < fewest))
    return entrants.map(({ gaps, fewest }) => Math.max(gaps.length, fewest));
  const means = entrants.map(({ gaps }) => mean(gaps));
  const lowest = Math.min(...means);
  return entrants.map(({ gaps }, i) => {
    const ifContending = means[i] <= CONTENDING * lowest ? Math.min(CONTENDER_SEEDS, most) : 0;
    const deserved = i === means.indexOf(lowest) ? most : ifContending;
    return Math.max(gaps.length, Math.min(2 * gaps.length, deserved));
  });
}
