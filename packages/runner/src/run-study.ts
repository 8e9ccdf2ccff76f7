import { randomUUID } from 'node:crypto';
import { createStudy, type Progress, type Study, type StudyOptions } from '@simkrig/optimize';
import { Dispatcher } from './dispatcher.js';
import { type Executor, SetupError } from './executor.js';
import { Journal } from './journal/journal.js';
import type { Entry } from './journal/read.js';
import type { Sources } from './sources.js';
import { type Status, statusSince } from './status.js';

export interface RunOptions {
  /** Closed when the study ends. A function gets an id that stays the same when the study resumes. */
  readonly executor: Executor | ((session: string) => Executor | Promise<Executor>);
  /** Where the journal is kept. The study's options must then be plain data. Default: no journal. */
  readonly folder?: string;
  /** Anything else that must be the same for a journal to be resumed, such as the simulator's command. */
  readonly identity?: unknown;
  /** A digest of the simulator's code. A change is warned of on resuming. */
  readonly revision?: string;
  /** As `revision`, but file by file, so that the warning can name them. */
  readonly sources?: Sources;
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
}

const STATUS_MS = 250;

/** Runs a study to its end, resuming it if the folder has its journal. The result depends on its options alone. */
export async function runStudy(options: StudyOptions, running: RunOptions): Promise<Study> {
  const {
    folder,
    identity,
    revision,
    sources,
    retryFailed,
    patience,
    retries = 1,
    onWarning = () => {},
  } = running;
  let executor = typeof running.executor === 'function' ? undefined : running.executor;
  let journal: Journal | undefined;
  let ticker: NodeJS.Timeout | undefined;
  const ending = new AbortController();
  const end = (): void => ending.abort();
  running.signal?.addEventListener('abort', end);
  try {
    if (!(Number.isInteger(retries) && retries >= 0))
      throw new SetupError(`retries is ${retries}. Use a whole number, 0 or more.`);
    if (patience !== undefined && !(patience >= 0))
      throw new SetupError(`patience is ${patience}. Use a number of seconds, 0 or more.`);
    const definition = { options, identity, revision, sources };
    const opened =
      folder === undefined
        ? undefined
        : await Journal.open(folder, definition, { retryFailed, warn: onWarning });
    const study = opened?.study ?? createStudy(options);
    journal = opened?.journal;
    const record = (entry: Entry): void => journal?.append(entry);
    const onRun = (): void => running.onProgress?.(study.progress);
    onRun();
    if (running.signal?.aborted) return study;

    // A finished study needs no executor, and so no connection.
    const recorded = study.rounds.length;
    const first = study.askAhead();
    if (first.length === 0) return study;
    for (const round of study.rounds.slice(recorded)) record({ round });
    const using =
      typeof running.executor === 'function'
        ? await running.executor(opened?.session ?? randomUUID())
        : running.executor;
    executor = using;
    const settings = {
      study,
      options,
      executor,
      retries,
      patience,
      lastSuccess: opened?.lastSuccess,
      signal: ending.signal,
    };
    const dispatcher = new Dispatcher({ ...settings, record, onRun, warn: onWarning }, first);
    const statusOf = statusSince(study.progress);
    ticker = setInterval(
      () => running.onStatus?.(statusOf(study.progress, using, dispatcher.running)),
      STATUS_MS,
    ).unref();
    await dispatcher.run();
    return study;
  } finally {
    end();
    clearInterval(ticker);
    running.signal?.removeEventListener('abort', end);
    journal?.close();
    await executor?.close();
  }
}
