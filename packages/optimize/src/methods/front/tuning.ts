// The front's constants. They are first choices, checked on one seed and not tuned.

/** Rounds in all. More lets each pick know more, at a fit of every objective each. */
export const ROUNDS = 14;
/** Models averaged in a round, and for the answer. */
export const ROUND_DRAWS = 4;
export const ANSWER_DRAWS = 30;
/** Batches in all: a base, and more for each variable and objective. More gives a finer front and a slower model. */
export const [BASE_PICKS, PICKS_PER_VARIABLE, PICKS_PER_OBJECTIVE, MOST_PICKS]: readonly number[] = [
  30, 8, 35, 260,
];
/** Directions, for each objective past the first, along which candidates are sought and batches are valued. */
export const SEARCH_RAYS = 20;
export const VALUING_RAYS = 16;
/** Outcomes of a batch that are tried. */
export const OUTCOMES = 6;
/** A candidate is sought as if it were this many sds better than expected, and twice as many. */
export const HOPEFUL_SDS = 1.2;
/** A point must keep its place on the front when it is this many sds worse than expected. */
export const DOUBTING_SDS = 0.5;
/** It must be this likely to be feasible. */
export const LEAST_FEASIBILITY = 0.9;
