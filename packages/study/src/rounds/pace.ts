import type { Clock } from './clock.js';
import type { CommonOptions } from './options.js';
import type { Question } from './question.js';

/** No closing stage has more than this share of the budget. */
const CLOSING_SHARE = 0.15;

/** Sets the question's budget to what the time allows, and gives the most runs that the next round may have. */
export function keepPace(
  question: Question,
  clock: Clock,
  { batch = 1, budget: cap }: Pick<CommonOptions, 'batch' | 'budget'>,
  memory: Record<string, unknown>,
): number {
  const { spent: finished, plannedCost: planned } = question.ledger;
  const affordable = clock.affordable(finished);
  const budget =
    affordable === undefined ? Math.max(question.budget, planned + batch) : finished + affordable;
  question.rebudget(Math.min(cap, Math.ceil(Math.max(planned, budget))), memory);
  const left = clock.secondsLeft > 0 ? question.budget - planned : 0;
  // The first runs only measure the pace. Later rounds leave room to measure it again before the closing stage.
  if (affordable === undefined) return Math.min(left, batch);
  return Math.min(left, Math.max(batch, Math.ceil(left / 2), Math.ceil(CLOSING_SHARE * budget)));
}
