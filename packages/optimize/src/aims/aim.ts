import type { Random } from '@simkrig/stats';
import type { Setting } from '../method.js';
import type { Outlook } from '../posteriors/outlook.js';
import type { Lookahead } from './lookahead.js';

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
  /** Models averaged in a round, and for the answer. */
  readonly roundDraws: number;
  readonly answerDraws: number;
}

/** What a study's outputs are worth. One round of search serves every aim, and asks only this of it. */
export interface Aim {
  pace(setting: Setting): Pace;
  /** `incumbent` is the position of a point that was run, and that promise is measured against. */
  survey(outlook: Outlook, rng: Random, incumbent?: number): Survey;
  /** For each point of a lookahead, the log of what a batch there is expected to gain, in the first objective's units. */
  gains(lookahead: Lookahead, runs: number, rng: Random): Float64Array;
  /** Of points that were run, those to report, the answer first. `isTried` says whether one has runs enough to show. */
  choose(outlook: Outlook, isTried: (index: number) => boolean): number[];
}
