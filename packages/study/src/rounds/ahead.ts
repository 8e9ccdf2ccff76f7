/** A plan leaves out the outcomes of so many batches. More keeps workers busier behind a slow run, and plans on less. */
const BATCHES_AHEAD = 10;
/** But never more than this share of the budget. */
const MOST_OF_BUDGET = 0.125;

/**
 * The runs before this id decide the next round, and later ones count as pending even if they have finished.
 * It follows from the options alone, so the timing of the runs cannot change a plan.
 */
export function horizonOf(batch: number, budget: number, planned: number): number {
  if (batch === 1) return planned;
  return planned - Math.floor(Math.min(BATCHES_AHEAD * batch, MOST_OF_BUDGET * budget, planned / 2));
}
