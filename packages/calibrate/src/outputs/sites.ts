import type { Candidate } from '@simkrig/study';
import type { Row, Rows } from '../numerics/rows.js';

/** A point with its runs. */
export interface RunSite {
  readonly candidate: Candidate;
  /** As `Parameters` gives them. */
  readonly place: Row;
  readonly row: Row;
  /** Each has one value for each target. */
  readonly runs: Rows;
  /** The runs that failed, or are otherwise set aside as unlike the observations. */
  readonly unlike: number;
}

export const runsOf = (sites: readonly RunSite[]): Rows => sites.flatMap(({ runs }) => runs);

/** For each run, in the order of `runsOf`, the position of its site. */
export const ownersOf = (sites: readonly RunSite[]): number[] =>
  sites.flatMap(({ runs }, i) => runs.map(() => i));

/** The sites with only these values of each run. */
export function withColumns(sites: readonly RunSite[], columns: readonly number[]): RunSite[] {
  return sites.map((site) => ({ ...site, runs: site.runs.map((run) => columns.map((j) => run[j])) }));
}
