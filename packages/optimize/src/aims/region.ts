// The aim of a region: to tell, everywhere, whether the limits hold. A batch is worth the fall that it brings in the
// share of the space that is misjudged (Lyu, Binois & Ludkovski 2021).
import { logFeasibility } from '@simkrig/acquisition';
import { sumOf } from '@simkrig/stats';
import { type Candidate, candidatesAt, distinct } from '@simkrig/study/internal';
import { shiftsFrom } from '../posteriors/batch-outcomes.js';
import type { Outlook } from '../posteriors/outlook.js';
import { visited } from '../posteriors/rows.js';
import type { Aim, Focused, Search, Shortlist } from '../search/aim.js';
import { everyPointContends } from '../search/contenders.js';
import type { Lookahead } from '../search/lookahead.js';
import { worthOf } from '../search/worth.js';
import { lowest } from '../space/ranking.js';
import { doubtsAboutRuns } from './assessment/warnings.js';

/** So many random points are read in a round. Of those, so many stand for the doubtful margin, and so many more may be run. */
const [READ, WEIGHED, OFFERED] = [1500, 140, 40];
const [DRAWS, PICKS_EACH_VARIABLE, ROUNDS] = [2, 15, 14];
/** With a start, this share of the points lies on the axes through it. */
const ON_AXES = 0.1;

/** The points by how sure they are to keep the limits. Of those that are as sure, the one with most room comes first. */
function surestFirst(outlook: Outlook): number[] {
  const { logFeasible, anyFeasible, risk } = worthOf(outlook);
  return lowest([...risk.keys()], anyFeasible ? logFeasible.map((log) => -log) : risk);
}

export const region: Aim = {
  pace: ({ space }) => ({ picks: PICKS_EACH_VARIABLE * (2 + space.dimension), rounds: ROUNDS }),
  survey(outlook) {
    const ranked = surestFirst(outlook);
    return { leaders: ranked, ranked, promising: ranked };
  },
  gains,
  choose: surestFirst,
  contenders: everyPointContends,
  propose,
  exactPicks: ({ picks }, mayOpen) => (mayOpen ? picks : undefined),
  closingRuns: () => 0,
  close() {},
  assess: ({ ranked }, { posteriors }) =>
    ranked.with(0, { ...ranked[0], warnings: doubtsAboutRuns(ranked[0], posteriors, true) }),
};

/** For each limit and point: the chance that it is misjudged there while the other limits hold. */
function doubtsIn({ outputs, limits }: Outlook): Float64Array[] {
  const chances = limits.map((limit) => logFeasibility(outputs[limit.output], limit).map(Math.exp));
  return chances.map((own, c) =>
    own.map((chance, i) =>
      chances.reduce((product, other, k) => product * (k === c ? 1 : other[i]), Math.min(chance, 1 - chance)),
    ),
  );
}

function alongAxes({ start, space, domain, rng }: Search): Candidate[] {
  if (!start) return [];
  const rows = Array.from({ length: ON_AXES * READ }, (_, i) => {
    const other = space.encode(space.at(space.inputs.map(() => rng.uniform())));
    return start.x.with(i % space.dimension, other[i % space.dimension]);
  });
  return candidatesAt(rows, domain);
}

/** With some of their numbers moved to the nearer bound. */
function pushedOut(points: readonly Candidate[], { space, domain, rng }: Search): Candidate[] {
  const rows = points.map(({ x }) => {
    const share = rng.uniform();
    return x.map((value, j) =>
      rng.uniform() < share && !space.categorical.includes(j) ? Math.round(value) : value,
    );
  });
  return candidatesAt(rows, domain);
}

/** Points are drawn in proportion to their doubt, so each stands for the inverse of it. */
function propose({ local: search, posteriors }: Focused, mayOpen: boolean): Shortlist {
  const { domain, rng, safe } = search;
  const read = safe(distinct([...domain.sample(READ, rng), ...alongAxes(search)]));
  const drawnByDoubt = (pool: readonly Candidate[], count: number): (readonly [Candidate, number])[] => {
    if (pool.length === 0) return [];
    const outlook = posteriors.at(pool, DRAWS);
    const each = doubtsIn(outlook);
    const doubts = pool.map((_, i) => sumOf(each, (own) => own[i]));
    // This is priority sampling. A point with more doubt than the threshold is always drawn.
    const priorities = doubts.map((doubt) => doubt / (1 - rng.uniform()));
    const order =
      sumOf(doubts) > 0
        ? lowest(
            [...pool.keys()],
            priorities.map((own) => -own),
            count + 1,
          )
        : surestFirst(outlook);
    const threshold = order.length > count ? priorities[order[count]] : 0;
    return order.slice(0, count).map((i) => [pool[i], Math.max(1, threshold / doubts[i] || 0)]);
  };
  const weights = drawnByDoubt(read, WEIGHED);
  // A slope is learned best from afar, so runs on the faces of the space may tell more than any inside it.
  const further = mayOpen ? safe(distinct(pushedOut(read.slice(0, READ / 3), search))) : [];
  const offered = [...drawnByDoubt(further, OFFERED), ...drawnByDoubt(visited(search), OFFERED / 2)];
  return { candidates: offered.map(([own]) => own), weights };
}

/** Across a border, the share that is misjudged is in proportion to the posterior's sd, and so falls as that does. */
function gains({ outlook, situation: { weights = new Map() } }: Lookahead, runs: number): Float64Array {
  const { outputs, limits } = outlook;
  const doubts = doubtsIn(outlook);
  return outputs[0].mean.map((_, index) => {
    let fall = 0;
    for (const [c, { output }] of limits.entries()) {
      const [{ variance }, shifts] = [outputs[output], shiftsFrom(outputs[output], index, runs)];
      for (const [i, weight] of weights)
        if (variance[i] > 0)
          fall += weight * doubts[c][i] * (1 - Math.sqrt(Math.max(0, 1 - shifts[i] ** 2 / variance[i])));
    }
    return Math.log(fall);
  });
}
