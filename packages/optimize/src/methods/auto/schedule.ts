import type { Context, Method, Setting } from '../../method.js';

/** A quarter of the budget, on points that grow with the variables and cover every level. */
export function design({ budget, space, scenarios }: Setting, given?: number): ReturnType<Method['design']> {
  const levels = space.levelCounts.reduce((most, count) => Math.max(most, count), 0);
  const wanted = Math.max(
    Math.min(6 + 7 * (space.dimension + (scenarios ? 1 : 0)), 100),
    Math.min(3 * levels, 150),
  );
  const points =
    given ??
    Math.max(2, Math.min(wanted, Math.max(Math.floor(budget / 6), Math.min(8, Math.floor(budget / 3)))));
  const replications = Math.max(budget >= 3 * points ? 2 : 1, Math.floor((0.25 * budget) / points));
  return { points, replications, probe: true };
}

/** How the rest of the budget is cut up: a larger one raises the runs at each pick, not the number of picks. */
export function schedule(
  { budget, remaining, sites, space }: Context,
  noiseless: boolean,
): { picks: number; runs: number } {
  if (noiseless) return { picks: Math.min(remaining, 1 + Math.floor(sites.length / 30)), runs: 1 };
  const allPicks = Math.min(40 + 15 * space.dimension, 260);
  const runs = Math.max(
    1,
    Math.round(Math.min((0.75 * budget) / allPicks, Math.max(remaining / 8, budget / (4 * allPicks)))),
  );
  return { picks: Math.min(Math.ceil(remaining / runs), Math.ceil(allPicks / 24)), runs };
}
