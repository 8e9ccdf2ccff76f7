import type { Point, Progress } from '@simkrig/study';
import type { Executor } from './executor.js';
import type { Sources } from './sources.js';
import type { Status } from './status.js';

export interface RunOptions {
  /** Closed when the study ends. A function gets an id that stays the same when the study resumes, and is called again if the simulator changes. */
  readonly executor: Executor | ((session: string) => Executor | Promise<Executor>);
  /** Where the journal is kept. The study's options must then be plain data. Default: no journal. */
  readonly folder?: string;
  /** Where the options came from, relative to `folder`. The journal keeps it for those who read the study later. */
  readonly studyFile?: string;
  /** Anything else that says which simulator is run, such as its command. */
  readonly identity?: unknown;
  /** A digest of the simulator's code. If it or `identity` has changed, the journal says so, and earlier runs must be shown to hold. */
  readonly revision?: string;
  /** As `revision`, but file by file, so that messages can name them. */
  readonly sources?: Sources;
  /** The sources as they are now. It is called around every run, so it must be quick. */
  watch?(): Sources;
  /** How many earlier runs are repeated on resuming and after an edit. 0 turns that off. Default: 4, or fewer if they are slow. */
  readonly recheck?: number;
  /**
   * `keep` goes on with the runs so far though the simulator no longer gives them, and `set-aside` starts again.
   * Default: a `SimulatorChangedError` if they differ.
   */
  readonly earlierRuns?: 'keep' | 'set-aside';
  /** For each variable that is new to the study, its value in the runs so far. */
  readonly earlierValues?: Point;
  /** How often a failed run is tried again, with the same seed. Default 1. */
  readonly retries?: number;
  /** Makes the journal's failed runs again. */
  readonly retryFailed?: boolean;
  /** Seconds to wait for a simulator that is down, before an `OutageError`. Default: 30 runs' time, from 30 s to an hour. */
  readonly patience?: number;
  /** Ends the runs under way and returns the study as it is. */
  readonly signal?: AbortSignal;
  /** Called at the start and after every run. */
  onProgress?(progress: Progress): void;
  /** Called a few times a second. */
  onStatus?(status: Status): void;
  onWarning?(message: string): void;
  /** Says which earlier runs are being repeated. */
  onNote?(message: string): void;
  /** Says what was kept when the study or its simulator has changed. Default: `onWarning`. */
  onChange?(message: string): void;
}
