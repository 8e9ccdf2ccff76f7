// The warm-up at the answer, and the places whose series never settled.
import { averageWarmUp, type Candidate, isSamePoint, nameFor, type WarmUp } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { meetsLimits } from '../posteriors/outputs.js';
import { isSettled, type Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { Conclusion } from './conclusion.js';
import { type StudyOptions, seeksBest } from './options.js';

/** A plan's answer was not run as such, so the nearest site stands for it. */
function sitesFor(best: Candidate, { sites, space }: Context): Site[] {
  const [nearest] = lowest(sites, ({ x }) => space.squaredDistance(x, best.x), 1);
  return sites.filter((site) => isSamePoint(site, nearest));
}

export function describeSteady({ ranking, context }: Conclusion): Record<string, WarmUp> {
  const sites = sitesFor(ranking[0], context);
  const names = Object.keys(sites[0].warmUps ?? {});
  return Object.fromEntries(
    names.map((name) => [name, averageWarmUp(sites.flatMap(({ warmUps }) => warmUps?.[name] ?? []))]),
  );
}

export function steadyWarnings(conclusion: Conclusion, options: StudyOptions): string[] {
  const { ranking, context, observed } = conclusion;
  const [best] = ranking;
  const [lengthName] = context.fidelity?.isNumber ? [context.fidelity.name] : [];
  const cure = lengthName
    ? `Raise the max of ${lengthName}`
    : 'Make the runs longer, or let the study choose their length with fidelity';
  const unsettledIn = (sites: readonly Site[]): string => {
    const own = sites.flatMap(({ warmUps = {} }) =>
      Object.entries(warmUps).filter(([, { settled }]) => !settled),
    );
    return `${[...new Set(own.map(([name]) => `"${name}"`))].join(' and ')} had not settled after ${own[0][1].length} values`;
  };
  const isOfOnePoint = seeksBest(options) && !context.conditions && !context.objectives;
  const atAnswer = sitesFor(best, context).filter((site) => !isSettled(site));
  if (isOfOnePoint && atAnswer.length > 0)
    return [
      `At the answer, ${unsettledIn(atAnswer)}. Its figures may be far from those of the long run, or the system may be unstable there and have none. ${cure}.`,
    ];
  const mayBeBetter = (site: Site): boolean =>
    site.mean < best.mean + 2 * best.sd && meetsLimits(site, observed);
  const unsettled = context.sites.filter((site) => !isSettled(site) && (!isOfOnePoint || mayBeBetter(site)));
  if (unsettled.length === 0) return [];
  const [example] = lowest(unsettled, ({ mean }) => mean, 1);
  const consequence = isOfOnePoint
    ? 'Such settings look as good as the answer, but short runs flatter them, so they were passed over.'
    : 'The figures for such settings are not those of the long run.';
  return [
    `At ${nameFor(context.space.nest(example.point))}, ${unsettledIn([example])}${unsettled.length > 1 ? `, and nor had the runs at ${unsettled.length - 1} more points` : ''}. ${consequence} ${cure}, to see whether they are stable.`,
  ];
}
