import { createHash, randomUUID } from 'node:crypto';
import type { Replication } from '@simkrig/study';
import type { Executor, RunDetails } from '../executor.js';
import { connect, type JobResult, type Link, poll, type QueueOptions } from './connection.js';
import { OpenJobs } from './jobs.js';
import { Reputations } from './reputations.js';
import { Roster } from './roster.js';

const SWEEP_MS = 1500;
const LONELY_SWEEPS = 6;
/** A run that fails on so many doubtful workers has failed. */
const MOST_WORKERS_TRIED = 3;

const NAMELESS = 'of an older simkrig';

type CoordinatorOptions = QueueOptions & { readonly session: string };

class Coordinator implements Executor {
  readonly slots = 1024;
  remote = { workers: 0, running: 0 };
  readonly #jobs: OpenJobs;
  readonly #roster: Roster;
  readonly #reputations = new Reputations();
  readonly #setAside = new Set<string>();
  /** For each run that has failed, the error on each worker. */
  readonly #failures = new Map<number, Map<string, string>>();
  /** Begins each job's id. A result of other code must not be collected after the code has changed. */
  readonly #prefix: string;
  readonly #asker = randomUUID();
  #stopSweeping = (): void => {};
  #lonelySweeps = 0;
  #hadWorkers = false;
  #hasNamelessWorker = false;

  constructor(
    private readonly link: Link,
    private readonly options: CoordinatorOptions,
  ) {
    this.#jobs = new OpenJobs(link);
    this.#roster = new Roster(link);
    const code = createHash('sha256')
      .update(JSON.stringify(options.sources ?? {}))
      .digest('hex');
    this.#prefix = `${options.session}-${code.slice(0, 8)}`;
  }

  async start(): Promise<void> {
    await this.#jobs.ready();
    this.remote = { workers: (await this.#roster.present()).length, running: 0 };
    this.#stopSweeping = poll(this.link, SWEEP_MS, () => this.#sweep());
  }

  async run(
    replication: Replication,
    attempt: number,
    onDetails?: (details: RunDetails) => void,
  ): Promise<unknown> {
    const { study, sources } = this.options;
    const failures = this.#failures.get(replication.id) ?? new Map<string, string>();
    for (let turn = 0; ; turn++) {
      const data = { study, replication, sources, avoid: [...failures.keys()], asker: this.#asker };
      const result = await this.#jobs.resultOf(`${this.#prefix}-${replication.id}-${attempt}-${turn}`, data);
      // What went wrong for an earlier command may have been mended since.
      if (!('value' in result) && (result.asker ?? this.#asker) !== this.#asker) continue;
      const { worker = this.#nameless(result), seconds, host } = result;
      if (seconds !== undefined && host !== undefined) onDetails?.({ seconds, host });
      if ('differs' in result) {
        await this.#putAside(
          worker,
          `its simulator differs from the coordinator's in ${result.differs}. Copy the same files to both, or give the simulator a "version".`,
        );
      } else if ('error' in result) {
        this.#failures.set(replication.id, failures.set(worker, result.error));
        if (!(await this.#deservesAnother(worker, failures))) throw new Error(result.error);
      } else {
        this.#credit(worker, failures);
        this.#failures.delete(replication.id);
        return result.value;
      }
    }
  }

  async close(): Promise<void> {
    this.#stopSweeping();
    await this.#jobs.close();
    this.link.client.disconnect();
  }

  /** A failure on a doubtful worker says little about the run, while another could try it. */
  async #deservesAnother(worker: string, failures: ReadonlyMap<string, string>): Promise<boolean> {
    const wasSuspect = this.#reputations.isSuspect(worker);
    this.#reputations.failed(worker);
    if (!wasSuspect || worker === NAMELESS || failures.size >= MOST_WORKERS_TRIED) return false;
    return (await this.#roster.present()).some((other) => !failures.has(other));
  }

  #credit(worker: string, failures: ReadonlyMap<string, string>): void {
    for (const broken of this.#reputations.succeeded(worker, [...failures.keys()]))
      this.#putAside(broken, `it fails runs that others make. The last: ${failures.get(broken)}`).catch(
        this.link.onError,
      );
  }

  async #putAside(worker: string, reason: string): Promise<void> {
    if (!this.#setAside.has(worker)) this.options.onWarning?.(`The worker ${worker} is set aside: ${reason}`);
    this.#setAside.add(worker);
    await this.#roster.setAside(worker, reason);
  }

  #nameless(result: JobResult): string {
    if ('value' in result && !this.#hasNamelessWorker) {
      this.#hasNamelessWorker = true;
      this.options.onWarning?.(
        'A worker runs an older simkrig, so its simulator cannot be compared. Upgrade it.',
      );
    }
    return NAMELESS;
  }

  async #sweep(): Promise<void> {
    await this.#jobs.reconcile();
    const [present, active] = await Promise.all([this.#roster.present(), this.#jobs.active()]);
    const isServed = present.length > 0 || (this.#hasNamelessWorker && active > 0);
    this.remote = { workers: present.length, running: isServed ? active : 0 };
    this.#hadWorkers ||= isServed;
    this.#lonelySweeps = isServed || this.#jobs.count === 0 ? 0 : this.#lonelySweeps + 1;
    if (this.#lonelySweeps !== LONELY_SWEEPS) return;
    const problem = this.#hadWorkers ? 'The last worker has gone, so no worker' : 'No worker';
    this.options.onWarning?.(
      `${problem} is taking runs. Start "simkrig worker" with the same study file and Redis.`,
    );
  }
}

/** Hands runs to `serveQueue` workers through BullMQ. `session` names the jobs. */
export async function queueExecutor(options: CoordinatorOptions): Promise<Executor> {
  const coordinator = new Coordinator(await connect(options), options);
  await coordinator.start();
  return coordinator;
}
