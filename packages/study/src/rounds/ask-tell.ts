import type { Run } from '../runs/ledger.js';
import type { Outcome } from '../runs/outcome.js';
import type { Replication } from '../runs/replication.js';
import type { Point } from '../space/space.js';

export interface Estimate<Settings = Point> {
  /** Of a candidate that has one. */
  readonly name?: string;
  readonly point: Settings;
  /** The expected value of the objective there. */
  readonly mean: number;
  /** 95%, for that expected value. */
  readonly interval: [number, number];
  /** Of a runner-up under constraints: the probability that it meets them all. */
  readonly feasibility?: number;
  /** And the constraint that it is least likely to meet. */
  readonly weakest?: string;
}

/** One decision of a study, as plain data. The rounds and the outcomes together restore it exactly. */
export interface Round {
  readonly requests: readonly {
    readonly point: Point;
    readonly draw?: number;
    readonly count: number;
    readonly block?: number;
  }[];
  readonly memory: Readonly<Record<string, unknown>>;
  /** With shared seeds: where this round's block starts in the study's sequence of seeds. */
  readonly block?: number;
  /** With `time`: the seconds that had been spent, and the budget that the pace then allowed. */
  readonly clock?: { readonly seconds: number; readonly budget: number };
  /** The best point before this round's runs, and how many runs had been spent. */
  readonly leader?: Estimate & { readonly used: number };
}

export interface Progress<Settings = Point> {
  readonly used: number;
  /** With `fidelity`: what those runs have cost. It and `budget` are then in runs of the highest fidelity. */
  readonly spent?: number;
  readonly budget: number;
  readonly failed: number;
  /** With `time`, of which `budget` is then an estimate. Once it is 0, no further run should be started. */
  readonly secondsLeft?: number;
  /** Missing until the initial design is in. */
  readonly best?: Settings;
  readonly mean?: number;
  readonly interval?: [number, number];
}

/** What every study has, whatever its question. It does no I/O: `ask` gives runs to make, and `tell` takes their outcomes. */
export interface AskTell<Settings = Point, Told = Outcome> {
  /**
   * Without a count: the rest of the current round, or the next round once all outcomes are in. The study
   * then depends on its seed alone. With a count: up to that many, planning past pending runs if need be.
   */
  ask(count?: number): Replication<Settings>[];
  /**
   * For workers that should never wait: call it whenever one is idle. With `batch`, it plans the next round once
   * all but the latest runs are in, and takes those for pending. The study still depends on its seed alone.
   */
  askAhead(): Replication<Settings>[];
  /** The run with this id, whether or not it has finished. */
  replication(id: number): Replication<Settings>;
  /** Forgets that these runs failed, so that they cost no budget. Returns them, to be made and told again. */
  retry(ids: readonly number[]): Replication<Settings>[];
  /**
   * An outcome for an id that already has one is ignored. A value that is not finite counts as a failure.
   * Throws `SimulatorFailedError` once it is plain that every run fails.
   */
  tell(outcomes: Told | readonly Told[]): void;
  /** True when nothing is pending and `ask` has nothing more to give. */
  readonly done: boolean;
  readonly progress: Progress<Settings>;
  readonly rounds: readonly Round[];
  /** Every finished run, by id. */
  runs(): Iterable<Run<Settings>>;
}
