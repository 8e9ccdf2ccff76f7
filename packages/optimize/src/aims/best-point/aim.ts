// The aim of one objective and no limits. A site's own mean then says all about its worth, and the answer lies in a valley.

import { type Box, distinct, type Request, wholeBox } from '@simkrig/study/internal';
import type { Context } from '../../method.js';
import { panelOf } from '../../posteriors/joint.js';
import { SHARED_ERROR } from '../../posteriors/outlook.js';
import { observedIn } from '../../posteriors/outputs.js';
import type { Posteriors } from '../../posteriors/posteriors.js';
import { targetRows } from '../../posteriors/rows.js';
import { fillGaps } from '../../posteriors/spread.js';
import { isConstant } from '../../runs/noiseless.js';
import type { Site } from '../../runs/site.js';
import type { Aim, Focused, Search, Shortlist } from '../../search/aim.js';
import {
  CONTENDING_ERRORS,
  contendersAmong,
  fewestContenders,
  noiseOfBest,
} from '../../search/contenders.js';
import { boxAround } from '../../search/enclose.js';
import type { Lookahead } from '../../search/lookahead.js';
import { belowPlateau, looksFlat } from '../../search/plateau.js';
import { sift } from '../../search/shortlist.js';
import { onStartScale } from '../../search/start-scale.js';
import { lowest } from '../../space/ranking.js';
import { withIdleAtStart } from '../assessment/idle.js';
import { assessOne, oneObjective } from '../one-objective.js';
import { corners, descend, reachAt } from './axes.js';
import { expectedMinimum, mostCentral } from './centre.js';
import { findValley, fitsBetterTilted } from './valley.js';

/** Sample means are noisy, so a box drawn from them holds this many times what a model's would. */
const FIRST_BOX_SLACK = 2;
/** A pick gets no more runs than make its mean this many times as precise as the posterior is there. */
const ENOUGH_PRECISION = 6;
/** Of the usual random points from all over. The box holds one valley, which the passes near the best go on to find. */
const WIDE_SHARE = 0.5;
/** From this many variables on, random candidates are too sparse, and the axes through the leader are read too. */
const FEWEST_FOR_AXES = 5;
/** The rises along each axis, in standard errors of a batch, at which corners are offered and slopes are measured. */
const CORNER_RISES = [0.05, 0.3, 1.5, 6];
const SLOPE_RISE = 0.5;

/** Without `byGradient`, augmented expected improvement chooses the runs. */
export function bestPoint(byGradient: boolean = true): Aim {
  return {
    ...oneObjective(byGradient),
    scout: scoutThroughNoise,
    firstBox,
    contenders,
    propose,
    enoughRuns,
    closingRuns: ({ closingRuns }) => closingRuns,
    tidied: withIdleAtStart,
    close(picks, focused) {
      const { posteriors, local } = focused;
      const centre = expectedMinimum(picks.pool[picks.leading], posteriors, local);
      picks.addAt(withIdleAtStart(centre, focused), local.remaining);
    },
    assess(findings, focused, search) {
      const { ranked, eligible } = findings;
      const first =
        eligible.length > 0 ? eligible[mostCentral(eligible, focused.posteriors, search)] : ranked[0];
      // The sites that were passed over are no runners-up either.
      return assessOne({ ...findings, ranked: ranked.slice(ranked.indexOf(first)) }, focused, search);
    },
  };
}

/** Under scenarios or drawn inputs, a site's mean says as much about its draw as about its place. */
const ownMeansDecide = (context: Context): boolean => !panelOf(context);

/** While all is noise, up to half of the budget goes to many small batches, which may hit a narrow basin. */
function scoutThroughNoise(search: Search): Request[] {
  const { domain, remaining, budget, sites, smallBatch } = search;
  if (!ownMeansDecide(search) || domain.all || remaining <= budget / 2 || !looksFlat(sites)) return [];
  return fillGaps(search, 8).map((place) => ({ ...place, count: smallBatch }));
}

/** With no box remembered, as in a study of earlier runs, the sites' own means give the first. */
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

function contenders(search: Search, posteriors: Posteriors): ReturnType<Aim['contenders']> {
  const modelled = posteriors.context.sites.filter((site) => site.eligible);
  // Once something lies below a plateau, the sites on it are out of the running, however noisy the others are.
  const standing = new Set(ownMeansDecide(search) ? belowPlateau(search) : []);
  const offPlateau = modelled.filter((site) => standing.has(site));
  const contending = contendersAmong(offPlateau.length > 0 ? offPlateau : modelled, search, posteriors);
  const held = onStartScale(contending, posteriors, search);
  // A formula's outputs have valleys of their own, if any.
  const hasOwnValley = ownMeansDecide(search) && !search.derived?.has(search.objective ?? '');
  const valley = hasOwnValley ? findValley(held[0], posteriors.box, search) : undefined;
  return {
    leader: held[0],
    box: boxAround(held, search, valley && fitsBetterTilted(valley, posteriors) ? valley : undefined),
  };
}

function propose({ local: search, box, posteriors }: Focused, mayOpen: boolean, batch: number): Shortlist {
  const { space, domain } = search;
  const { candidates, leaders } = sift(search, posteriors, mayOpen, { wide: WIDE_SHARE });
  if (!mayOpen || domain.all || space.dimension < FEWEST_FOR_AXES) return { candidates };
  const scan = descend(leaders[0], search, box, posteriors);
  const [objective, rows] = [posteriors.each[0], targetRows([scan.centre], search)];
  const ofBatch = posteriors.exact[0] ? 0 : objective.runVariance(rows)[0] / batch;
  const error =
    Math.sqrt(ofBatch + objective.marginals(rows).variance[0]) * (objective.sharesNoise ? SHARED_ERROR : 1);
  const each = Math.min(4 + space.dimension, 20);
  const spread = CORNER_RISES.flatMap((level) => corners(scan, level * error, each, search));
  const star = reachAt(scan, SLOPE_RISE * error, search).flatMap(([below, above]) =>
    below && above ? [[below.to, scan.centre, above.to]] : [],
  );
  return { candidates: distinct([scan.centre, ...candidates, ...spread]), star };
}

function enoughRuns({ outlook }: Lookahead, index: number, search: Search): number {
  const { variance, runVariance } = outlook.outputs[0];
  const isAllThatCounts = ownMeansDecide(search) && variance[index] > 0;
  return isAllThatCounts ? Math.ceil((ENOUGH_PRECISION * runVariance[index]) / variance[index]) : Infinity;
}
