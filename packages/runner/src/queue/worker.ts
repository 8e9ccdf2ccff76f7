import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Replication } from '@simkrig/study';
import type { Job } from 'bullmq';
import { type Executor, SetupError } from '../executor.js';
import { differingSources, type Sources } from '../sources.js';
import { briefly, connect, type JobData, type JobResult, poll, type QueueOptions } from './connection.js';
import { Roster } from './roster.js';

export interface ServeOptions extends QueueOptions {
  /** Makes the runs. Closed at the end. */
  readonly executor: Executor;
  /** Ends the service. Runs under way go to another worker. */
  readonly signal?: AbortSignal;
  /** Throws for a replication that this study could not have asked for. */
  check?(replication: Replication): void;
  /** The sources as they are now. If they change, the service ends, and the run under way goes to another worker. */
  watch?(): Sources;
  onReady?(): void;
}

/** A killed worker's run is taken up again after about this long. */
const LOCK_MS = 6000;
const HEARTBEAT_MS = 2000;
/** A job that is left to others comes up again after this long. */
const PASS_MS = 300;
/** Results are remembered for so many jobs, in case Redis lost them. */
const REMEMBERED_JOBS = 4096;

const CHANGED = "The simulator's files have changed, so this worker stops. Start it again.";

/** JSON would turn these into null, and the error would no longer say what the run gave. */
function keepingInfinities(value: unknown): unknown {
  const text = JSON.stringify(value, (_name, own) =>
    typeof own === 'bigint' || (typeof own === 'number' && !Number.isFinite(own)) ? String(own) : own,
  );
  return text === undefined ? null : JSON.parse(text);
}

/** Makes the runs of one study, and refuses any other's, until the signal or a fault in the set-up. */
export async function serveQueue(options: ServeOptions): Promise<void> {
  const { executor, signal, study, sources } = options;
  const link = await connect(options);
  const { bullmq, name, connection, onError } = link;
  const roster = new Roster(link);
  const host = hostname();
  const worker = `${host}/${process.pid}/${randomUUID().slice(0, 4)}`;
  let stop: (fault?: Error) => void = () => {};
  let stopping = false;
  const stopped = new Promise<Error | undefined>((resolve) => {
    stop = (fault) => {
      stopping = true;
      resolve(fault);
    };
  });
  const hasChanged = (): boolean =>
    Boolean(sources && options.watch && differingSources(sources, options.watch()));
  const stopFor = (reason?: string): void => {
    if (reason) stop(new Error(`The coordinator has set this worker aside: ${reason}`));
  };
  // A job whose lock ran out while Redis was away comes back, also to the worker that is still making it.
  const begun = new Map<string | undefined, { readonly result: Promise<JobResult>; askedBy?: string }>();

  async function make({ replication, asker }: JobData): Promise<JobResult> {
    const began = performance.now();
    const result = await executor.run(replication, 0).then(
      (value) => ({ value: keepingInfinities(value) }),
      (error: Error) => {
        if (error instanceof SetupError) stop(error);
        return { error: error.message };
      },
    );
    if (hasChanged()) stop(new SetupError(CHANGED));
    // This worker's own trouble is not the run's: left unanswered, the job goes to another.
    return stopping
      ? new Promise(() => {})
      : { ...result, worker, asker, host, seconds: (performance.now() - began) / 1000 };
  }

  async function isForOthers({ avoid }: JobData): Promise<boolean> {
    stopFor(await roster.reasonAgainst(worker));
    if (stopping) return true;
    return (
      Boolean(avoid?.includes(worker)) && (await roster.present()).some((other) => !avoid?.includes(other))
    );
  }

  async function handle(job: Job<JobData>, token?: string): Promise<JobResult> {
    const { data, id } = job;
    if (data?.study !== study) throw new bullmq.UnrecoverableError('This job belongs to another study.');
    options.check?.(data.replication);
    // Only its own asker gets a finished run from memory. Another has come to have it made again.
    if ((begun.get(id)?.askedBy ?? data.asker) !== data.asker) begun.delete(id);
    if (hasChanged()) stop(new SetupError(CHANGED));
    if (!begun.has(id) && (await isForOthers(data))) {
      await job.moveToDelayed(Date.now() + PASS_MS, token);
      throw new bullmq.DelayedError();
    }
    const differs = sources && data.sources && differingSources(sources, data.sources);
    if (differs) return { differs, worker, asker: data.asker };
    const own = begun.get(id) ?? { result: make(data) };
    begun.set(id, own);
    if (begun.size > REMEMBERED_JOBS) begun.delete(begun.keys().next().value);
    const result = await own.result;
    own.askedBy ??= data.asker;
    return result;
  }

  await roster.attend(worker);
  const stopAttending = poll(link, HEARTBEAT_MS, async () => stopFor(await roster.attend(worker)));
  const settings = {
    connection,
    concurrency: executor.slots,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 3,
    maxStalledCount: 1000,
    drainDelay: 1,
    runRetryDelay: 1000,
  };
  const taker = new bullmq.Worker<JobData, JobResult>(name, handle, settings).on('error', onError);
  signal?.addEventListener('abort', () => stop(), { once: true });
  if (signal?.aborted) stop();
  options.onReady?.();
  const fault = await stopped;
  stopAttending();
  await Promise.all([briefly(taker.close(true)), briefly(roster.leave(worker)), executor.close()]);
  link.client.disconnect();
  if (fault) throw fault;
}
