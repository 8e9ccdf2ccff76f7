import { sumOf } from '@simkrig/stats';
import { type Candidate, isSamePoint } from '../space/domain.js';

/** A point, and where several places have that point, which of them. That is a position among the scenarios, or in the panel of uncertain inputs. */
export interface Place extends Candidate {
  readonly draw?: number;
  /** Of a run below the highest fidelity: the position of its level, from 1 on. */
  readonly fidelity?: number;
}

export interface Request extends Place {
  readonly count: number;
  /** Of each of them, in runs of the highest fidelity. Default 1. */
  readonly cost?: number;
  /** Where its own block of shared seeds starts, in place of the round's. */
  readonly block?: number;
}

/** Costs are fractions, whose sum may be off by this much. */
export const COST_ROUNDING = 1e-7;

function isSamePlace(a: Place, b: Place): boolean {
  return a.draw === b.draw && a.fidelity === b.fidelity && isSamePoint(a, b);
}

export function totalRuns(counted: readonly { readonly count: number }[]): number {
  return sumOf(counted, ({ count }) => count);
}

export function totalCost(requests: readonly Request[]): number {
  return sumOf(requests, ({ count, cost = 1 }) => count * cost);
}

/** The sites as they will be once these requests are on their way too. `unrun` is what one holds before any run. */
export function withRequests<Site extends Place & { readonly pending: number }>(
  sites: readonly Site[],
  requests: readonly Request[],
  unrun: Omit<Site, keyof Place | 'pending'>,
): Site[] {
  const all = [...sites];
  for (const { count, cost: _, block: __, ...place } of requests) {
    const index = all.findIndex((site) => isSamePlace(site, place));
    if (index >= 0) all[index] = { ...all[index], pending: all[index].pending + count };
    else all.push({ ...place, ...unrun, pending: count } as Site);
  }
  return all;
}

/** The first runs of the requests, up to a `total` cost. */
export function trim(requests: readonly Request[], total: number): Request[] {
  let left = total;
  return requests.flatMap((request) => {
    const { cost = 1 } = request;
    const count = Math.floor(Math.min((left + COST_ROUNDING) / cost, request.count));
    left -= count * cost;
    return count > 0 ? [{ ...request, count }] : [];
  });
}
