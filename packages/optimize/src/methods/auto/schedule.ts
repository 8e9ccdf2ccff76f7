import type { Context, Method, Setting } from '../../method.js';
import {
  CLOSING_SHARE,
  DESIGN_SHARE,
  MANY_VARIABLES,
  MOST_ROUNDS_TIMES_VARIABLES,
  ROUNDS,
  SMALL_BATCH_SHARE,
} from './tuning.js';

const RUNS_PER_DESIGN_POINT = 6;
const SMALLEST_DESIGN = 8;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** A share of the budget, on points that grow with the variables and cover every level. */
export function design({ budget, space, scenarios }: Setting, given?: number): ReturnType<Method['design']> {
  const mostLevels = Math.max(0, ...space.levelCounts);
  const forVariables = Math.min(6 + 7 * (space.dimension + (scenarios ? 1 : 0)), 100);
  const wanted = Math.max(forVariables, Math.min(3 * mostLevels, 150));
  const affordable = Math.floor(budget / RUNS_PER_DESIGN_POINT);
  const fewestUseful = Math.min(SMALLEST_DESIGN, Math.floor(budget / 3));
  const points = given ?? clamp(Math.max(affordable, fewestUseful), 2, wanted);
  const fewestRuns = budget >= 3 * points ? 2 : 1;
  return {
    points,
    replications: Math.max(fewestRuns, Math.floor((DESIGN_SHARE * budget) / points)),
    probe: true,
  };
}

export function hasManyVariables({ space }: Setting): boolean {
  return space.dimension > MANY_VARIABLES;
}

/** The sites that a box needs to span, and a second design to fill. More make a model too slow. */
export function spanningSites({ space }: Setting): number {
  return 2 * Math.min(space.dimension, MANY_VARIABLES) + 4;
}

function allPicks({ space }: Setting): number {
  return Math.min(40 + 15 * space.dimension, 260);
}

/** A larger budget raises the runs at each pick, not the number of picks. */
export function usualBatch(setting: Setting): number {
  return Math.max(1, ((1 - DESIGN_SHARE) * setting.budget) / allPicks(setting));
}

/** Enough for a point whose mean is far less certain than the noise. */
export function smallBatch(setting: Setting): number {
  const usual = usualBatch(setting);
  return Math.round(clamp(SMALL_BATCH_SHARE * usual, Math.min(2, usual), usual));
}

/** The picks of the next round and the runs at each, which shrink towards the end. */
export function schedule(context: Context): { picks: number; runs: number } {
  const { remaining } = context;
  const rounds = Math.min(ROUNDS, MOST_ROUNDS_TIMES_VARIABLES / context.space.dimension);
  const usual = usualBatch(context);
  const runs = Math.max(1, Math.round(clamp(remaining / 8, usual / 3, usual)));
  return { picks: Math.min(Math.ceil(remaining / runs), Math.ceil(allPicks(context) / rounds)), runs };
}

/** An answer should have this many runs of its own, unless the budget is tiny. */
export function fewestAtAnswer({ budget }: Setting): number {
  return Math.min(3, Math.floor(budget / 15));
}

export function closingRuns(setting: Setting): number {
  return Math.max(fewestAtAnswer(setting), CLOSING_SHARE * setting.budget);
}
