import { shuffled } from '@simkrig/stats';
import { type Candidate, candidatesAt, distinct } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { visited } from '../posteriors/rows.js';
import type { Focused, Search, Shortlist, Survey } from './aim.js';
import { ontoBounds } from './bounds.js';
import { onFaces } from './faces.js';

const SIFTING_DRAWS = 3;
/** Three passes, ever closer around the most promising points, in shares of the box. */
const NEAR_RADII = [
  [0.2, 0.08],
  [0.1, 0.03],
  [0.02, 0.004],
];
const MOST_SIFTED = 10_000;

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

/** Points from all over. A long list is first sifted by one model, so that no good one is missed by chance. */
function widePool(search: Search, posteriors: Posteriors, incumbent: Candidate, share: number): Candidate[] {
  const { domain, space, rng } = search;
  const size = Math.round(share * (300 + 100 * Math.min(space.dimension, 8)));
  if (!domain.all) {
    const spread = domain.sample(size, rng);
    return [...spread, ...onFaces(spread, posteriors.box, search)];
  }
  if (domain.all.length < 3 * size) return domain.sample(size, rng);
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
export function sift(
  search: Search,
  posteriors: Posteriors,
  mayOpen: boolean,
  /** Shares of the usual numbers of random points, from all over and from near the best. */
  { wide = 1, near = 1 }: { readonly wide?: number; readonly near?: number } = {},
): Record<'candidates' | 'leaders' | 'fromAllOver', readonly Candidate[]> {
  const { domain, space, rng, safe } = search;
  const known = surveyOf(visited(search), posteriors, search);
  const chosen = [
    ...known.leaders,
    ...known.ranked.slice(0, 3),
    ...known.promising.slice(0, mayOpen ? 20 : 100),
  ];
  if (!mayOpen) return { candidates: distinct(chosen), leaders: known.leaders, fromAllOver: [] };
  const beside = (pool: readonly Candidate[]): Surveyed =>
    surveyOf(distinct([...known.leaders, ...safe(pool)]), posteriors, search, 0);
  const spread = ({ promising }: Surveyed, most: number): Candidate[] => {
    const top = Math.ceil(near * most);
    return [...promising.slice(0, top), ...shuffled(promising.slice(top, top * 8), rng).slice(0, top)];
  };
  let best = beside(widePool(search, posteriors, known.leaders[0], wide));
  const fromAllOver = spread(best, 15);
  chosen.push(...fromAllOver);
  const inEachPass = near * (domain.all ? 20 : 4) * (8 + 2 * Math.min(space.dimension, 10));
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
  return {
    candidates: distinct([...chosen, ...best.leaders]),
    leaders: best.leaders,
    fromAllOver: fromAllOver.filter((own) => !known.leaders.includes(own)),
  };
}

/** `batch` is the number of runs that a pick will get. */
export function shortlist(focused: Focused, mayOpen: boolean, batch: number): Shortlist {
  const { local: search, box } = focused;
  const found = search.aim.propose(focused, mayOpen, batch);
  if (!mayOpen) return found;
  const known = new Set(search.sites.map(({ point }) => point));
  const tidied = found.candidates.map((own) => (known.has(own.point) ? own : ontoBounds(own, box, search)));
  return { ...found, candidates: distinct(tidied) };
}
