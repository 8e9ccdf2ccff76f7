import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Queue, QueueEvents } from 'bullmq';
import { briefly, type JobData, type JobResult, type Link } from './connection.js';

/** Results wait this long for a coordinator that was killed to come back. */
const KEEP = { age: 7 * 24 * 3600, count: 10_000 };
const MOST_EVENTS = 1000;

/** The jobs that a coordinator waits for. The journal, not Redis, is the record, so Redis may lose any of them. */
export class OpenJobs {
  readonly #queue: Queue<JobData, JobResult>;
  readonly #events: QueueEvents;
  readonly #open = new Map<string, { data: JobData; settle(result: JobResult): void }>();
  readonly #removals = new Set<Promise<unknown>>();

  constructor(private readonly link: Link) {
    const { bullmq, name, connection, onError } = link;
    const streams = { events: { maxLen: MOST_EVENTS } };
    this.#queue = new bullmq.Queue<JobData, JobResult>(name, { connection, streams }).on('error', onError);
    this.#events = new bullmq.QueueEvents(name, { connection }).on('error', onError);
    this.#events.on('completed', ({ jobId, returnvalue }) => this.#settle(jobId, returnvalue));
  }

  get count(): number {
    return this.#open.size;
  }

  async ready(): Promise<void> {
    await this.#events.waitUntilReady();
  }

  active(): Promise<number> {
    return this.#queue.getActiveCount();
  }

  resultOf(jobId: string, data: JobData): Promise<JobResult> {
    return new Promise((settle) => {
      this.#open.set(jobId, { data, settle });
      this.#submit(jobId, data).catch(this.link.onError);
    });
  }

  /** Adds again any job that Redis has lost, and collects any result whose announcement was missed. */
  async reconcile(): Promise<void> {
    const check = async (jobId: string, data: JobData): Promise<void> => {
      const job = await this.#queue.getJob(jobId);
      if (!job && this.#open.has(jobId)) await this.#submit(jobId, data);
      if (job?.finishedOn) this.#settle(jobId, job.returnvalue ?? { error: job.failedReason });
    };
    await Promise.all([...this.#open].map(([jobId, { data }]) => check(jobId, data)));
  }

  /** Jobs that no worker has begun are taken back. Those under way stay, to be collected on resuming. */
  async close(): Promise<void> {
    const ids = [...this.#open.keys()];
    this.#open.clear();
    const withdraw = async (jobId: string): Promise<unknown> =>
      ['waiting', 'delayed'].includes(await this.#queue.getJobState(jobId)) && this.#queue.remove(jobId);
    await briefly(
      Promise.all([...ids.map(withdraw), ...this.#removals]).then(() => this.#queue.trimEvents(0)),
    );
    await briefly(Promise.all([this.#queue.close(), this.#events.close()]));
  }

  /** Adding a job whose id exists does nothing. */
  async #submit(jobId: string, data: JobData): Promise<void> {
    await this.#queue.add('run', data, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
  }

  #settle(jobId: string, result: unknown): void {
    const job = this.#open.get(jobId);
    if (!job) return;
    this.#open.delete(jobId);
    const isResult = typeof result === 'object' && result !== null;
    job.settle(isResult ? (result as JobResult) : { error: 'A worker gave no result.' });
    // By the next turn of the event loop the journal has the result.
    const removal = nextTurn()
      .then(() => this.#queue.remove(jobId))
      .catch(this.link.onError)
      .finally(() => this.#removals.delete(removal));
    this.#removals.add(removal);
  }
}
