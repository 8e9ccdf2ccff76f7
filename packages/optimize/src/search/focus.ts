// The model is fitted to a box around the points that could still be best. Far, bad points would set its scales.

import { Moments, quantile, sumOf } from '@simkrig/stats';
import * as z from 'zod/mini';
import { dominates, extentOf, type Vector } from '../aims/pareto.js';
import { worthOf } from '../aims/worth.js';
import type { Context } from '../method.js';
import { withoutCliffs } from '../posteriors/cliffs.js';
import { prospectsOf } from '../posteriors/outlook.js';
import { isExact, meansAt, meetsLimits, observedIn } from '../posteriors/outputs.js';
import type { PosteriorSettings } from '../posteriors/parts.js';
import { narrow, Posteriors } from '../posteriors/posteriors.js';
import { rowOf, targetRows } from '../posteriors/rows.js';
import { isSmallStudy } from '../posteriors/study-size.js';
import { memorySlot } from '../runs/memory.js';
import { isConstant } from '../runs/noiseless.js';
import type { Site, Summary } from '../runs/site.js';
import { type Box, isInBox, wholeBox, widened } from '../space/box.js';
import { lowest } from '../space/ranking.js';
import { pricedNoise, pricesIn } from './along-limits.js';
import { boxAround } from './enclose.js';
import { localModelAt } from './local-model.js';
import { belowPlateau, ownMeansDecide } from './plateau.js';
import type { Search } from './schedule.js';

const FOCUS = memorySlot('focus', z.object({ low: z.array(z.number()), high: z.array(z.number()) }));

/** The box holds the sites within this many standard errors of a batch above a leader. More smooths more noise, and fits worse. */
const CONTENDING_ERRORS = 12;
/** But none that is more than this share of the way up to the high ground, which may be a plateau. */
const CONTENDING_HEIGHT = 0.7;
/** Among several leaders, a site contends within this share of their range. */
const CONTENDING_RANGE = 0.3;
/** Many picks lie on a side of the box. The model reaches this share further, or the least move of a side would drop them. */
const FITTED_MARGIN = 0.1;
/** In a small study it reaches on until it has this many sites for each coefficient of a quadratic, to place a valley. */
const SITES_EACH_COEFFICIENT = 3;
const MARGIN_GROWTH = 1.3;
/** The model is fitted again when moving the box changes more than this share of its sites. */
const REFIT_SHARE = 0.2;
/** Sample means are noisy, so a box drawn from them holds this many times what a model's would. */
const FIRST_BOX_SLACK = 2;
/** A site may lie beyond the limits by what costs this share of the height that contends. */
const BEYOND_LIMITS = 0.5;
/** A limit's slope is learned over a wider box than a minimum is, so its error counts this many times. */
const LIMITS_WEIGHT = 2;
/** An exact cost has no noise to keep the high ground off the leader, so that is at least so many of those errors up. */
const LEAST_HEIGHT_IN_LIMITS = 4;
const SCATTER_DRAWS = 32;

export interface Focused {
  readonly posteriors: Posteriors;
  /** Where to search next, which is near to where the posteriors were fitted. */
  readonly box: Box;
  /** The search in the whole space without its cliffs, and in that box. */
  readonly everywhere: Search;
  readonly local: Search;
}

/** Fits in the last round's box and moves the box, again and again while that changes the sites much. */
export function focus(whole: Search, settings: PosteriorSettings): Focused {
  const search = { ...whole, ...withoutCliffs(whole) };
  const { space, sites } = search;
  const remembered = FOCUS.read(search);
  const isUsable = (box: Box): boolean =>
    box.low.length === space.dimension &&
    sites.filter((site) => site.eligible && isInBox(box, site)).length > 1;
  let box: Box =
    remembered && isUsable(remembered)
      ? remembered
      : firstBox(search, isExact(whole, observedIn(whole).outputs[0]));
  for (let fits = 1; ; fits++) {
    const posteriors = new Posteriors(search, box, settings, whole);
    const searched = boxAround(contenders(search, posteriors), search);
    box = fittedAround(searched, search);
    const changed = sites.filter((site) => isInBox(posteriors.box, site) !== isInBox(box, site));
    const isSettled = changed.length <= REFIT_SHARE * posteriors.context.sites.length;
    if (!isSettled && fits < (remembered ? 2 : 5)) continue;
    FOCUS.write(search, { low: [...box.low], high: [...box.high] });
    return {
      posteriors,
      box: searched,
      everywhere: search,
      local: { ...search, ...narrow(search, searched) },
    };
  }
}

function fittedAround(searched: Box, context: Context): Box {
  const { sites, space } = context;
  const numbers = space.dimension - space.categorical.length;
  // Each level may have a valley, and noise, of its own.
  const surfaces = Math.max(1, ...space.levelCounts);
  const coefficients = isSmallStudy(context) ? (surfaces * (numbers + 1) * (numbers + 2)) / 2 : 0;
  const enough = Math.min(sites.length, SITES_EACH_COEFFICIENT * coefficients);
  for (let margin = FITTED_MARGIN; ; margin *= MARGIN_GROWTH) {
    const box = widened(searched, margin);
    if (sites.filter((site) => isInBox(box, site)).length >= enough) return box;
  }
}

/** With no box remembered, as in a study of earlier runs, the sites' own means give the first if they alone decide. */
function firstBox(search: Search, exact: boolean): Box {
  const { sites, space, usualBatch } = search;
  if (!ownMeansDecide(search) || isConstant(sites)) return wholeBox(space);
  const standing = belowPlateau(search);
  if (standing) return boxAround(standing, search);
  const ranked = lowest(
    sites.filter((site) => site.eligible),
    ({ mean }) => mean,
  );
  // On a grid the best sites' few repeats may all agree.
  const { step = 0 } = observedIn(search).outputs[0].heldKind;
  const noise = exact ? 0 : Math.max(noiseOfBest(sites, search), step ** 2 / 4);
  const close = FIRST_BOX_SLACK * CONTENDING_ERRORS * Math.sqrt(noise / usualBatch);
  const isHeld = ({ mean }: Site, rank: number): boolean =>
    rank < FIRST_BOX_SLACK * fewestContenders(search) || mean - ranked[0].mean <= close;
  return boxAround(ranked.filter(isHeld), search);
}

const fewestContenders = ({ space }: Context): number => 2 * space.dimension + 4;

/** A high variance of one run among the repeated sites with the lowest means. It needs no model. */
function noiseOfBest(summaries: readonly Summary[], context: Context): number {
  const repeated = summaries.filter(({ count }) => count > 1);
  const variances = lowest(repeated, ({ mean }) => mean, fewestContenders(context)).map(
    ({ variance }) => variance,
  );
  return variances.length > 0 ? quantile(variances, 0.75) : Infinity;
}

/** The sites that the next box must hold, a leader first: those that are not much worse than a leader in any objective. */
function contenders(search: Search, posteriors: Posteriors): Site[] {
  const { observed } = posteriors;
  const modelled = offPlateau(
    posteriors.context.sites.filter((site) => site.eligible),
    search,
  );
  const outlook = posteriors.at(modelled);
  const { logFeasible, anyFeasible } = worthOf(outlook);
  if (!anyFeasible) return [...search.sites];
  const { leaders, ranked } = search.aim.survey(outlook, search.rng);
  const prospects = prospectsOf(outlook);
  const leading = leaders.map((i) => prospects[i].means);
  const { ideal, range } = extentOf(leading);
  const leader = modelled[leaders[0]];
  const isPriced = outlook.limits.length > 0 && !search.objectives;
  const prices = isPriced ? pricesIn(localModelAt(leader, posteriors.box, posteriors, search), search) : [];
  const ofLimits = LIMITS_WEIGHT * Math.sqrt(pricedNoise(prices, leader, posteriors) / search.usualBatch);
  const belowHighGround = observed.objectives.map(({ summaryAt }, k) => {
    const highGround =
      quantile(
        search.sites.map((site) => summaryAt(site).mean),
        0.8,
      ) - ideal[k];
    return Math.max(
      CONTENDING_HEIGHT * highGround,
      3 * prospects[leaders[0]].sds[k],
      LEAST_HEIGHT_IN_LIMITS * ofLimits,
    );
  });
  const close = belowHighGround.map((most, k) => {
    const ofNoise = CONTENDING_ERRORS * Math.hypot(batchErrorAt(leader, k, search, posteriors), ofLimits);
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
    logFeasible[i] > Math.log(0.05) || (pricedExcess(i) > 0 && pricedExcess(i) <= BEYOND_LIMITS * close[0]);
  const others = [...modelled.keys()].filter((i) => isNearLimits(i) && isWithin(i, close));
  // Under uncertain inputs a site's mean says as much about its draw as about its place.
  const looksBetter = (site: Site): boolean =>
    !search.scenarios &&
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

/** Once something lies below a plateau, the sites on it are out of the running, however noisy the others are. */
function offPlateau(sites: readonly Site[], context: Context): readonly Site[] {
  const standing = new Set(ownMeansDecide(context) ? belowPlateau(context) : []);
  return sites.some((site) => standing.has(site)) ? sites.filter((site) => standing.has(site)) : sites;
}

function batchErrorAt(leader: Site, k: number, search: Search, posteriors: Posteriors): number {
  const { each, exact, observed } = posteriors;
  if (exact[k]) return 0;
  const rows = targetRows([leader], search);
  if (each[k].isOfEvents) {
    const [{ posterior }] = posteriors.partsOf(observed.outputs[k]);
    return Math.sqrt(posterior.toModel().predictNoise(rows)[0] / search.usualBatch);
  }
  const [modelled] = each[k].runVariance(rows);
  // A model that has slid into a wall sees the wall's noise. Rare losses, though, hide from most sites' own runs.
  const ofBest = noiseOfBest(search.sites.map(observed.outputs[k].summaryAt), search);
  const most = each[k].losses > 0 ? Infinity : 10 * ofBest || Infinity;
  // Under uncertain inputs, batches differ by their draws too.
  const draws = Array.from({ length: search.scenarios ? SCATTER_DRAWS : 0 }, (_, draw) =>
    rowOf({ ...leader, draw }, search),
  );
  const scatter = draws.length > 0 ? Moments.of(each[k].marginals(draws, 1).mean).variance : 0;
  return Math.sqrt(Math.min(modelled, most) / search.usualBatch + scatter);
}
