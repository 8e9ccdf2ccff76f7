import type { Context } from '../method.js';

/** The context of a study with just this one of the objectives. The constraints stay with the first. */
export function forObjective(context: Context, index: number): Context {
  if (!context.objectives) return context;
  const sites = context.sites.map(({ objectives, ...site }) => ({
    ...site,
    ...objectives?.[index],
    ...(index > 0 && { constrained: [] }),
  }));
  const constraints = index > 0 ? [] : context.constraints;
  return { ...context, sites, constraints, sign: context.objectives[index].sign, objectives: undefined };
}
