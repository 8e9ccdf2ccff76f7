import type { Executor } from '../executor.js';
import { briefly, connect, type JobData, type JobResult, type QueueOptions } from './connection.js';

const SWEEP_MS = 1500;
const LONELY_SWEEPS = 6;
/** Results wait this long for a coordinator that was killed to come back. */
const KEEP = { age: 7 * 24 * 3600, count: 10_000 };

/**
 * Hands runs to `serveQueue` workers through BullMQ. The journal, not Redis, is the record: a sweep adds again any
 * job that Redis has lost, and collects any result whose announcement was missed. `session` names the jobs.
 */
export async function queueExecutor(options: QueueOptions & { readonly session: string }): Promise<Executor> {
  const { bullmq, name, connection, onError } = await connect(options);
  const queue = new bullmq.Queue<JobData, JobResult>(name, { connection }).on('error', onError);
  const events = new bullmq.QueueEvents(name, { connection }).on('error', onError);
  const open = new Map<string, { data: JobData; settle(result: JobResult): void }>();
  let closed = false;

  function settle(jobId: string, result: JobResult): void {
    open
      .get(jobId)
      ?.settle(
        typeof result === 'object' && result !== null ? result : { error: 'A worker gave no result.' },
      );
    open.delete(jobId);
  }

  /** Adding a job whose id exists does nothing. */
  async function submit(jobId: string, data: JobData): Promise<void> {
    await queue.add('run', data, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
  }

  async function reconcile(jobId: string, data: JobData): Promise<void> {
    const job = await queue.getJob(jobId);
    if (!job) return open.has(jobId) ? submit(jobId, data) : undefined;
    if (job.finishedOn) settle(jobId, job.returnvalue ?? { error: job.failedReason });
  }

  async function sweep(lonely: number): Promise<void> {
    if (closed) return;
    let alone = false;
    try {
      await Promise.all([...open].map(([jobId, { data }]) => reconcile(jobId, data)));
      alone = open.size > 0 && (await queue.getActiveCount()) === 0;
    } catch (error) {
      if (!closed) onError(error as Error);
    }
    if (alone && lonely === LONELY_SWEEPS)
      options.onWarning?.(
        'No worker is taking runs. Start "simkrig worker" with the same study file and Redis.',
      );
    setTimeout(sweep, SWEEP_MS, alone ? lonely + 1 : 0).unref();
  }

  events.on('completed', ({ jobId, returnvalue }) => settle(jobId, returnvalue as unknown as JobResult));
  await events.waitUntilReady();
  void sweep(0);

  return {
    slots: 1024,
    run: (replication, attempt) =>
      new Promise((resolve, reject) => {
        const jobId = `${options.session}-${replication.id}-${attempt}`;
        const data = { study: options.study, replication };
        open.set(jobId, {
          data,
          settle: (result) => ('error' in result ? reject(new Error(result.error)) : resolve(result.value)),
        });
        submit(jobId, data).catch(onError);
      }),
    async close() {
      closed = true;
      // Jobs that no worker has begun are taken back. Finished ones stay, to be collected on resuming.
      const withdraw = async (jobId: string): Promise<unknown> =>
        (await queue.getJobState(jobId)) === 'waiting' && queue.remove(jobId);
      await briefly(Promise.all([...open.keys()].map(withdraw)));
      await briefly(Promise.all([queue.close(), events.close()]));
    },
  };
}
