// A study of tails needs batches that are large enough to show one.

import { totalRuns } from '@simkrig/study/internal';
import type { Context, Method, Plan } from '../method.js';
import { sitesAt } from '../posteriors/rows.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { membersOf } from './stages.js';

/** A batch should hold this many tail runs, but no more than this share of the budget. More leans less on the pooled shape. */
const [TAIL_RUNS_IN_BATCH, MOST_BUDGET_IN_BATCH] = [1.5, 0.02];
/** With fewer runs in the tail, its shape is a guess. */
const FEWEST_TAIL_RUNS = 10;

/** Shared seeds are too few to show a tail, so the method gets none. */
export function inWholeBatches(method: Method, runsPerTailRun: number): Method {
  function plan(context: Context): Plan {
    const planned = method.plan(context);
    if (looksNoiseless(context.sites)) return planned;
    const fewest = Math.ceil(
      Math.min(TAIL_RUNS_IN_BATCH * runsPerTailRun, MOST_BUDGET_IN_BATCH * context.budget),
    );
    const requests = planned.requests.map((request) =>
      !request.fidelity && sitesAt(request, context).some(({ draw }) => draw === request.draw)
        ? request
        : { ...request, count: Math.max(request.count, fewest) },
    );
    return { ...planned, requests };
  }
  return { ...membersOf(method), handles: { ...method.handles, sharedSeeds: false }, plan };
}

export function tailWarnings({ sites }: Context, runsPerTailRun: number): string[] {
  const tailRuns = totalRuns(sites) / runsPerTailRun;
  if (tailRuns >= 2 * FEWEST_TAIL_RUNS || looksNoiseless(sites)) return [];
  return [
    `Only about ${Math.round(tailRuns)} of the runs lie in the tail that was asked about, so it may be worse than it looks. Use a budget of ${Math.ceil(5 * FEWEST_TAIL_RUNS * runsPerTailRun)} or more, or a lower level.`,
  ];
}
