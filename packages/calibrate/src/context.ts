import type { Random } from '@simkrig/stats';
import type { Domain, Place, Space, Tally } from '@simkrig/study/internal';
import type { Target } from './observed/targets.js';

/** A point where runs were made or are on their way. */
export interface Site extends Place {
  /** Of the runs that have succeeded. */
  readonly count: number;
  readonly pending: number;
  readonly failures: number;
  /** The runs of each observed number, in step. NaN marks a gap. */
  readonly columns: Readonly<Record<string, readonly number[]>>;
}

/** A calibration as it stands. */
export interface Context {
  readonly space: Space;
  readonly domain: Domain;
  /** Runs in all, with any earlier ones, and those that may still be asked for. */
  readonly budget: number;
  readonly remaining: number;
  /** The sites with a successful run, with runs that have not come back, and with only failed runs. */
  readonly sites: readonly Site[];
  readonly pending: readonly Site[];
  readonly failing: readonly Site[];
  readonly memory: Record<string, unknown>;
  readonly rng: Random;
}

export function siteOf(
  { place, pending, failures, succeeded, columnOf }: Tally,
  targets: readonly Target[],
): Site {
  const columns = Object.fromEntries(targets.map(({ column }) => [column, columnOf(column)]));
  return { ...place, count: succeeded.filter(Boolean).length, pending, failures, columns };
}
