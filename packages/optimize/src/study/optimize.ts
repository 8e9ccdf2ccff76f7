import { checkCount } from '../runs/check.js';
import type { Outcome, Outputs } from '../runs/outputs.js';
import { type Replication, type SimulationContext, simulationContext } from '../runs/replication.js';
import type { PointOf } from '../space/space.js';
import type { Variables } from '../space/variables.js';
import type { EarlierRun } from './earlier.js';
import { misspeltOptions } from './misspelt.js';
import type { GivenOptions, StudyOptions } from './options.js';
import type { Result } from './result.js';
import { createStudy } from './study.js';
import type { Progress, Study } from './study-types.js';

export interface OptimizeOptions<
  Space extends Variables = Variables,
  Runs = readonly EarlierRun<PointOf<Space>>[],
> extends StudyOptions<Space, Runs> {
  /** One run. If it throws or returns NaN, the run counts as failed and the search goes on. */
  simulate(point: PointOf<Space>, context: SimulationContext): Outputs | Promise<Outputs>;
  /** How many runs of an asynchronous simulator may be under way at once. It cannot change the result. Default 1. */
  readonly concurrency?: number;
  /** Called after each round of runs. */
  onProgress?(progress: Progress<PointOf<Space>>): void;
  /** Ends the search early, with the best so far. Before any run has finished, its reason is thrown. */
  readonly signal?: AbortSignal;
}

/** How long synchronous work may keep timers, and so an abort, from being seen. */
const MOST_BLOCKING_MS = 50;

/** Finds the best settings of a noisy simulator. The result's `study` has the runs and the metamodel. */
export async function optimize<const Space extends Variables>(
  options: OptimizeOptions<Space, GivenOptions<Space>['runs']>,
): Promise<Result<PointOf<Space>> & { readonly study: Study<PointOf<Space>> }> {
  const { simulate, signal, concurrency = 1 } = options;
  if (typeof simulate !== 'function')
    throw new TypeError(`simulate is ${simulate}. Give a function that makes one run.`);
  checkCount(concurrency, 'concurrency');
  const study = createStudy(options);
  // The result has these too, but may be days away.
  for (const warning of misspeltOptions(options)) console.warn(`simkrig: ${warning}`);
  let breathed = Date.now();
  let halted = false;
  let queue: Iterator<Replication<PointOf<Space>>> = [].values();
  let [running, reported] = [0, 0];
  const idle: (() => void)[] = [];

  function report(): void {
    if (study.progress.used === reported) return;
    reported = study.progress.used;
    options.onProgress?.(study.progress);
  }

  function take(): Replication<PointOf<Space>> | undefined {
    const queued = queue.next();
    if (!queued.done) return queued.value;
    if (running === 0) report();
    const round = signal?.aborted ? [] : study.askAhead();
    if (round.length > 0) report();
    queue = round.values();
    return queue.next().value;
  }

  async function outcomeOf(replication: Replication<PointOf<Space>>): Promise<Outcome> {
    try {
      return { id: replication.id, value: await simulate(replication.point, simulationContext(replication)) };
    } catch (error) {
      return { id: replication.id, error: error instanceof Error ? error.message : String(error) };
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
      study.tell(await outcomeOf(replication));
      running--;
      for (const wake of idle.splice(0)) wake();
    }
  }

  try {
    await Promise.all(Array.from({ length: Math.min(concurrency, options.budget) }, work));
    report();
  } finally {
    halted = true;
  }
  if (study.progress.used === study.progress.failed) signal?.throwIfAborted();
  // Hidden from JSON and from printing, which show the result alone.
  return Object.defineProperty(study.result(), 'study', { value: study }) as Result<PointOf<Space>> & {
    study: Study<PointOf<Space>>;
  };
}
