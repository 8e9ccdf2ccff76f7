// The model is fitted to a box around the points that could still be best. Far, bad points would set its scales.

import { type Box, isInBox, type MemorySlot, memorySlot, wholeBox, widened } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import { withoutCliffs } from '../posteriors/cliffs.js';
import { isExact, observedIn } from '../posteriors/outputs.js';
import { posteriorsIn } from '../posteriors/over-scenarios.js';
import type { PosteriorSettings } from '../posteriors/parts.js';
import { MOST_SITES, narrow } from '../posteriors/posteriors.js';
import type { Site } from '../runs/site.js';
import type { Focused, Search } from './aim.js';
import { clearlyWorse } from './contenders.js';
import { FEWEST_RUNS_TO_REPEAT } from './schedule.js';

const ROW = z.array(z.number());
const TILT = z.object({
  columns: ROW,
  slabs: z.array(z.object({ weights: ROW, low: z.number(), high: z.number() })),
});
const FOCUS = memorySlot(
  'focus',
  z.object({ low: ROW, high: ROW, tilt: z.optional(TILT) }),
) as MemorySlot<Box>;

/** Many picks lie on a side of the box. The model reaches this share further, or the least move of a side would drop them. */
const FITTED_MARGIN = 0.1;
/** Single runs cannot resolve fine detail. It then reaches on to this many sites for each coefficient of a quadratic. */
export const SITES_EACH_COEFFICIENT = 3;
/** And until it has so many that are clearly worse. Sites that crowd on the floor show only noise, and no slope. */
const FEWEST_WORSE = 2;
const MARGIN_GROWTH = 1.3;
/** The model is fitted again when moving the box changes more than this share of its sites. */
const REFIT_SHARE = 0.2;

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
      : (search.aim.firstBox?.(search, isExact(whole, observedIn(whole).outputs[0])) ?? wholeBox(space));
  for (let fits = 1; ; fits++) {
    const posteriors = posteriorsIn(search, box, settings, whole);
    const { leader, box: searched } = search.aim.contenders(search, posteriors);
    box = fittedAround(searched, clearlyWorse(leader, search, posteriors), search);
    const changed = sites.filter((site) => isInBox(posteriors.box, site) !== isInBox(box, site));
    const isSettled = changed.length <= REFIT_SHARE * posteriors.context.sites.length;
    if (!isSettled && fits < (remembered ? 2 : 5)) continue;
    FOCUS.write(search, box);
    return {
      posteriors,
      box: searched,
      everywhere: search,
      local: { ...search, ...narrow(search, searched) },
    };
  }
}

function fittedAround(searched: Box, worse: readonly Site[], { sites, space, usualBatch }: Search): Box {
  const numbers = space.dimension - space.categorical.length;
  // Each level may have a valley, and noise, of its own.
  const surfaces = Math.max(1, ...space.levelCounts);
  const coefficients = ((numbers + 1) * (numbers + 2)) / 2;
  const placesValley =
    usualBatch < FEWEST_RUNS_TO_REPEAT && SITES_EACH_COEFFICIENT * coefficients <= MOST_SITES / 2;
  const wanted = placesValley ? SITES_EACH_COEFFICIENT * coefficients * surfaces : 0;
  // A tilted box never comes to hold an earlier run that lies beyond the bounds.
  const widest = widened(searched, Number.MAX_SAFE_INTEGER);
  const countIn = (box: Box, some: readonly Site[]): number =>
    some.filter((site) => isInBox(box, site)).length;
  for (let margin = FITTED_MARGIN; ; margin *= MARGIN_GROWTH) {
    const box = widened(searched, margin);
    const holds = (some: readonly Site[], count: number): boolean =>
      countIn(box, some) >= Math.min(count, countIn(widest, some));
    if (holds(sites, wanted) && holds(worse, FEWEST_WORSE)) return box;
  }
}
