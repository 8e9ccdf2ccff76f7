import type { Progress } from '@simkrig/study';
import type { Executor } from './executor.js';

export interface Status extends Progress {
  /** Runs under way. */
  readonly running: number;
  /** Slots on this machine, or the processes that serve a queue. */
  readonly workers: number;
  /** At the pace since this process began. Missing until a run has finished. */
  readonly secondsLeft?: number;
}

/** Of a study in a folder, as its journal shows it. */
export interface FolderStatus extends Progress {
  readonly state: 'running' | 'stopped' | 'finished';
  /** Whether it has a time and no budget, so that `budget` is only an estimate. */
  readonly isTimed: boolean;
  /** The study's own time so far. */
  readonly seconds: number;
  /** Missing until a run has finished, unless the study has `time`. */
  readonly secondsLeft?: number;
  /** How the study or its simulator has changed. */
  readonly changes: readonly string[];
}

/** Gives the status of a study that stood at `first` when it was called. */
export function statusSince(first: Progress): (now: Progress, executor: Executor, running: number) => Status {
  const began = performance.now();
  return (now, executor, asked) => {
    const { running, workers } = executor.remote ?? { running: asked, workers: executor.slots };
    const spent = now.spent ?? now.used;
    const done = spent - (first.spent ?? first.used);
    if (done <= 0 || now.secondsLeft !== undefined) return { ...now, running, workers };
    // The runs under way are half done, on average.
    const pace = (performance.now() - began) / 1000 / (done + running / 2);
    return { ...now, running, workers, secondsLeft: pace * Math.max(0, now.budget - spent - running / 2) };
  };
}
