import { shuffled } from '@simkrig/stats';
import type { Survey } from '../aims/aim.js';
import type { Price } from '../aims/lookahead.js';
import type { Context } from '../method.js';
import { SHARED_ERROR } from '../posteriors/outlook.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { targetRows, visited } from '../posteriors/rows.js';
import { plansLightly } from '../posteriors/study-size.js';
import { type Candidate, candidatesAt, distinct } from '../space/domain.js';
import { alongLimits } from './along-limits.js';
import { corners, descend, reachAt } from './axes.js';
import { ontoBounds } from './bounds.js';
import type { Focused } from './focus.js';
import { idleVariables, leftAlone } from './idle.js';
import type { Search } from './schedule.js';

const SIFTING_DRAWS = 3;
/** Three passes, ever closer around the most promising points, in shares of the box. */
const NEAR_RADII = [
  [0.2, 0.08],
  [0.1, 0.03],
  [0.02, 0.004],
];
const MOST_SIFTED = 10_000;
const [SIFTED_UNDER_LIMITS, SIFTED_LIGHTLY] = [0.4, 0.5];
/** From this many variables on, random candidates are too sparse, and the axes through the leader are read too. */
const FEWEST_FOR_AXES = 5;
/** The rises along each axis, in standard errors of a batch, at which corners are offered and slopes are measured. */
const CORNER_RISES = [0.05, 0.3, 1.5, 6];
const SLOPE_RISE = 0.5;
/** Once no more than this share of the budget is left, variables that do not matter are held at the start. */
const LEAVING_ALONE = 0.4;

export interface Shortlist {
  readonly candidates: readonly Candidate[];
  /** For each axis through the leader: a point below it, the leader, and a point above. */
  readonly star: readonly (readonly Candidate[])[];
  readonly prices?: readonly Price[];
}

type Surveyed = Record<keyof Survey, Candidate[]>;

/** What the aim makes of these points. */
export function surveyOf(
  pool: readonly Candidate[],
  posteriors: Posteriors,
  { aim, rng }: Search,
  incumbent?: number,
  draws: number = SIFTING_DRAWS,
): Surveyed {
  const { leaders, ranked, promising } = aim.survey(posteriors.at(pool, draws), rng, incumbent);
  const at = (positions: readonly number[]): Candidate[] => positions.map((i) => pool[i]);
  return { leaders: at(leaders), ranked: at(ranked), promising: at(promising) };
}

/** Under limits the best points are solved for, so fewer random ones will do. */
function siftingShare({ constraints, objectives }: Context): number {
  return constraints.length > 0 && !objectives ? SIFTED_UNDER_LIMITS : 1;
}

/** Points from all over. A long list is first sifted by one model, so that no good one is missed by chance. */
function widePool(search: Search, posteriors: Posteriors, incumbent: Candidate): Candidate[] {
  const { domain, space, objectives, rng } = search;
  // A front may have pieces anywhere.
  const share = Math.min(siftingShare(search), plansLightly(search) && !objectives ? SIFTED_LIGHTLY : 1);
  const size = Math.round(share * (300 + 100 * Math.min(space.dimension, 8)));
  if (!domain.all || domain.all.length < 3 * size) return domain.sample(size, rng);
  const { promising } = surveyOf([incumbent, ...domain.sample(MOST_SIFTED, rng)], posteriors, search, 0, 1);
  return distinct([...promising.slice(0, size / 4), ...domain.sample(size / 2, rng)]);
}

/** Neighbours among several leaders are mostly neighbours in the space, so the line through two of them leads to more. */
function between(leaders: readonly Candidate[], { space, domain, rng }: Context): Candidate[] {
  const rows = leaders.slice(1).map(({ x }, i) => {
    const share = rng.uniform(-0.3, 0.7);
    const other = leaders[rng.uniform() < 0.5 ? rng.integer(leaders.length) : i];
    return x.map((value, j) => ('levels' in space.inputs[j] ? value : value + share * (other.x[j] - value)));
  });
  return candidatesAt(rows, domain);
}

/**
 * About a hundred points worth comparing closely: the most promising of those run, of those near them, and of
 * those anywhere. A few of middling promise join them, because a valley's flanks tell most about where its floor is.
 */
function sift(
  search: Search,
  posteriors: Posteriors,
  mayOpen: boolean,
): Pick<Shortlist, 'candidates'> & Pick<Surveyed, 'leaders'> {
  const { domain, space, rng, safe } = search;
  const known = surveyOf(visited(search), posteriors, search);
  const chosen = [
    ...known.leaders,
    ...known.ranked.slice(0, 3),
    ...known.promising.slice(0, mayOpen ? 20 : 100),
  ];
  if (!mayOpen) return { candidates: distinct(chosen), leaders: known.leaders };
  const beside = (pool: readonly Candidate[]): Surveyed =>
    surveyOf(distinct([...known.leaders, ...safe(pool)]), posteriors, search, 0);
  const spread = ({ promising }: Surveyed, most: number): Candidate[] => {
    const top = Math.ceil(siftingShare(search) * most);
    return [...promising.slice(0, top), ...shuffled(promising.slice(top, top * 8), rng).slice(0, top)];
  };
  let best = beside(widePool(search, posteriors, known.leaders[0]));
  chosen.push(...spread(best, 15));
  const inEachPass = siftingShare(search) * (domain.all ? 20 : 4) * (8 + 2 * Math.min(space.dimension, 10));
  for (const [pass, radii] of (domain.all ? [[0]] : NEAR_RADII).entries()) {
    const further =
      pass === 0 ? [known.leaders[0], known.promising[0]] : [best.promising[1] ?? best.leaders[0]];
    const centres = distinct([...best.leaders, ...best.promising.slice(0, best.leaders.length), ...further]);
    const count = Math.max(2, Math.round(inEachPass / Math.max(4, centres.length)));
    const nearby = centres.flatMap((centre) =>
      radii.flatMap((radius) => domain.around(centre, radius, count, rng)),
    );
    best = beside([...centres, ...nearby, ...between(best.leaders, search)]);
    chosen.push(best.leaders[0], ...spread(best, domain.all ? 20 : 7));
  }
  return { candidates: distinct([...chosen, ...best.leaders]), leaders: best.leaders };
}

/** `batch` is the number of runs that a pick will get. */
export function shortlist(focused: Focused, mayOpen: boolean, batch: number): Shortlist {
  const { local: search, box, posteriors } = focused;
  const sifted = sift(search, posteriors, mayOpen);
  const found = withSolved(sifted, focused, mayOpen, batch);
  if (!mayOpen) return found;
  const isLate = search.remaining <= LEAVING_ALONE * search.budget;
  const idle = isLate ? idleVariables(sifted.leaders[0], posteriors, focused.everywhere) : [];
  const known = new Set(idle.length > 0 ? [] : search.sites.map(({ point }) => point));
  const tidied = found.candidates.map((own) =>
    known.has(own.point) ? own : leftAlone(ontoBounds(own, box, search), idle, search),
  );
  return { ...found, candidates: distinct(tidied), star: idle.length > 0 ? [] : found.star };
}

/** Adds the points that are solved for: along the limits, or along the axes where there are many variables. */
function withSolved(
  { candidates, leaders }: ReturnType<typeof sift>,
  { local: search, box, posteriors }: Focused,
  mayOpen: boolean,
  batch: number,
): Shortlist {
  const { space, domain, constraints, objectives } = search;
  if (constraints.length > 0 && !objectives) {
    const along = alongLimits(leaders[0], box, posteriors, search, batch);
    return {
      ...along,
      candidates: mayOpen ? distinct([...along.candidates, ...candidates]) : candidates,
      star: [],
    };
  }
  if (!mayOpen || objectives || domain.all || space.dimension < FEWEST_FOR_AXES)
    return { candidates, star: [] };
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
