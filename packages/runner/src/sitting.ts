// One process's turn at a study: it resumes the journal, answers for any change, and makes runs until the end.
import { type Replication, secondsOf } from '@simkrig/optimize';
import { Dispatcher } from './dispatcher.js';
import type { Executor } from './executor.js';
import type { Contents } from './journal/contents.js';
import { changedCode } from './journal/definition.js';
import {
  type Code,
  type Entry,
  FORMAT,
  type Recorded,
  type SimulatorChange,
  VERSION,
} from './journal/entries.js';
import { describeEvents } from './journal/history.js';
import type { Journal } from './journal/journal.js';
import { recordChange, resume } from './journal/resume.js';
import { type AnyOptions, type AnyStudy, outputReader } from './kinds.js';
import type { RunOptions } from './run-options.js';
import { findDifference, SimulatorChangedError } from './simulator-change.js';
import { SourceWatch } from './source-watch.js';
import { statusSince } from './status.js';

const STATUS_MS = 250;

export class Sitting {
  #study: AnyStudy;
  #code: Code;
  #executor: Executor | undefined;
  /** Runs that the study has given out, and that no executor has taken. */
  #waiting: readonly Replication[] = [];
  /** The user's choice is about the change that is known at the start, and no later one. */
  #choice: RunOptions['earlierRuns'];
  /** When the study's own time was 0, by this process's clock. */
  #origin = 0;
  readonly #watch: SourceWatch;
  readonly #ending = new AbortController();
  readonly #read: ReturnType<typeof outputReader>;
  readonly #note: (message: string) => void;

  constructor(
    private readonly options: AnyOptions,
    private readonly running: RunOptions,
    private readonly journal: Journal,
  ) {
    const { identity, revision, sources, earlierRuns, onChange, onWarning } = running;
    this.#code = { identity, revision, sources };
    this.#watch = new SourceWatch(sources, running.watch);
    this.#choice = earlierRuns;
    this.#note = onChange ?? onWarning ?? (() => {});
    this.#study = resume(journal, { options, ...this.#code }, { ...running, note: this.#note });
    this.#read = outputReader(options);
    this.#setClock();
  }

  async run(): Promise<AnyStudy> {
    const { signal, onProgress } = this.running;
    const end = (): void => this.#ending.abort();
    signal?.addEventListener('abort', end);
    try {
      onProgress?.(this.#study.progress);
      for (
        let held: readonly Recorded[] | undefined = [];
        held && !signal?.aborted;
        held = await this.#dispatch()
      )
        await this.#answerForChange(held);
      return this.#study;
    } finally {
      end();
      signal?.removeEventListener('abort', end);
      await this.#closeExecutor();
    }
  }

  get #contents(): Contents {
    return this.journal.contents as Contents;
  }

  #setClock(): void {
    this.#origin = performance.now() - 1000 * this.#contents.seconds;
  }

  get #seconds(): number {
    return Math.round(performance.now() - this.#origin) / 1000;
  }

  readonly #record = (entry: Entry): void => {
    this.journal.append('id' in entry ? { ...entry, at: this.#seconds } : entry);
  };

  async #openExecutor(): Promise<Executor> {
    const { executor } = this.running;
    this.#executor ??= typeof executor === 'function' ? await executor(this.#contents.session) : executor;
    return this.#executor;
  }

  async #closeExecutor(): Promise<void> {
    if (typeof this.running.executor === 'function') await this.#executor?.close();
    this.#executor = undefined;
  }

  /** `held` are the outcomes of runs that were under way when the files changed. */
  async #answerForChange(held: readonly Recorded[]): Promise<void> {
    // A process that stays alive still has the old code loaded.
    if (this.#watch.differsFrom(this.#code.sources)) await this.#closeExecutor();
    this.#code = { ...this.#code, sources: this.#watch.now };
    const [what, choice] = [changedCode(this.#contents.definition, this.#code), this.#choice];
    this.#choice = undefined;
    if (what) {
      const difference = await this.#compare();
      if (this.#ending.signal.aborted) return;
      const verdict = difference === undefined ? 'agree' : (choice ?? 'differ');
      this.#recordVerdict({
        what,
        ...this.#code,
        verdict,
        difference,
        ...(difference && held.length > 0 && { unsure: held }),
      });
      if (verdict === 'differ') throw new SimulatorChangedError(what, difference as string);
      for (const name of verdict === 'agree' ? this.#watch.noteAgreement(this.#code.sources) : [])
        this.#note(`The simulator itself rewrites ${name}, so that file is no longer watched.`);
    }
    for (const outcome of held) {
      this.#record(outcome);
      this.#study.tell(outcome);
    }
  }

  async #compare(): Promise<string | undefined> {
    const [executor, { signal }] = [await this.#openExecutor(), this.#ending];
    const interrupted = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    return Promise.race([
      findDifference(this.#study, executor, { options: this.options, read: this.#read }),
      interrupted,
    ]);
  }

  #recordVerdict(simulator: SimulatorChange): void {
    // In this order, an interruption between the two lines cannot leave old runs under the new code.
    const used = this.#study.progress.used;
    if (simulator.verdict === 'set-aside') {
      this.#study = recordChange(
        this.journal,
        { options: this.options, ...this.#code },
        { options: [], setsAside: true },
      );
      this.#setClock();
    }
    this.journal.append({ format: FORMAT, version: VERSION, simulator: { ...simulator, used } });
    if (simulator.verdict !== 'differ')
      this.#note(describeEvents(this.#contents.events, used).changes.at(-1) as string);
  }

  /** Until the study ends, or its files change. In that case it gives the outcomes that were held back. */
  async #dispatch(): Promise<readonly Recorded[] | undefined> {
    const { retries = 1, patience, onProgress, onStatus, onWarning = () => {} } = this.running;
    const [study, contents] = [this.#study, this.#contents];
    if (this.#ending.signal.aborted) return undefined;
    // A finished study needs no executor, and so no connection.
    const first = this.#waiting.length > 0 ? this.#waiting : study.askAhead();
    for (const round of study.rounds.slice(contents.rounds.length)) this.#record({ round });
    if (first.length === 0) return this.#finish();
    const executor = await this.#openExecutor();
    const dispatcher = new Dispatcher(
      {
        study,
        read: this.#read,
        executor,
        retries,
        patience,
        lastSuccess: [...contents.outcomes.values()].findLast((outcome) => 'value' in outcome),
        signal: this.#ending.signal,
        hasChanged: () => this.#watch.differsFrom(this.#code.sources),
        record: this.#record,
        onRun: () => onProgress?.(study.progress),
        warn: onWarning,
      },
      first,
    );
    const statusOf = statusSince(study.progress);
    const ticker = setInterval(
      () => onStatus?.(statusOf(study.progress, executor, dispatcher.running)),
      STATUS_MS,
    ).unref();
    await dispatcher.run().finally(() => clearInterval(ticker));
    this.#waiting = dispatcher.waiting;
    return dispatcher.held ?? this.#finish();
  }

  /** A study that ends short of its budget says so, since only planning again could otherwise tell. */
  #finish(): undefined {
    const { done, progress } = this.#study;
    const { budget = null, time } = this.options;
    if (!done || this.#contents.isEnded || progress.used === budget) return undefined;
    const isOutOfTime =
      time !== undefined && (progress.secondsLeft === 0 || progress.used >= progress.budget);
    this.journal.append({ budget, time, at: isOutOfTime ? secondsOf(time) : this.#seconds, ended: true });
    return undefined;
  }
}
