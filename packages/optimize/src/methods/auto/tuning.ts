// The default's tuned constants. All were set on seeds from 1001, without the field simulators that are set aside.

/** Of the budget. More finds a narrow basin sooner, and leaves less for the search. */
export const DESIGN_SHARE = 0.15;
/** A point whose mean is far less certain than its noise gets a batch this much smaller. Smaller costs rounds. */
export const SMALL_BATCH_SHARE = 0.25;
/** A pick gets no more runs than make its mean this many times as precise as the posterior is there. */
export const ENOUGH_PRECISION = 6;
/** Models averaged in a round, and for the answer. More give a truer spread, at a factorisation for each step. */
export const ROUND_DRAWS = 10;
export const ANSWER_DRAWS = 60;
/** Beyond this many sites the draws are fewer, since they cost more and agree more. */
export const SITES_AT_FULL_DRAWS = 120;
/** Past this many sites in the box, runs go to points already run, so the model's cost stops growing. */
export const MOST_SITES = 400;

/** The box holds the sites within this many standard errors of a batch above the leader. More smooths more noise, and fits worse. */
export const CONTENDING_ERRORS = 12;
/** But none that is more than this share of the way up to the high ground, which may be a plateau. */
export const CONTENDING_HEIGHT = 0.7;
/** The box's margin, as a share of the contenders' spread. More lets it move faster, and zoom more slowly. */
export const BOX_MARGIN = 0.4;
/** The model is fitted again when moving the box changes more than this share of its sites. */
export const REFIT_SHARE = 0.2;
/** The share of rounds that also look outside the box. More guards against a local optimum, at a second fit each. */
export const AFAR_SHARE = 0.3;
/** A point outside is run if it could beat the leader within this many sds. */
export const AFAR_SDS = 2.3;

/** From this many variables on, random candidates are too sparse, and the axes through the leader are read too. */
export const FEWEST_FOR_AXES = 5;
/** The rises along each axis, in standard errors of a batch, at which corners are offered and slopes are measured. */
export const CORNER_RISES: readonly number[] = [0.05, 0.3, 1.5, 6];
export const SLOPE_RISE = 0.5;
/** The error of a difference on shared seeds, as a share of that of a level. Less takes smaller steps, which bend less. */
export const SHARED_ERROR = 0.2;

/** The shares of late picks that test the leader. They tell less than other picks, unless the model is wrong. */
export const CHECK_SHARE = 0.06;
export const CHECK_SHARE_WITH_LOSSES = 0.25;
/** Shared seeds are few, and may all miss a rare loss. The leader is run on more, up to this many or this share of all runs. */
export const ENOUGH_SEEDS = 120;
export const ENOUGH_SEEDS_SHARE = 0.6;
/** The last runs all go to the leader. */
export const CLOSING_SHARE = 0.03;
/** The weight, in an interval, of the chance that the surface is far rougher than the models assume. */
export const ROUGH_WEIGHT = 0.25;
/** That rough model takes no more sites than this. More narrow its interval, at the cube of their number. */
export const MOST_ROUGH_SITES = 1000;

/** Above this many variables a fit takes seconds, so each round does less. */
export const MANY_VARIABLES = 30;
/** Rounds in all, and the most rounds times variables. More lets each pick know more, at a fit each. */
export const ROUNDS = 24;
export const MOST_ROUNDS_TIMES_VARIABLES = 1500;
/** With many variables: the steps of each estimate, which the next round carries on, and the models averaged. */
export const STEPS_FOR_MANY = 12;
export const DRAWS_FOR_MANY = 1;
