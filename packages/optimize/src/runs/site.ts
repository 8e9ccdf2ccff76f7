import { Moments } from '@simkrig/stats';
import {
  type InnerNoise,
  type Place,
  type Request,
  totalRuns,
  type WarmUp,
  withRequests,
} from '@simkrig/study/internal';

/** The successful runs of one output at one site. */
export interface Summary {
  readonly count: number;
  readonly mean: number;
  readonly variance: number;
  readonly values: readonly number[];
}

/** A place where runs were made or are on their way. Its own summary is of the objective, turned so that less is better. */
export interface Site extends Place, Summary {
  readonly pending: number;
  readonly failures: number;
  /** False for an earlier run outside the search, which informs the model but cannot be the answer. */
  readonly eligible: boolean;
  /** One for each of the context's constraints. */
  readonly constrained: readonly Summary[];
  /** With several objectives: one for each, turned so that less is better. The first is the site's own. */
  readonly objectives?: readonly Summary[];
  /** The runs of each output that a formula uses or the method observes, and each formula's stand-ins, in step. NaN marks a gap. */
  readonly columns?: Readonly<Record<string, readonly number[]>>;
  /** The runs of any output, whether or not the search uses it. */
  columnOf?(name: string): readonly number[];
  /** One for each output that a formula uses. They may vary where the formula is flat. */
  readonly parts?: readonly Summary[];
  /** Successful runs for which the objective, a formula, has no value. They are not in `count`. */
  readonly valueless?: number;
  /** With shared seeds: the seed of each successful run, or NaN for an earlier run that has none. */
  readonly seeds?: readonly number[];
  /** Of each output in `steady`. */
  readonly warmUps?: Readonly<Record<string, WarmUp>>;
  readonly innerNoise?: Readonly<Record<string, InnerNoise>>;
  /** With scenarios: the same site, whose point has the scenario's values too. */
  readonly joint?: Site;
}

export function summaryOf(values: readonly number[]): Summary {
  const { count, mean, variance } = Moments.of(values);
  return { count, mean, variance, values };
}

/** Of the values that are not NaN, each times `sign`. */
export function summaryOfColumn(column: readonly number[], sign: number = 1): Summary {
  return summaryOf(column.filter((value) => !Number.isNaN(value)).map((value) => sign * value));
}

export function objectivesAt(site: Site): readonly Summary[] {
  return site.objectives ?? [site];
}

export const isSettled = ({ warmUps = {} }: Site): boolean =>
  Object.values(warmUps).every(({ settled }) => settled);

/** The runs asked for there, however they ended. */
export function issued({ count, pending, failures, valueless = 0 }: Site): number {
  return count + pending + failures + valueless;
}

/** The sites as they will be once these requests are on their way too. */
export function withPending(sites: readonly Site[], requests: readonly Request[]): Site[] {
  const unrun = { count: 0, mean: 0, variance: 0, values: [], failures: 0, eligible: true, constrained: [] };
  return withRequests(sites, requests, unrun);
}

/** Of the successful runs. Each has its own unless seeds are shared. */
export function distinctSeeds(sites: readonly Site[]): number {
  const shared = sites.flatMap(({ seeds = [] }) => seeds.filter((seed) => !Number.isNaN(seed)));
  return totalRuns(sites) - shared.length + new Set(shared).size;
}

/** Repeats tell about the noise, and single runs a little, through their residuals. */
export function noiseDegrees(sites: readonly Site[]): number {
  const singles = sites.filter(({ count }) => count === 1).length;
  const degrees = totalRuns(sites) - sites.length + singles / 3;
  // Runs on one seed may tell no more than one of them does.
  return Math.max(1, Math.min(degrees, distinctSeeds(sites) - 1));
}
