import type { Context, Method, Setting } from '../method.js';
import { panelOf } from '../posteriors/joint.js';
import type { Aim, Search } from './aim.js';

/** Of the budget. More finds a narrow basin sooner, and leaves less for the search. */
const DESIGN_SHARE = 0.15;
/** A point whose mean is far less certain than its noise gets a batch this much smaller. Smaller costs rounds. */
const SMALL_BATCH_SHARE = 0.25;
/** The last runs all go to the leader. */
const CLOSING_SHARE = 0.03;
/** So many runs of the answer in each scenario, as far as this share of the budget goes. */
const [MOST_IN_EACH, IN_EACH_SHARE] = [3, 0.08];
/** Whatever the aim, since each round is a fit, whose work grows with the square of the picks and with the variables. */
const [MOST_PICKS, MOST_WORK, FEWEST_CUT_ROUNDS] = [260, 1e7, 14];
const RUNS_PER_REPEATED_POINT = 6;
const RUNS_FOR_EACH_AT_ANSWER = 40;
const SMALLEST_DESIGN = 5;
/** The usual batch must round to two runs. */
export const FEWEST_RUNS_TO_REPEAT = 1.5;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** The runs of a usual pick. */
function usualBatchOf(aim: Aim, setting: Setting): number {
  return Math.max(1, ((1 - DESIGN_SHARE) * setting.budget) / Math.min(aim.pace(setting).picks, MOST_PICKS));
}

/** Only repeats show the shape of a tail, or what noise the outputs of a formula share. */
function needsRepeats({ risk, constraints, derived }: Setting): boolean {
  const hasChances = constraints.some(({ probability }) => probability !== undefined);
  return Boolean(risk) || hasChances || (derived?.outputs.length ?? 0) > 1;
}

/** A share of the budget, on points that grow with the variables and cover every level. */
export function design(aim: Aim, setting: Setting, given?: number): ReturnType<Method['design']> {
  const { budget, space, namedScenarios } = setting;
  const variables = space.dimension + (panelOf(setting) ? 1 : 0);
  const mostLevels = Math.max(namedScenarios?.count ?? 0, ...space.levelCounts);
  const wanted = Math.max(Math.min(6 + 7 * variables, 100), Math.min(3 * mostLevels, 150));
  // Where the search cannot afford to repeat its points, neither can the design.
  const runsEach = usualBatchOf(aim, setting) >= FEWEST_RUNS_TO_REPEAT || needsRepeats(setting) ? 2 : 1;
  const affordable =
    runsEach > 1 ? Math.floor(budget / RUNS_PER_REPEATED_POINT) : Math.round(DESIGN_SHARE * budget);
  const fewestUseful = Math.min(Math.max(SMALLEST_DESIGN, variables + 2, mostLevels), Math.floor(budget / 2));
  const points = given ?? clamp(Math.max(affordable, fewestUseful), 2, wanted);
  const fewestRuns = budget >= 3 * points ? runsEach : 1;
  return {
    points,
    replications: Math.max(fewestRuns, Math.floor((DESIGN_SHARE * budget) / points)),
    probe: true,
  };
}

export function searchFor(aim: Aim, context: Context): Search {
  const { budget, remaining, space } = context;
  const pace = aim.pace(context);
  const allPicks = Math.min(pace.picks, MOST_PICKS, budget);
  const affordable = MOST_WORK / (allPicks ** 2 * space.dimension);
  const rounds = Math.min(pace.rounds, Math.max(FEWEST_CUT_ROUNDS, affordable));
  const usualBatch = usualBatchOf(aim, context);
  const smallBatch = Math.round(clamp(SMALL_BATCH_SHARE * usualBatch, Math.min(2, usualBatch), usualBatch));
  const batch = Math.max(1, Math.round(clamp(remaining / 8, usualBatch / 3, usualBatch)));
  const picks = Math.min(Math.ceil(remaining / batch), Math.ceil(allPicks / rounds));
  const fewestAtAnswer = clamp(Math.floor(budget / RUNS_FOR_EACH_AT_ANSWER), 1, 3);
  const closingRuns = Math.max(fewestAtAnswer, CLOSING_SHARE * budget);
  const scenarios = context.namedScenarios?.count ?? 0;
  const runsInEach =
    scenarios * Math.min(MOST_IN_EACH, Math.floor((IN_EACH_SHARE * budget) / scenarios) || 0);
  return { ...context, aim, usualBatch, smallBatch, picks, batch, fewestAtAnswer, closingRuns, runsInEach };
}
