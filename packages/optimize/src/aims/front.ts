// The aim of several objectives: the points that no other beats. A batch is worth what it adds to their hypervolume.
// The constants are first choices, and are not tuned.

import { argMax, argMin, maxOf, minOf, normalQuantile, type Random, shuffled } from '@simkrig/stats';
import { confidenceIn, type Outlook, type Prospect, prospectsOf } from '../posteriors/outlook.js';
import { visited } from '../posteriors/rows.js';
import type { Aim, Survey } from '../search/aim.js';
import { contendersAmong } from '../search/contenders.js';
import { boxAround } from '../search/enclose.js';
import type { Contest, Lookahead } from '../search/lookahead.js';
import {
  compromise,
  dominates,
  type Extent,
  extentOf,
  Rays,
  undominated,
  usefulExtent,
  type Vector,
} from '../search/pareto.js';
import { sift } from '../search/shortlist.js';
import { worthOf } from '../search/worth.js';
import { lowest } from '../space/ranking.js';
import { warningsAbout } from './assessment/warnings.js';
import { oneObjective } from './one-objective.js';
import { closingAtMargins } from './under-limits/aim.js';

/** Directions, for each objective past the first, along which candidates are sought and batches are valued. */
const [SEARCH_RAYS, VALUING_RAYS] = [20, 16];
/** Outcomes of a batch that are tried, and the known points that can come to lead along each ray. */
const [OUTCOMES, RIVALS] = [6, 4];
/** A candidate is sought as if it were so many sds better than expected. */
const HOPEFUL_SDS = [1.2, 2.4];
/** A point must keep its place when it is this many sds worse than expected. */
const DOUBTING_SDS = 0.5;
/** Since it must be nearly sure of its limits, a batch counts a point's chance of being feasible to this power. */
const STRICTNESS = 3;
/** A lead of under so many sds is luck if it costs as many elsewhere, and so many times as much of the range. */
const [SURE_SDS, DEAR] = [2, 5];

interface Entry extends Prospect {
  readonly index: number;
  readonly feasibility: number;
}

export const front: Aim = {
  pace({ space, objectives = [] }) {
    const picks = 30 + 8 * space.dimension + 35 * objectives.length;
    return { picks, rounds: 14 };
  },
  survey,
  gains,
  choose,
  contenders(search, posteriors) {
    const modelled = posteriors.context.sites.filter((site) => site.eligible);
    const held = contendersAmong(modelled, search, posteriors);
    return { leader: held[0], box: boxAround(held, search) };
  },
  // A front may have pieces anywhere, so no fewer random points will do.
  propose: ({ local, posteriors }, mayOpen) => ({
    candidates: sift(local, posteriors, mayOpen).candidates,
    standing: visited(local),
  }),
  // A front never converges. It is filled in many picks at a time, and is done when it has points enough.
  exactPicks: ({ picks }, mayOpen) => (mayOpen ? picks : undefined),
  // It has a last round only where the objectives agree, and so leave one point.
  closingRuns: (search) =>
    search.constraints.length > 0 ? closingAtMargins.closingRuns(search) : search.closingRuns,
  close: closingAtMargins.close,
  assess: ({ ranked }, focused, search) =>
    ranked.with(0, { ...ranked[0], warnings: warningsAbout(ranked, ranked, [], search, focused) }),
};

function entriesOf(outlook: Outlook): Entry[] {
  const { logFeasible } = worthOf(outlook);
  return prospectsOf(outlook).map((own, index) => ({
    ...own,
    index,
    feasibility: Math.exp(logFeasible[index]),
  }));
}

/** Those that are at least this likely to be feasible, or else the likeliest few. */
function likelyFeasible(entries: readonly Entry[], chance: number): Entry[] {
  const surest = maxOf(entries, ({ feasibility }) => feasibility);
  const least = surest >= chance ? chance : Math.max(0.8 * surest, Math.min(0.5, surest));
  return entries.filter(({ feasibility }) => feasibility >= least);
}

const shifted = ({ means, sds }: Prospect, count: number): Vector =>
  means.map((mean, k) => mean + count * sds[k]);

/** The extent of a front is no less than four of the smallest sds. */
function extentOfEntries(entries: readonly Entry[]): Extent {
  const feasible = likelyFeasible(entries, 0.5);
  const least = feasible[0].sds.map((_, k) => 4 * minOf(feasible, ({ sds }) => sds[k]) || 1e-12);
  const vectors = feasible.map(({ means }) => means);
  return usefulExtent(vectors, least);
}

function survey(outlook: Outlook, rng: Random): Survey {
  if (!worthOf(outlook).anyFeasible) return oneObjective().survey(outlook, rng);
  const entries = entriesOf(outlook);
  const rays = new Rays(extentOfEntries(entries), SEARCH_RAYS * (outlook.objectives.length - 1), rng);
  const farthest = (hope: number, chance: number): number[] => {
    const allowed = likelyFeasible(entries, chance);
    const vectors = allowed.map((each) => shifted(each, -hope));
    return rays.slopes.map(
      (_, ray) => allowed[argMax(vectors.map((vector) => rays.reach(ray, vector)))].index,
    );
  };
  const along = [...new Set(farthest(0, 0.7))];
  const first = along[compromise(along.map((i) => entries[i].means))];
  const leaders = [...new Set([first, ...along])];
  const promising = [...new Set(HOPEFUL_SDS.flatMap((hope) => shuffled(farthest(hope, 0.2), rng)))];
  return { leaders, ranked: leaders, promising };
}

/** Each ray is a contest among the points that have been run, since only those can be returned. */
function gains(lookahead: Lookahead, runs: number, rng: Random): Float64Array {
  const { outlook, situation } = lookahead;
  const { anyFeasible, logFeasible } = worthOf(outlook);
  if (!anyFeasible) return logFeasible;
  const entries = entriesOf(outlook);
  const others = situation.others ? entriesOf(situation.others) : [];
  const extent = extentOfEntries(entries);
  const rays = new Rays(extent, VALUING_RAYS * (outlook.objectives.length - 1), rng);
  const contests = rays.slopes.map((_, ray): Contest => {
    const worthAt = ({ means, feasibility }: Entry, leastChance: number): number =>
      Math.max(leastChance, feasibility ** STRICTNESS) * rays.volume(ray, means);
    return {
      rivals: lowest(
        [...situation.known],
        (i) => -worthAt(entries[i], 0.3),
        RIVALS * (outlook.limits.length > 0 ? 2 : 1),
      ),
      floor: Math.max(
        0,
        maxOf(others, (entry) => worthAt(entry, 0)),
      ),
      worthOf: (means) => rays.volume(ray, means),
    };
  });
  const strata = Array.from({ length: OUTCOMES }, (_, i) => normalQuantile((i + 0.5) / OUTCOMES));
  const byOutput = outlook.outputs.map(() => shuffled(strata, rng));
  const outcomes = strata.map((_, n) => ({ surprises: byOutput.map((own) => own[n]), weight: 1 / OUTCOMES }));
  const unit = extent.range[0] / contests.length;
  return lookahead
    .gains(runs, outcomes, contests, (chance) => chance ** STRICTNESS)
    .map((gain) => Math.log(unit * gain));
}

/** Those that no other beats, by a cautious reading of each, with their compromise first. */
function choose(outlook: Outlook): number[] {
  const { anyFeasible, risk } = worthOf(outlook);
  if (!anyFeasible) return [argMin(risk)];
  const feasible = likelyFeasible(entriesOf(outlook), confidenceIn(outlook));
  const standing = undominated(feasible.map((each) => shifted(each, DOUBTING_SDS))).map((i) => feasible[i]);
  const { range } = extentOf(standing.map(({ means }) => means));
  function isLucky(own: Prospect, other: Prospect): boolean {
    const leads = own.means.map((mean, k) => other.means[k] - mean);
    const inSds = leads.map((lead, k) => lead / Math.hypot(own.sds[k], other.sds[k]) || 0);
    const inRanges = leads.map((lead, k) => lead / range[k] || 0);
    const isDear = Math.min(...inSds) < -SURE_SDS && Math.min(...inRanges) < -DEAR * Math.max(...inRanges);
    return dominates(other.means, own.means) || (Math.max(...inSds) < SURE_SDS && isDear);
  }
  const unlucky = standing.filter((own) => !standing.some((other) => isLucky(own, other)));
  const kept = unlucky.length > 0 ? unlucky : standing;
  const first = kept[compromise(kept.map(({ means }) => means))];
  return [...new Set([first, ...kept])].map(({ index }) => index);
}
