// The model is fitted to a box around the points that could still be best. Far, bad points would set its scales.

import * as z from 'zod/mini';
import type { Context } from '../method.js';
import { withoutCliffs } from '../posteriors/cliffs.js';
import { isExact, observedIn } from '../posteriors/outputs.js';
import type { PosteriorSettings } from '../posteriors/parts.js';
import { narrow, Posteriors } from '../posteriors/posteriors.js';
import { isSmallStudy } from '../posteriors/study-size.js';
import { memorySlot } from '../runs/memory.js';
import { isConstant } from '../runs/noiseless.js';
import type { Site } from '../runs/site.js';
import { type Box, isInBox, wholeBox, widened } from '../space/box.js';
import { lowest } from '../space/ranking.js';
import { CONTENDING_ERRORS, clearlyWorse, contenders, fewestContenders, noiseOfBest } from './contenders.js';
import { boxAround } from './enclose.js';
import { belowPlateau, ownMeansDecide } from './plateau.js';
import type { Search } from './schedule.js';

const FOCUS = memorySlot('focus', z.object({ low: z.array(z.number()), high: z.array(z.number()) }));

/** Many picks lie on a side of the box. The model reaches this share further, or the least move of a side would drop them. */
const FITTED_MARGIN = 0.1;
/** In a small study it reaches on until it has this many sites for each coefficient of a quadratic, to place a valley. */
const SITES_EACH_COEFFICIENT = 3;
/** And until it has so many that are clearly worse. Sites that crowd on the floor show only noise, and no slope. */
const FEWEST_WORSE = 2;
const MARGIN_GROWTH = 1.3;
/** The model is fitted again when moving the box changes more than this share of its sites. */
const REFIT_SHARE = 0.2;
/** Sample means are noisy, so a box drawn from them holds this many times what a model's would. */
const FIRST_BOX_SLACK = 2;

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
    const held = contenders(search, posteriors);
    const searched = boxAround(held, search);
    box = fittedAround(searched, clearlyWorse(held[0], search, posteriors), search);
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

function fittedAround(searched: Box, worse: readonly Site[], context: Context): Box {
  const { sites, space } = context;
  const numbers = space.dimension - space.categorical.length;
  // Each level may have a valley, and noise, of its own.
  const surfaces = Math.max(1, ...space.levelCounts);
  const coefficients = isSmallStudy(context) ? (surfaces * (numbers + 1) * (numbers + 2)) / 2 : 0;
  for (let margin = FITTED_MARGIN; ; margin *= MARGIN_GROWTH) {
    const box = widened(searched, margin);
    const holds = (some: readonly Site[], count: number): boolean =>
      some.filter((site) => isInBox(box, site)).length >= Math.min(count, some.length);
    if (holds(sites, SITES_EACH_COEFFICIENT * coefficients) && holds(worse, FEWEST_WORSE)) return box;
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
