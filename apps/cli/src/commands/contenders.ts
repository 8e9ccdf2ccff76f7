// Which alternatives cannot be ruled out, and the runs that would settle it. Lower is better, after `sign`.
import { rinottConstant, screen } from '@simkrig/selection';
import { Moments, studentQuantile } from '@simkrig/stats';
import type { Group } from '@simkrig/tables/internal';

export interface Question {
  readonly groups: readonly Group[];
  readonly sign: number;
  readonly delta: number;
  /** The confidence of each of the two stages. */
  readonly level: number;
  /** Stands in for the variance of an alternative with one run. */
  readonly pooledVariance: number;
}

export interface Contenders {
  readonly kept: readonly Group[];
  /** In all, for one that is kept. */
  runsNeeded(group: Group): number;
}

/** Screening with no indifference zone, so that "ruled out" means just that, then Rinott's stage with the original k. */
export function independentContenders({ groups, sign, delta, level, pooledVariance }: Question): Contenders {
  const judged = groups.filter(({ moments }) => moments.count > 1);
  const samples = judged.map(({ moments: { count, mean, variance } }) => ({
    count,
    mean: sign * mean,
    variance,
  }));
  const survivors = new Set(screen(samples, { confidence: level }).map((i) => judged[i]));
  const h = rinottConstant(groups.length, level, Math.min(...samples.map(({ count }) => count)) - 1);
  return {
    kept: groups.filter((group) => survivors.has(group) || group.moments.count === 1),
    runsNeeded: ({ moments: { count, variance } }) =>
      Math.max(2, Math.ceil((h * h * (count > 1 ? variance : pooledVariance)) / delta ** 2)),
  };
}

/** Each alternative is held against this many of the leaders. Fewer comparisons can only rule out fewer. */
const MOST_RIVALS = 50;

/** The same on the differences of runs with one seed (Nelson et al. 2001; Clark & Yang 1986). `groups` has the best first. */
export function pairedContenders({ groups, sign, delta, level }: Question): Contenders {
  const bySeed = new Map(
    groups.map((group) => [group, new Map(group.runs.map(({ seed, value }) => [seed, value]))]),
  );
  // Bonferroni's bound holds however the comparisons depend on each other.
  const each = 1 - (1 - level) / Math.max(1, groups.length - 1);

  /** The variance is of one difference. */
  function compare(own: Group, other: Group): { gap: number; variance: number; count: number } {
    const differences = new Moments();
    for (const [seed, value] of bySeed.get(own) ?? []) {
      const rival = Number.isNaN(seed) ? undefined : bySeed.get(other)?.get(seed);
      if (rival !== undefined) differences.add(value - rival);
    }
    const count = Math.min(own.moments.count, other.moments.count);
    if (differences.count >= Math.max(2, count / 2))
      return { gap: sign * differences.mean, variance: differences.variance, count: differences.count };
    const variance = own.moments.variance + other.moments.variance;
    return { gap: sign * (own.moments.mean - other.moments.mean), variance, count };
  }

  function isRuledOut(own: Group): boolean {
    return groups.slice(0, Math.min(MOST_RIVALS, groups.indexOf(own))).some((other) => {
      const { gap, variance, count } = compare(own, other);
      return count > 1 && gap > studentQuantile(each, count - 1) * Math.sqrt(variance / count);
    });
  }

  const kept = groups.filter((group) => !isRuledOut(group));
  let needed = 2;
  // One run says nothing of how a difference varies.
  for (const [rank, own] of kept.entries()) {
    for (const other of kept.slice(0, Math.min(MOST_RIVALS, rank))) {
      const { variance, count } = compare(own, other);
      if (count > 1)
        needed = Math.max(needed, Math.ceil((studentQuantile(each, count - 1) ** 2 * variance) / delta ** 2));
    }
  }
  return { kept, runsNeeded: () => needed };
}
