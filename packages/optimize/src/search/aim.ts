// What one round of search asks of an aim, and what it gives the aim to decide with.
import type { Random } from '@simkrig/stats';
import type { Box, Candidate, Request } from '@simkrig/study/internal';
import type { Assessment, Context, Setting } from '../method.js';
import type { Outlook } from '../posteriors/outlook.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import type { Site } from '../runs/site.js';
import type { Lookahead, Price } from './lookahead.js';

/** Positions in a list of points. */
export interface Survey {
  /** Those that would be returned now. */
  readonly leaders: readonly number[];
  /** Those, and then the others that come near to it. */
  readonly ranked: readonly number[];
  /** Those that might lead once more is known, the likeliest first. */
  readonly promising: readonly number[];
}

/** How a budget is cut up. More picks give a finer answer and a slower model, and more rounds let each pick know more. */
export interface Pace {
  readonly picks: number;
  readonly rounds: number;
}

/** What a study's outputs are worth. This much sees only their posteriors at a list of points. */
export interface Valuation {
  pace(setting: Setting): Pace;
  /** `incumbent` is the position of a point that was run, and that promise is measured against. */
  survey(outlook: Outlook, rng: Random, incumbent?: number): Survey;
  /** For each point of a lookahead, the log of what a batch there is expected to gain, in the first objective's units. */
  gains(lookahead: Lookahead, runs: number, rng: Random): Float64Array;
  /** Of points that were run, those to report, the answer first. `isTried` says whether one has runs enough to show. */
  choose(outlook: Outlook, isTried: (index: number) => boolean): number[];
}

/** Every choice that depends on what a study is after. The search itself never asks which aim it serves. */
export interface Aim extends Valuation {
  /** Runs to make before any model is fitted. Default: none. */
  scout?(search: Search): Request[];
  /** Where the first model is fitted. Default: everywhere. */
  firstBox?(search: Search, exact: boolean): Box;
  /** The box that holds the sites which could still be part of the answer, and the best of them. */
  contenders(search: Search, posteriors: Posteriors): { readonly leader: Site; readonly box: Box };
  /** The points that the next picks are chosen from. Unless it `mayOpen` sites, they have all been run. */
  propose(focused: Focused, mayOpen: boolean, batch: number): Shortlist;
  /** The runs at a pick beyond which more would be wasted. Default: no limit. */
  enoughRuns?(lookahead: Lookahead, index: number, search: Search): number;
  /** Without noise: the fewest picks of a round, or undefined if the search is over. Default 1. */
  exactPicks?(search: Search, mayOpen: boolean): number | undefined;
  /** Without noise: the leader as it would rather be reported, which must then be run as well. Default: as it is. */
  tidied?(candidate: Candidate, focused: Focused): Candidate;
  /** The runs that are kept for the last round, and what spends them. */
  closingRuns(search: Search): number;
  close(picks: Picking, focused: Focused): void;
  /** The ranking to report, with the doubts about its first point. */
  assess(findings: Findings, focused: Focused, search: Search): Assessment[];
}

/** A study's context, with its aim and how it spends its budget. */
export interface Search extends Context {
  readonly aim: Aim;
  /** The runs of a usual pick. A larger budget raises them, and not the number of picks. */
  readonly usualBatch: number;
  /** Enough for a point whose mean is far less certain than the noise. */
  readonly smallBatch: number;
  /** The picks of the next round and the runs at each, which shrink towards the end. */
  readonly picks: number;
  readonly batch: number;
  /** An answer should have this many runs of its own, and the last so many go to it. */
  readonly fewestAtAnswer: number;
  readonly closingRuns: number;
  /** With scenarios, so many more go to the answer in each in turn. A search leaves those that do not bind to the model. */
  readonly runsInEach: number;
}

export interface Focused {
  readonly posteriors: Posteriors;
  /** Where to search next, which is near to where the posteriors were fitted. */
  readonly box: Box;
  /** The search in the whole space without its cliffs, and in that box. */
  readonly everywhere: Search;
  readonly local: Search;
}

export interface Shortlist {
  readonly candidates: readonly Candidate[];
  /** For each axis through the leader: a point below it, the leader, and a point above. */
  readonly star?: readonly (readonly Candidate[])[];
  readonly prices?: readonly Price[];
  /** Points that keep a place in the answer whether or not they are among the candidates. */
  readonly standing?: readonly Candidate[];
  /** If the answer has several places to fill: the points that vie for each. */
  readonly contests?: readonly (readonly Candidate[])[];
  /** If the answer is about the whole space: points that stand for it, each with how much of it. */
  readonly weights?: readonly (readonly [Candidate, number])[];
}

/** The picks of a round so far. */
export interface Picking {
  readonly pool: readonly Candidate[];
  /** The position of the point that would be returned. */
  readonly leading: number;
  /** The same, if it had to clear its limits by so many sds more. */
  leadingWith(furtherSds: number): number;
  /** The point need not be in the pool, so later picks do not allow for it. */
  addAt(candidate: Candidate, count: number): void;
}

/** What the final models say of the points that were run. */
export interface Findings {
  /** As the aim chose them. */
  readonly ranked: readonly Assessment[];
  /** The start, and the points that a guarantee is about. */
  readonly named: readonly Assessment[];
  /** The point that the models were made around. */
  readonly leader: Candidate;
  /** The first of the ranked and those with runs enough to be returned, if the close model speaks for them. */
  readonly eligible: readonly Assessment[];
}
