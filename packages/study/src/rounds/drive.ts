// The loop around ask and tell, for a simulator that is a function.
import { checkCount } from '../runs/check.js';
import type { Outputs } from '../runs/outcome.js';
import { type Replication, type SimulationContext, simulationContext } from '../runs/replication.js';
import type { Point } from '../space/space.js';
import type { AskTell, Progress } from './ask-tell.js';
import { secondsAllowed } from './overtime.js';

export interface Driving<Settings = Point, Returned = Outputs, Drawn = unknown> {
  /** One run. If it throws or returns NaN, the run counts as failed and the search goes on. */
  simulate(point: Settings & Drawn, context: SimulationContext): Returned | Promise<Returned>;
  /** How many runs of an asynchronous simulator may be under way at once. It cannot change the result. Default 1. */
  readonly concurrency?: number;
  /** Called after each round of runs. */
  onProgress?(progress: Progress<Settings>): void;
  /** Ends the search early, with the best so far. Before any run has finished, its reason is thrown. */
  readonly signal?: AbortSignal;
}

type Told<Returned> =
  { readonly id: number; readonly value: Returned } | { readonly id: number; readonly error: string };

/** How long synchronous work may keep timers, and so an abort, from being seen. */
const MOST_BLOCKING_MS = 50;

const TICK_MS = 100;

/** Makes the runs that a study asks for, until it is done or the signal comes. */
export async function drive<Settings, Returned>(
  study: Pick<AskTell<Settings>, 'askAhead' | 'progress'> & { tell(outcome: Told<Returned>): void },
  driving: Driving<Settings, Returned>,
): Promise<void> {
  const { simulate, signal, concurrency = 1 } = driving;
  if (typeof simulate !== 'function')
    throw new TypeError(`simulate is ${simulate}. Give a function that makes one run.`);
  checkCount(concurrency, 'concurrency');
  let breathed = Date.now();
  let halted = false;
  let queue: Iterator<Replication<Settings>> = [].values();
  let [running, reported] = [0, 0];
  const idle: (() => void)[] = [];
  const isTimed = study.progress.secondsLeft !== undefined;
  /** With `time`: when each run under way began, by the function that makes it fail. */
  const open = new Map<(error: string) => void, number>();
  let longest: number | undefined;

  function report(): void {
    if (study.progress.used === reported) return;
    reported = study.progress.used;
    driving.onProgress?.(study.progress);
  }

  function take(): Replication<Settings> | undefined {
    if (study.progress.secondsLeft === 0) return undefined;
    const queued = queue.next();
    if (!queued.done) return queued.value;
    if (running === 0) report();
    const round = signal?.aborted ? [] : study.askAhead();
    if (round.length > 0) report();
    queue = round.values();
    return queue.next().value;
  }

  async function outcomeOf(replication: Replication<Settings>): Promise<Told<Returned>> {
    try {
      return { id: replication.id, value: await simulate(replication.point, simulationContext(replication)) };
    } catch (error) {
      return { id: replication.id, error: error instanceof Error ? error.message : String(error) };
    }
  }

  /** A promise cannot be ended, so a run that hangs is left behind. */
  function outcomeInTime(replication: Replication<Settings>): Promise<Told<Returned>> {
    const began = performance.now();
    return new Promise((resolve) => {
      const fail = (error: string): void => resolve({ id: replication.id, error });
      open.set(fail, began);
      void outcomeOf(replication).then((outcome) => {
        open.delete(fail);
        if ('value' in outcome) longest = Math.max(longest ?? 0, (performance.now() - began) / 1000);
        resolve(outcome);
      });
    });
  }

  function failOverdue(): void {
    if (study.progress.secondsLeft !== 0) return;
    for (const [fail, began] of open) {
      const seconds = (performance.now() - began) / 1000;
      if (seconds >= secondsAllowed(longest))
        fail(`It was still going after ${Math.round(seconds)} s, when the study's time was up.`);
    }
  }

  async function work(): Promise<void> {
    while (!(signal?.aborted || halted)) {
      if (signal && Date.now() - breathed > MOST_BLOCKING_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        breathed = Date.now();
        continue;
      }
      const replication = take();
      if (!replication && running === 0) return;
      if (!replication) {
        await new Promise<void>((wake) => idle.push(wake));
        continue;
      }
      running++;
      study.tell(await (isTimed ? outcomeInTime : outcomeOf)(replication));
      running--;
      for (const wake of idle.splice(0)) wake();
    }
  }

  const ticker = isTimed ? setInterval(failOverdue, TICK_MS) : undefined;
  try {
    const length = isTimed ? concurrency : Math.min(concurrency, study.progress.budget);
    await Promise.all(Array.from({ length }, work));
    report();
  } finally {
    halted = true;
    clearInterval(ticker);
  }
  if (study.progress.used === study.progress.failed) signal?.throwIfAborted();
}
