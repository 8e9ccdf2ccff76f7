// Only a point that was run is returned, so the last runs of a study go to where its answer is expected.

import type { Plan } from '../method.js';
import { expectedMinimum } from './centre.js';
import type { Focused } from './focus.js';
import { idleVariables, leftAlone } from './idle.js';
import type { Picks } from './picks.js';
import type { Search } from './schedule.js';

/** The margins of the last runs under limits, in sds more than was asked. A small budget has the first few. */
const CLOSING_RUNGS = [0.25, 0.8, -0.2, 1.4, 0.5, 2.2, 0, 1.1];
const MOST_CLOSING_SHARE = 0.1;

export function closingRunsOf({ budget, closingRuns, constraints }: Search): number {
  const forRungs = constraints.length > 0 ? Math.min(CLOSING_RUNGS.length, MOST_CLOSING_SHARE * budget) : 0;
  return Math.ceil(Math.max(closingRuns, forRungs));
}

/** Spends all that is left of the budget. */
export function planClosing(picks: Picks, { posteriors, local, everywhere }: Focused): Plan {
  const { constraints, remaining } = local;
  if (constraints.length > 0) {
    // The last runs may still move a limit, so they go to the leaders at several margins.
    const rungs = CLOSING_RUNGS.slice(0, remaining).map((rung) => picks.leadingWith(rung));
    for (const [k, index] of rungs.entries()) picks.add(index, Math.ceil((remaining - k) / rungs.length));
  } else {
    const centre = expectedMinimum(picks.pool[picks.leading], posteriors, local);
    picks.addAt(leftAlone(centre, idleVariables(centre, posteriors, everywhere), local), remaining);
  }
  return { requests: picks.requests, leader: picks.leader, seeds: 'own' };
}
