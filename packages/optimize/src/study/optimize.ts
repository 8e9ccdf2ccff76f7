import { checkCount } from '../parts/check.js';
import type { Outcome, Outputs } from '../runs/outputs.js';
import { type Replication, type SimulationContext, simulationContext } from '../runs/replication.js';
import type { PointOf, Variables } from '../space/space.js';
import { misspeltOptions } from './misspelt.js';
import type { StudyOptions } from './options.js';
import type { Result } from './result.js';
import { createStudy, type Progress, type Study } from './study.js';

export interface OptimizeOptions<Space extends Variables = Variables> extends StudyOptions<Space> {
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
  options: OptimizeOptions<Space>,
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

  async function work(queue: IterableIterator<Replication<PointOf<Space>>>): Promise<void> {
    for (const replication of queue) {
      if (signal && Date.now() - breathed > MOST_BLOCKING_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        breathed = Date.now();
      }
      if (signal?.aborted || halted) return;
      let outcome: Outcome;
      try {
        const value = simulate(replication.point, simulationContext(replication));
        outcome = { id: replication.id, value: typeof value === 'number' ? value : await value };
      } catch (error) {
        outcome = { id: replication.id, error: error instanceof Error ? error.message : String(error) };
      }
      study.tell(outcome);
    }
  }

  try {
    while (!signal?.aborted) {
      const round = study.ask();
      if (round.length === 0) break;
      const queue = round.values();
      await Promise.all(Array.from({ length: Math.min(concurrency, round.length) }, () => work(queue)));
      options.onProgress?.(study.progress);
    }
  } finally {
    halted = true;
  }
  if (study.progress.used === study.progress.failed) signal?.throwIfAborted();
  // Hidden from JSON and from printing, which show the result alone.
  return Object.defineProperty(study.result(), 'study', { value: study }) as Result<PointOf<Space>> & {
    study: Study<PointOf<Space>>;
  };
}
