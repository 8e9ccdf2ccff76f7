// Which sites could still be best, and which clearly could not.

import { Moments, quantile, sumOf } from '@simkrig/stats';
import { wholeBox } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { panelOf } from '../posteriors/joint.js';
import { prospectsOf } from '../posteriors/outlook.js';
import { meansAt, meetsLimits } from '../posteriors/outputs.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { rowOf, targetRows } from '../posteriors/rows.js';
import type { Site, Summary } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { Aim, Search } from './aim.js';
import type { Price } from './lookahead.js';
import { dominates, extentOf, type Vector } from './pareto.js';
import { mayBeFeasible, worthOf } from './worth.js';

/** The box holds the sites within this many standard errors of a batch above a leader. More smooths more noise, and fits worse. */
export const CONTENDING_ERRORS = 12;
/** Shared seeds show far smaller differences, though a limit is still a level. */
const CONTENDING_SHARED_ERRORS = 4;
/** But none that is more than this share of the way up to the high ground, which may be a plateau. */
export const CONTENDING_HEIGHT = 0.7;
/** Among several leaders, a site contends within this share of their range. */
const CONTENDING_RANGE = 0.3;
/** A site may lie beyond the limits by what costs this share of the height that contends. */
const BEYOND_LIMITS = 0.5;
/** A limit's slope is learned over a wider box than a minimum is, so its error counts this many times. */
export const LIMITS_WEIGHT = 2;
/** An exact cost has no noise to keep the high ground off the leader, so that is at least so many of those errors up. */
const LEAST_HEIGHT_IN_LIMITS = 4;
const SCATTER_DRAWS = 32;
const CLEAR_ERRORS = 3;

export const fewestContenders = ({ space }: Context): number => 2 * space.dimension + 4;

/** A high variance of one run among the repeated sites with the lowest means. It needs no model. */
export function noiseOfBest(summaries: readonly Summary[], context: Context): number {
  const repeated = summaries.filter(({ count }) => count > 1);
  const variances = lowest(repeated, ({ mean }) => mean, fewestContenders(context)).map(
    ({ variance }) => variance,
  );
  return variances.length > 0 ? quantile(variances, 0.75) : Infinity;
}

/** Of the limits that bind near the leader, with the variance that one run's noise in them has at those prices. */
export type Pricing = (leader: Site) => { readonly prices: readonly Price[]; readonly runVariance: number };

/** The sites that the next box must hold, a leader first: those that are not much worse than a leader in any objective. */
export function contendersAmong(
  modelled: readonly Site[],
  search: Search,
  posteriors: Posteriors,
  pricing: Pricing = () => ({ prices: [], runVariance: 0 }),
): Site[] {
  const { observed } = posteriors;
  const outlook = posteriors.at(modelled);
  const { logFeasible, anyFeasible } = worthOf(outlook);
  if (!anyFeasible) return [...search.sites];
  const { leaders, ranked } = search.aim.survey(outlook, search.rng);
  const prospects = prospectsOf(outlook);
  const leading = leaders.map((i) => prospects[i].means);
  const { ideal, range } = extentOf(leading);
  const leader = modelled[leaders[0]];
  const { prices, runVariance } = pricing(leader);
  const ofLimits = LIMITS_WEIGHT * Math.sqrt(runVariance / search.usualBatch);
  const belowHighGround = observed.objectives.map(({ summaryAt }, k) => {
    const highGround =
      quantile(
        search.sites.map((site) => summaryAt(site).mean),
        0.8,
      ) - ideal[k];
    return Math.max(
      CONTENDING_HEIGHT * highGround,
      CLEAR_ERRORS * prospects[leaders[0]].sds[k],
      LEAST_HEIGHT_IN_LIMITS * ofLimits,
    );
  });
  const close = belowHighGround.map((most, k) => {
    const isOfDifferences = posteriors.each[k].sharesNoise && outlook.limits.length === 0;
    const errors = isOfDifferences ? CONTENDING_SHARED_ERRORS : CONTENDING_ERRORS;
    const ofNoise = errors * Math.hypot(batchErrorAt(leader, k, search, posteriors), ofLimits);
    return Math.max(CONTENDING_RANGE * range[k], Math.min(ofNoise, most));
  });
  const isWithin = (i: number, heights: Vector): boolean =>
    leading.some((own) => prospects[i].means.every((mean, k) => mean - own[k] <= heights[k]));
  const nearest = ranked.slice(0, fewestContenders(search)).filter((i) => isWithin(i, belowHighGround));
  // Sites just beyond a limit tell as much about it as those just inside.
  const pricedExcess = (i: number): number =>
    sumOf(
      prices,
      ({ output, end, side, price }) => price * Math.max(0, side * (outlook.outputs[output].mean[i] - end)),
    );
  const isNearLimits = (i: number): boolean =>
    mayBeFeasible(logFeasible[i]) || (pricedExcess(i) > 0 && pricedExcess(i) <= BEYOND_LIMITS * close[0]);
  const others = [...modelled.keys()].filter((i) => isNearLimits(i) && isWithin(i, close));
  // Under scenarios or uncertain inputs a site's mean says as much about its draw as about its place.
  const looksBetter = (site: Site): boolean =>
    !panelOf(search) &&
    site.eligible &&
    meetsLimits(site, observed) &&
    leading.some((own) => dominates(meansAt(site, observed.objectives), own));
  return [
    ...new Set([
      ...[...leaders, ...nearest, ...others].map((i) => modelled[i]),
      ...search.sites.filter(looksBetter),
    ]),
  ];
}

/** For an answer that is about the whole space. */
export const everyPointContends: Aim['contenders'] = ({ space, sites }) => ({
  leader: sites.find((site) => site.eligible) as Site,
  box: wholeBox(space),
});

/** The sites whose own runs put the first objective clearly higher than at the leader. */
export function clearlyWorse(leader: Site, search: Search, posteriors: Posteriors): Site[] {
  const [level] = prospectsOf(posteriors.at([leader]))[0].means;
  const ofBatch = batchErrorAt(leader, 0, search, posteriors);
  const errorAt = ({ count }: Site): number => ofBatch * Math.sqrt(Math.max(1, search.usualBatch / count));
  return search.sites.filter((site) => site.mean - level > CLEAR_ERRORS * errorAt(site));
}

function batchErrorAt(leader: Site, k: number, search: Search, posteriors: Posteriors): number {
  const { each, exact, observed, fitted } = posteriors;
  if (exact[k]) return 0;
  const rows = targetRows([leader], search);
  if (each[k].isOfEvents) {
    const [{ posterior }] = fitted.partsOf(fitted.observed.outputs[k]);
    const noise = posterior.toModel().predictNoise(targetRows([posteriors.fittedAt(leader)], search));
    return Math.sqrt(noise[0] / search.usualBatch);
  }
  const [modelled] = each[k].runVariance(rows);
  // A model that has slid into a wall sees the wall's noise. Rare losses, though, hide from most sites' own runs, and the best sites may all be of the quietest scenario.
  const ofBest = noiseOfBest(search.sites.map(observed.outputs[k].summaryAt), search);
  const most = each[k].losses > 0 || search.namedScenarios ? Infinity : 10 * ofBest || Infinity;
  // Under uncertain inputs, batches differ by their draws too.
  const draws = Array.from({ length: search.inputPanel ? SCATTER_DRAWS : 0 }, (_, draw) =>
    rowOf({ ...leader, draw }, search),
  );
  const scatter = draws.length > 0 ? Moments.of(each[k].marginals(draws, 1).mean).variance : 0;
  return Math.sqrt(Math.min(modelled, most) / search.usualBatch + scatter);
}
