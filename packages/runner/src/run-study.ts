import { randomUUID } from 'node:crypto';
import {
  createStudy,
  type Outcome,
  type Progress,
  type Replication,
  readOutputs,
  type Study,
  type StudyOptions,
} from '@simkrig/optimize';
import { type Executor, SetupError } from './executor.js';
import { Journal } from './journal/journal.js';

export interface RunOptions {
  /** Closed when the study ends. A function gets an id that stays the same when the study resumes. */
  readonly executor: Executor | ((session: string) => Executor | Promise<Executor>);
  /** Where the journal is kept. The study's options must then be plain data. Default: no journal. */
  readonly folder?: string;
  /** Anything else that must be the same for a journal to be resumed, such as the simulator's command. */
  readonly identity?: unknown;
  /** A digest of the simulator's code. A change is warned of on resuming. */
  readonly revision?: string;
  /** How often a failed run is tried again, with the same seed. Default 1. */
  readonly retries?: number;
  /** Ends the runs under way and returns the study as it is. */
  readonly signal?: AbortSignal;
  /** Called at the start and after every run. */
  onProgress?(progress: Progress): void;
  onWarning?(message: string): void;
}

/** Runs a study to its end, resuming it if the folder has its journal. The result depends on its options alone. */
export async function runStudy(options: StudyOptions, running: RunOptions): Promise<Study> {
  const { folder, identity, revision, signal, retries = 1, onWarning = () => {} } = running;
  let executor = typeof running.executor === 'function' ? undefined : running.executor;
  let journal: Journal | undefined;
  let ended = false;
  let interrupt = (): void => {};
  const interrupted = new Promise<void>((resolve) => {
    interrupt = resolve;
  });
  const isOver = (): boolean => ended || Boolean(signal?.aborted);

  async function attempt(
    replication: Replication,
    using: Executor,
  ): Promise<Outcome & { attempts?: number }> {
    for (let tries = 1; ; tries++) {
      try {
        return {
          id: replication.id,
          value: readOutputs(await using.run(replication, tries - 1), options).values,
        };
      } catch (error) {
        if (error instanceof SetupError) throw error;
        if (tries > retries || isOver())
          return { id: replication.id, error: (error as Error).message, attempts: tries };
      }
    }
  }

  async function work(study: Study, queue: IterableIterator<Replication>, using: Executor): Promise<void> {
    for (const replication of queue) {
      const outcome = await attempt(replication, using);
      // A run that was cut short says nothing about the simulator.
      if (isOver()) return;
      try {
        journal?.append(outcome);
        study.tell(outcome);
      } catch (error) {
        ended = true;
        throw error;
      }
      running.onProgress?.(study.progress);
    }
  }

  signal?.addEventListener('abort', interrupt);
  try {
    if (!(Number.isInteger(retries) && retries >= 0))
      throw new SetupError(`retries is ${retries}. Use a whole number, 0 or more.`);
    const opened =
      folder === undefined
        ? undefined
        : await Journal.open(folder, { options, identity, revision }, onWarning);
    const study = opened?.study ?? createStudy(options);
    journal = opened?.journal;
    running.onProgress?.(study.progress);
    while (!isOver()) {
      const recorded = study.rounds.length;
      const round = study.ask();
      if (round.length === 0) break;
      for (const planned of study.rounds.slice(recorded)) journal?.append({ round: planned });
      executor ??= await (running.executor as (session: string) => Promise<Executor>)(
        opened?.session ?? randomUUID(),
      );
      const [queue, using] = [round.values(), executor];
      await Promise.race([
        interrupted,
        Promise.all(
          Array.from({ length: Math.min(using.slots, round.length) }, () => work(study, queue, using)),
        ),
      ]);
    }
    return study;
  } finally {
    ended = true;
    signal?.removeEventListener('abort', interrupt);
    journal?.close();
    await executor?.close();
  }
}
