import { sumOf } from '@simkrig/stats';
import { type Candidate, isSamePoint } from '../space/domain.js';

/** A point, and where several places have that point, which of them. That is a position among the scenarios, or in the panel of uncertain inputs. */
export interface Place extends Candidate {
  readonly draw?: number;
}

export interface Request extends Place {
  readonly count: number;
}

function isSamePlace(a: Place, b: Place): boolean {
  return a.draw === b.draw && isSamePoint(a, b);
}

export function totalRuns(counted: readonly { readonly count: number }[]): number {
  return sumOf(counted, ({ count }) => count);
}

/** The sites as they will be once these requests are on their way too. `unrun` is what one holds before any run. */
export function withRequests<Site extends Place & { readonly pending: number }>(
  sites: readonly Site[],
  requests: readonly Request[],
  unrun: Omit<Site, keyof Place | 'pending'>,
): Site[] {
  const all = [...sites];
  for (const { count, ...place } of requests) {
    const index = all.findIndex((site) => isSamePlace(site, place));
    if (index >= 0) all[index] = { ...all[index], pending: all[index].pending + count };
    else all.push({ ...place, ...unrun, pending: count } as Site);
  }
  return all;
}

/** The first `total` runs of the requests. */
export function trim(requests: readonly Request[], total: number): Request[] {
  let left = total;
  return requests.flatMap((request) => {
    const count = Math.min(left, Math.floor(request.count));
    left -= count;
    return count > 0 ? [{ ...request, count }] : [];
  });
}
