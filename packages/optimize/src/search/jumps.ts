// One run cannot tell a rare loss from a step in the surface, so some of those that stand out are repeated.

import { maxOf, quantile } from '@simkrig/stats';
import type { Request } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { panelOf } from '../posteriors/joint.js';
import { issued, type Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';

/** A jump is this many times as steep as the steeper steps among the first sites, and this many sds of the noise. */
const [STEEPNESS, JUMP_IN_SDS] = [8, 8];
/** Not the median, since a small study soon has most of its sites on a floor, beside which any flank is a jump. */
const STEEP_QUANTILE = 0.85;
/** Jumps are checked until this many, and this share of all sites, have proved to be real. */
const [FEWEST_CHECKS, CHECKED_SHARE] = [3, 0.03];
/** Only so many of the latest sites are looked at. */
const MOST_SITES = 500;

interface Step {
  readonly high: Site;
  readonly low: Site;
  readonly slope: number;
}

/** From the lower of a site's two nearest neighbours up to it. */
function stepTo(high: Site, among: readonly Site[], { space }: Context): Step {
  let [first, second] = [Infinity, Infinity].map((distance) => ({ site: high, distance }));
  for (const site of among) {
    const distance = space.squaredDistance(high.x, site.x);
    if (distance === 0 || distance >= second.distance) continue;
    [first, second] = distance < first.distance ? [{ site, distance }, first] : [first, { site, distance }];
  }
  const { site: low, distance } = second.site.mean < first.site.mean ? second : first;
  return { high, low, slope: (high.mean - low.mean) / Math.sqrt(distance) };
}

/** A repeat of the steepest unchecked jump. Without known noise both its ends are repeated, since either may be the rare one. */
export function repeatJumps(context: Context, exact: boolean): Request[] {
  const { sites, space } = context;
  const latest = sites.slice(-MOST_SITES);
  const isSingle = (site: Site): boolean => site.eligible && issued(site) === 1;
  if (panelOf(context) || context.keepsCliffs || !latest.some(isSingle)) return [];
  const first = sites.slice(0, 6 + 7 * space.dimension);
  const slopes = first.map((site) => Math.abs(stepTo(site, first, context).slope));
  const steepSlope = quantile(slopes, STEEP_QUANTILE);
  const variances = sites.filter(({ count }) => count > 1).map(({ variance }) => variance);
  const noise = variances.length > 0 ? 1.5 * Math.sqrt(quantile(variances, 0.5)) : 0;
  const jumps = latest
    .map((site) => stepTo(site, latest, context))
    .filter(
      ({ high, low, slope }) => slope > STEEPNESS * steepSlope && high.mean - low.mean > JUMP_IN_SDS * noise,
    );
  const open = jumps.filter(({ high }) => isSingle(high));
  const allowed = FEWEST_CHECKS + (exact ? 1 : 3) * CHECKED_SHARE * sites.length;
  if (open.length === 0 || jumps.length - open.length >= allowed) return [];
  const [{ high, low }] = lowest(open, ({ slope }) => -slope);
  return (exact ? [high, low] : [high]).filter(isSingle).map(({ point, x }) => ({ point, x, count: 1 }));
}

/** One wild run among two or three may be a rare loss, or the ordinary noise beside a wall. More runs there tell. */
export function repeatLoneLosses({ sites }: Context): Request[] {
  const largest = maxOf(sites, ({ variance }) => variance);
  const wild = sites.filter(({ variance }) => variance > 0.01 * largest);
  const unsettled = wild.filter((site) => site.eligible && issued(site) < 4);
  return wild.length > 2 ? [] : unsettled.map(({ point, x, draw }) => ({ point, x, draw, count: 2 }));
}
