// What a study needs of its question. Ids, seeds, failures, the clock and resuming are the study's own.
import type { Ledger } from '../runs/ledger.js';
import type { Request } from '../runs/place.js';
import type { Point } from '../space/space.js';
import type { Estimate } from './ask-tell.js';

/** The situation in which a question is asked for runs. */
export interface Turn {
  /** Stored with the round, and given back for the next. It must be plain JSON. */
  readonly memory: Record<string, unknown>;
  /** Already in this round, and to be taken for pending. */
  readonly extra: readonly Request[];
  /** The runs from this id on are to be taken for pending too. */
  readonly horizon?: number;
  /** Any runs beyond this cost are cut off. A run costs 1, unless it is of a lower fidelity. */
  readonly most: number;
}

export interface Step {
  /** None means that outcomes are needed first, or that more runs would be wasted. */
  readonly requests: readonly Request[];
  /** `fresh` is a new block of shared seeds, and `latest` that of the last round. Default: each point's own seeds. */
  readonly seeds?: 'fresh' | 'latest' | 'own';
  /** The best point so far, for showing progress. */
  readonly leader?: Estimate;
}

/** A question keeps no state but its ledger and each turn's memory, so that a study can go on from its rounds. */
export interface Question {
  readonly ledger: Ledger;
  /** The runs that it is planning for. */
  readonly budget: number;
  /** A study gives up when so many runs fail before any succeeds, or ten if that is more. */
  readonly patience?: number;
  /** With `time`, the budget follows the pace of the runs. */
  rebudget(budget: number, memory: Record<string, unknown>): void;
  /** The numbers in what a simulator returned. If it throws, the run fails. So does the study, for a `MismatchError` before any success. */
  read(returned: unknown, point: Point): Record<string, number>;
  plan(turn: Turn): Step;
  /** Whether a round may be cut to whole batches. Default: no. */
  mayCut?(memory: Record<string, unknown>): boolean;
}
