// Turns the planner's requests into the rounds that a study stores.
import type { Plan } from '../method.js';
import { type Request, totalRuns, trim } from '../runs/site.js';
import { toEstimate } from './describe.js';
import { DESIGN_DONE, type Planner } from './planner.js';
import type { Round } from './study-types.js';

/** At least `batch` runs, and at most `most`. Undefined if there is nothing to run, for now or for good. */
export function nextRound(
  planner: Planner,
  memory: Record<string, unknown>,
  { batch, most, horizon }: { readonly batch: number; readonly most: number; readonly horizon?: number },
): Round | undefined {
  const { ledger, setting } = planner;
  const requests: Request[] = [];
  let leader: Round['leader'];
  let seeds: Plan['seeds'];
  let total = 0;
  while (total < batch) {
    const plan = planner.plan(memory, requests, horizon);
    const added = trim(plan.requests, most - total);
    if (added.length === 0) break;
    requests.push(...added);
    total += totalRuns(added);
    seeds ??= plan.seeds ?? 'fresh';
    leader ??= plan.leader && { ...toEstimate(plan.leader, setting), used: horizon ?? ledger.finished };
  }
  if (total === 0) return undefined;
  // Rounds are cut to whole batches, except the design, which must run in full, and the last.
  const mayCut = total > batch && DESIGN_DONE.read({ memory }) && total < most;
  const whole = mayCut ? total - (total % batch) : total;
  const kept = trim(requests, whole).map(({ point, draw, count }) => ({
    point,
    ...(draw !== undefined && { draw }),
    count,
  }));
  const block = seeds === 'latest' ? ledger.shared.latestBlock : ledger.shared.unused;
  const shares = setting.sharesSeeds && seeds !== 'own';
  return { requests: kept, memory, ...(shares && { block }), ...(leader && { leader }) };
}
