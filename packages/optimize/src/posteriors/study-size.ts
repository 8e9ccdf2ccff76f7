import type { Setting } from '../method.js';

/** Up to this many variables, a study has the sites to show how each pair of them acts together. */
const FEW_VARIABLES = 10;
/** About where a pick comes to get more than one run: so many runs, and so many for each variable. */
const [FEW_RUNS, FEW_RUNS_EACH] = [70, 26];

export const hasFewVariables = ({ space }: Setting): boolean => space.dimension <= FEW_VARIABLES;

/**
 * A small study has too few runs to resolve fine detail, so it does better to take the surface for a smooth valley.
 * A larger one does worse for that assumption.
 */
export function isSmallStudy(setting: Setting): boolean {
  return hasFewVariables(setting) && setting.budget <= FEW_RUNS + FEW_RUNS_EACH * setting.space.dimension;
}

/** Its rounds draw fewer models and sift fewer points, since each round plans only a few runs or takes seconds. */
export function plansLightly(setting: Setting): boolean {
  return isSmallStudy(setting) || !hasFewVariables(setting);
}
