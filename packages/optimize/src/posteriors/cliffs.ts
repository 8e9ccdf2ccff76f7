// A huge penalty says where not to go, and nothing about the surface. It is treated as a failing region is.

import { maxOf, minOf } from '@simkrig/stats';
import type { Space } from '@simkrig/study/internal';
import { lowerLevels } from '../given/fidelity.js';
import type { Context } from '../method.js';
import { avoidSites } from '../runs/failures.js';
import type { Site } from '../runs/site.js';
import { type Output, observedIn } from './outputs.js';

/** A gap among the runs is a cliff when it is this many times the range below it, with a flat top or a level one. */
const [FLAT_CLIFF, LEVEL_CLIFF] = [10, 1000];
/** In a box around the best sites, a gap of this many ranges is too steep for the model, whatever lies above it. */
const WALL = 10;
const FEWEST_BELOW = 3;

/** The sites above a cliff. No site has runs on both sides, since rare losses must count in full. */
function sitesOnCliffs({ sites, space }: Context, { summaryAt }: Output, zoomed: boolean): Site[] {
  const ranges = sites.map((site) => ({
    site,
    least: minOf(summaryAt(site).values),
    most: maxOf(summaryAt(site).values),
  }));
  ranges.sort((a, b) => a.least - b.least);
  const sorted = ranges.map(({ site }) => site);
  const highest = maxOf(ranges, ({ most }) => most);
  const fewestBelowWall = Math.max(space.dimension + 5, sites.length / 2);
  let reached = -Infinity;
  for (let k = 1; k < ranges.length; k++) {
    reached = Math.max(reached, ranges[k - 1].most);
    const gap = ranges[k].least - reached;
    const gapInRanges = gap / (reached - ranges[0].least);
    const isWide = k >= FEWEST_BELOW && gapInRanges > Math.min(FLAT_CLIFF, WALL) && gapInRanges < Infinity;
    if (!isWide) continue;
    const [below, above] = [sorted.slice(0, k), sorted.slice(k)];
    const topInGaps = (highest - ranges[k].least) / gap;
    const steepness = gapInRanges / bowlRise(below, above[0], space);
    const isFlatCliff = above.length > 1 && topInGaps < 0.05 && gapInRanges > FLAT_CLIFF;
    const isLevelCliff = topInGaps < 30 && steepness > LEVEL_CLIFF;
    const isWall = zoomed && k >= fewestBelowWall && steepness > WALL;
    if ((isFlatCliff || isLevelCliff || isWall) && below.some((site) => site.eligible)) return above;
  }
  return [];
}

/** How many times their own range a parabola through a tight cluster of sites would rise at a site farther out. */
function bowlRise(cluster: readonly Site[], outer: Site, space: Space): number {
  const fromBest = ({ x }: Site): number => space.squaredDistance(x, cluster[0].x);
  return Math.max(1, fromBest(outer) / maxOf(cluster, fromBest));
}

/** Where failures are raised, the runs that survive may be the better ones. */
function withoutSurvivors(context: Context): Context {
  const sites = context.safe(context.sites);
  const isEnough = sites.length > 1 && sites.some((site) => site.eligible);
  return isEnough && sites.length < context.sites.length ? { ...context, sites } : context;
}

/** The context without the sites where runs fail or above any objective's cliff, and with the places nearest to those unsafe. */
export function withoutCliffs(given: Context, zoomed: boolean = false): Context {
  const context = belowCliffs(given, zoomed);
  const { fidelity, cheaper } = context;
  if (!fidelity || !cheaper) return context;
  // Each fidelity may have penalties of its own.
  const kept = lowerLevels(fidelity).flatMap((level) => {
    const sites = cheaper.filter((site) => site.fidelity === level);
    return sites.length > 0 ? belowCliffs({ ...context, sites }, zoomed).sites : [];
  });
  return { ...context, cheaper: kept };
}

function belowCliffs(given: Context, zoomed: boolean): Context {
  const context = zoomed ? given : withoutSurvivors(given);
  // A penalty that one drawn distribution brings counts towards the average, as a rare loss does.
  if (context.inputPanel || context.keepsCliffs) return context;
  const { objectives } = observedIn(context);
  // One scenario may lie far above another, so each has cliffs of its own.
  const draws = [...new Set(context.sites.map(({ draw }) => draw))];
  const cliffs = draws.flatMap((draw) => {
    const alike = { ...context, sites: context.sites.filter((site) => site.draw === draw) };
    const above = objectives.flatMap((each) => sitesOnCliffs(alike, each, zoomed));
    const below = alike.sites.filter((site) => !above.includes(site));
    return above.length > 0 ? { above, avoid: avoidSites([...new Set(above)], below, context.space) } : [];
  });
  const above = new Set(cliffs.flatMap((own) => own.above));
  const sites = context.sites.filter((site) => !above.has(site));
  if (above.size === 0 || !sites.some((site) => site.eligible)) return context;
  const pending = context.pending.filter((site) => !above.has(site));
  const safe: Context['safe'] = (candidates) =>
    cliffs.reduce((kept, { avoid }) => avoid(kept), context.safe(candidates));
  // A setting that is on a cliff in one scenario is of no use, however well it does in the others.
  const kept = context.namedScenarios ? safe(sites) : sites;
  return { ...context, sites: kept.some((site) => site.eligible) ? kept : sites, pending, safe };
}
