import type { Replication } from '@simkrig/study';

/** Where a run was made and how long it took. An executor tells these only if they are not what its caller sees. */
export interface RunDetails {
  readonly seconds: number;
  readonly host: string;
}

/** Something that makes runs. */
export interface Executor {
  /** How many runs may be under way at once. */
  readonly slots: number;
  /** Resolves to what the simulator returned, and rejects if the run failed. `attempt` counts from 0. */
  run(replication: Replication, attempt: number, onDetails?: (details: RunDetails) => void): Promise<unknown>;
  /** For an executor that passes runs on: the workers behind it, and the runs that they have under way. */
  readonly remote?: { readonly workers: number; readonly running: number };
  /** Ends all work under way. */
  close(): Promise<void>;
}

/** Something wrong with the set-up and not with one run, so that trying again cannot help. */
export class SetupError extends Error {
  override readonly name: string = 'SetupError';
}

export interface LocalOptions {
  /** Default: one for each core. */
  readonly workers?: number;
  /** Seconds after which a run is ended and counts as failed. Default: none. */
  readonly timeout?: number;
  onWarning?(message: string): void;
}
