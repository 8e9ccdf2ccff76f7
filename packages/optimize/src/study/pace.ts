import type { Clock } from './clock.js';
import type { StudyOptions } from './options.js';
import type { Planner } from './planner.js';

/** No closing stage has more than this share of the budget. */
const CLOSING_SHARE = 0.15;

/** Sets the planner's budget to what the time allows, and gives the most runs that the next round may have. */
export function keepPace(
  planner: Planner,
  clock: Clock,
  { batch = 1, budget: cap }: StudyOptions,
  memory: Record<string, unknown>,
): number {
  const { finished, planned } = planner.ledger;
  const affordable = clock.affordable(finished);
  const budget = affordable === undefined ? Math.max(planner.budget, planned + batch) : finished + affordable;
  planner.rebudget(Math.min(cap, Math.max(planned, budget)), memory);
  const left = clock.secondsLeft > 0 ? planner.budget - planned : 0;
  // The first runs only measure the pace. Later rounds leave room to measure it again before the closing stage.
  if (affordable === undefined) return Math.min(left, batch);
  return Math.min(left, Math.max(batch, Math.ceil(left / 2), Math.ceil(CLOSING_SHARE * budget)));
}
