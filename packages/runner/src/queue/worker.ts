import type { Replication } from '@simkrig/optimize';
import { type Executor, SetupError } from '../executor.js';
import { briefly, connect, type JobData, type JobResult, type QueueOptions } from './connection.js';

export interface ServeOptions extends QueueOptions {
  /** Makes the runs. Closed at the end. */
  readonly executor: Executor;
  /** Ends the service. Runs under way go to another worker. */
  readonly signal?: AbortSignal;
  /** Throws for a replication that this study could not have asked for. */
  check?(replication: Replication): void;
  onReady?(): void;
}

/** A killed worker's run is taken up again after about this long. */
const LOCK_MS = 6000;

/** Makes the runs of one study, and refuses any other's, until the signal or a fault in the set-up. */
export async function serveQueue(options: ServeOptions): Promise<void> {
  const { executor, signal, study } = options;
  const { bullmq, name, connection, onError } = await connect(options);
  let stop: (fault?: Error) => void = () => {};
  let stopping = false;
  const stopped = new Promise<Error | undefined>((resolve) => {
    stop = (fault) => {
      stopping = true;
      resolve(fault);
    };
  });

  async function process({ data }: { data: JobData }): Promise<JobResult> {
    if (data?.study !== study) throw new bullmq.UnrecoverableError('This job belongs to another study.');
    options.check?.(data.replication);
    const result = await executor.run(data.replication, 0).then(
      (value) => ({ value }),
      (error: Error) => {
        if (error instanceof SetupError) stop(error);
        return { error: error.message };
      },
    );
    // This worker's own trouble is not the run's: left unanswered, the job goes to another.
    return stopping ? new Promise(() => {}) : result;
  }

  const settings = {
    connection,
    concurrency: executor.slots,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 3,
    maxStalledCount: 20,
    drainDelay: 1,
    runRetryDelay: 1000,
  };
  const worker = new bullmq.Worker<JobData, JobResult>(name, process, settings).on('error', onError);
  signal?.addEventListener('abort', () => stop(), { once: true });
  if (signal?.aborted) stop();
  options.onReady?.();
  const fault = await stopped;
  await Promise.all([briefly(worker.close(true)), executor.close()]);
  if (fault) throw fault;
}
