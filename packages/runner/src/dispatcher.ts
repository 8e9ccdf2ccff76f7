import { hostname } from 'node:os';
import type { Replication } from '@simkrig/study';
import { MismatchError } from '@simkrig/study';
import { type Executor, type RunDetails, SetupError } from './executor.js';
import type { Entry, Recorded } from './journal/entries.js';
import { OutageWatch } from './outage.js';
import { Overtime } from './overtime.js';
import type { AnyStudy } from './questions.js';

export interface Dispatching {
  readonly study: AnyStudy;
  read(returned: unknown): Record<string, number>;
  readonly executor: Executor;
  readonly retries: number;
  readonly patience?: number;
  /** A run that worked before this process began. */
  readonly lastSuccess?: Recorded;
  /** The seconds of the longest that did. */
  readonly longestRun?: number;
  /** No run is started or recorded after it. */
  readonly signal: AbortSignal;
  /** Whether the simulator's files differ from those that the runs so far were made with. */
  hasChanged(): boolean;
  record(entry: Entry): void;
  onRun(): void;
  warn(message: string): void;
}

interface Proven {
  readonly replication: Replication;
  readonly seconds: number;
}

const HOST = hostname();
/** An outage is waited out for this many runs' time, within these seconds. */
const [PATIENCE_IN_RUNS, LEAST_PATIENCE, MOST_PATIENCE] = [30, 30, 3600];

/** Keeps an executor's slots filled with a study's runs, and records how each ended. */
export class Dispatcher {
  running = 0;
  /** Set once the simulator's files have changed. No run starts then, and those under way end here, unrecorded. */
  held: Recorded[] | undefined;
  /** In reverse order. */
  readonly #queue: Replication[];
  /** For the runs that have been tried before, how often. An executor never sees one attempt twice. */
  readonly #attempts = new Map<number, number>();
  readonly #outages: OutageWatch;
  readonly #overtime: Overtime;
  #proven: Proven | undefined;
  #journalled: number;
  #end: { resolve(): void; reject(error: unknown): void } | undefined;

  /** `first` are runs that the study has already given out, of rounds that are already recorded. */
  constructor(
    private readonly settings: Dispatching,
    first: readonly Replication[],
  ) {
    const { study, lastSuccess, patience, signal, warn } = settings;
    this.#queue = first.toReversed();
    this.#overtime = new Overtime(settings.longestRun);
    this.#journalled = study.rounds.length;
    this.#proven = lastSuccess && {
      replication: study.replication(lastSuccess.id),
      seconds: lastSuccess.seconds ?? 0,
    };
    this.#outages = new OutageWatch({
      probe: () => this.#probe(),
      forgive: (ids) => {
        if (ids.length > 0) settings.record({ retry: ids });
        this.#queue.push(...study.retry(ids).reverse());
      },
      patienceSeconds: () =>
        patience ??
        Math.min(MOST_PATIENCE, Math.max(LEAST_PATIENCE, PATIENCE_IN_RUNS * (this.#proven?.seconds ?? 0))),
      signal,
      warn,
    });
  }

  /** Until the study has no more to give, the signal comes, or something other than a run fails. */
  run(): Promise<void> {
    const { study } = this.settings;
    const stopWatching =
      study.progress.secondsLeft === undefined
        ? undefined
        : this.#overtime.watch(
            () => study.progress.secondsLeft === 0,
            (overdue) => this.#giveUp(overdue),
          );
    return new Promise<void>((resolve, reject) => {
      this.#end = { resolve, reject };
      if (this.settings.signal.aborted) resolve();
      this.settings.signal.addEventListener('abort', () => resolve());
      this.#fillSlots();
    }).finally(stopWatching);
  }

  /** The runs that the study has given out, and that were not made. */
  get waiting(): Replication[] {
    return this.#queue.toReversed();
  }

  get #isHolding(): boolean {
    if (!this.held && this.settings.hasChanged()) this.held = [];
    return this.held !== undefined;
  }

  get #isOver(): boolean {
    return this.settings.signal.aborted || !this.#end;
  }

  #fail(error: unknown): void {
    this.#end?.reject(error);
    this.#end = undefined;
  }

  /** Ends without these runs. They count as failed, unless they may only have been waiting for a worker or an outage. */
  #giveUp(overdue: readonly { id: number; seconds: number }[]): void {
    const { study, executor, record, onRun, warn } = this.settings;
    const areOwn = !(executor.remote || this.#outages.checking || this.held);
    try {
      for (const { id, seconds } of areOwn ? overdue : []) {
        const error = `It was still going after ${Math.round(seconds)} s, when the study's time was up. A timeout would end such a run sooner.`;
        record({ id, error, seconds: Math.round(seconds), host: HOST });
        study.tell({ id, error });
        onRun();
      }
      if (!areOwn)
        warn(`The time is up, so the study ends without ${overdue.length} of the runs that it asked for.`);
      this.#end?.resolve();
      this.#end = undefined;
    } catch (error) {
      this.#fail(error);
    }
  }

  #fillSlots(): void {
    while (!this.#isOver && !this.#outages.checking && this.running < this.settings.executor.slots) {
      if (this.#queue.length === 0 && !this.held) this.#plan();
      const mayStart =
        this.#queue.length > 0 && this.settings.study.progress.secondsLeft !== 0 && !this.#isHolding;
      const replication = mayStart && this.#queue.pop();
      if (!replication) break;
      this.running++;
      this.#overtime.begin(replication);
      this.#make(replication)
        .then(() => {
          this.running--;
          this.#overtime.end(replication);
          this.#fillSlots();
        })
        .catch((error) => this.#fail(error));
    }
    if (this.running === 0) this.#end?.resolve();
  }

  #plan(): void {
    const { study, record } = this.settings;
    for (const replication of study.askAhead().reverse()) this.#queue.push(replication);
    while (this.#journalled < study.rounds.length) record({ round: study.rounds[this.#journalled++] });
  }

  async #make(replication: Replication): Promise<void> {
    const { study, record, onRun } = this.settings;
    const outagesBefore = this.#outages.ended;
    const outcome = await this.#withRetries(replication);
    // A run that was cut short says nothing about the simulator.
    if (this.#isOver) return;
    if (this.#isHolding) {
      // A failure may be that of a file that was half written.
      if ('value' in outcome) this.held?.push(outcome);
      else this.#queue.push(replication);
      return;
    }
    if ('value' in outcome) {
      this.#outages.succeeded();
      this.#overtime.worked(outcome.seconds ?? 0);
      this.#proven = { replication, seconds: outcome.seconds ?? 0 };
    } else if (this.#proven && !(await this.#outages.isOwn(replication.id, outagesBefore))) {
      this.#queue.push(replication);
      return;
    }
    if (this.#isOver) return;
    record(outcome);
    study.tell(outcome);
    onRun();
  }

  async #withRetries(replication: Replication): Promise<Recorded> {
    for (let attempts = 1; ; attempts++) {
      const outcome = await this.#attempt(replication);
      if ('value' in outcome) return outcome;
      if (attempts > this.settings.retries || this.#isOver || this.settings.study.progress.secondsLeft === 0)
        return { ...outcome, attempts };
    }
  }

  async #probe(): Promise<string | undefined> {
    if (!this.#proven) return undefined;
    const { replication } = this.#proven;
    this.#attempts.set(replication.id, this.#attempts.get(replication.id) ?? 1);
    const outcome = await this.#attempt(replication);
    return 'error' in outcome ? outcome.error : undefined;
  }

  async #attempt(replication: Replication): Promise<Recorded> {
    const { executor, read, study } = this.settings;
    const { id } = replication;
    const attempt = this.#attempts.get(id) ?? 0;
    if (attempt > 0) this.#attempts.set(id, attempt + 1);
    const began = performance.now();
    let told: RunDetails | undefined;
    const details = (): RunDetails => {
      const { seconds, host } = told ?? { seconds: (performance.now() - began) / 1000, host: HOST };
      return { seconds: Number(seconds.toPrecision(4)), host };
    };
    try {
      const returned = await executor.run(replication, attempt, (given) => {
        told = given;
      });
      return { id, value: read(returned), ...details() };
    } catch (error) {
      if (error instanceof SetupError) throw error;
      // Until one run has had the outputs that the study names, the fault is taken to be the study's.
      const hasNoSuccess = study.progress.used === study.progress.failed;
      if (error instanceof MismatchError && hasNoSuccess)
        throw new SetupError(error.message, { cause: error });
      this.#attempts.set(id, attempt + 1);
      return { id, error: (error as Error).message, ...details() };
    }
  }
}
