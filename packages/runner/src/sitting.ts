// One process's turn at a study: it resumes the journal, answers for any change, and makes runs until the end.
import { type Replication, secondsOf } from '@simkrig/study';
import type { Finding } from './comparison.js';
import { Dispatcher } from './dispatcher.js';
import type { Executor } from './executor.js';
import type { Contents } from './journal/contents.js';
import { changedCode } from './journal/definition.js';
import type { Code, Entry, Recorded, SimulatorChange } from './journal/entries.js';
import { describeEvents } from './journal/history.js';
import type { Journal } from './journal/journal.js';
import { restore } from './journal/restore.js';
import { recordChange, recordSimulator, resume } from './journal/resume.js';
import { type AnyOptions, type AnyStudy, outputReader } from './questions.js';
import { recheck } from './recheck.js';
import type { RunOptions } from './run-options.js';
import { SimulatorChangedError } from './simulator-change.js';
import { SourceWatch } from './source-watch.js';
import { statusSince } from './status.js';
import { rulingOn } from './verdict.js';

const STATUS_MS = 250;

export class Sitting {
  #study: AnyStudy;
  #code: Code;
  #executor: Executor | undefined;
  /** Runs that the study has given out, and that no executor has taken. */
  #waiting: readonly Replication[] = [];
  #isStarting = true;
  /** With the check turned off, one edit puts the result in doubt, and further ones add nothing. */
  #isWatching = true;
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
    const { identity, revision, sources, onChange, onWarning } = running;
    this.#code = { identity, revision, sources };
    this.#watch = new SourceWatch(sources, running.watch);
    this.#note = onChange ?? onWarning ?? (() => {});
    this.#study = resume(
      journal,
      { options, studyFile: running.studyFile, ...this.#code },
      { ...running, note: this.#note },
    );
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
    const what = changedCode(this.#contents.definition, this.#code);
    if (what || this.#isStarting) {
      const finding = await this.#recheck(what !== '');
      if (this.#ending.signal.aborted) return this.#explain(finding, undefined);
      // The user's choice is about the runs that are there at the start, and no later change.
      this.#judge(finding, what, held, this.#isStarting ? this.running.earlierRuns : undefined);
    }
    this.#isStarting = false;
    for (const outcome of held) {
      this.#record(outcome);
      this.#study.tell(outcome);
    }
  }

  async #recheck(isEdited: boolean): Promise<Finding> {
    const { recheck: count, onNote = () => {}, onWarning = () => {} } = this.running;
    const [study, { options }, contents] = [this.#study, this, this.#contents];
    const finding = await recheck({
      ...{ study, options, contents, count, isEdited, signal: this.#ending.signal },
      openExecutor: () => this.#openExecutor(),
      note: onNote,
      warn: onWarning,
    });
    // Repeats on resuming cost none of the study's time, unless one has hung until its end.
    if (
      this.#isStarting &&
      options.time !== undefined &&
      contents.hasSuccess &&
      finding.kind !== 'unchecked'
    ) {
      this.#study = restore(options, contents);
      this.#setClock();
    }
    return finding;
  }

  #judge(finding: Finding, what: string, held: readonly Recorded[], choice: RunOptions['earlierRuns']): void {
    const last = this.#contents.freshVerdict;
    const ruling = rulingOn(finding, {
      isEdited: what !== '',
      wasStopped: last?.verdict === 'differ' && !last.what,
      choice,
    });
    if (!ruling || ruling.verdict === 'agree') this.#explain(finding, choice);
    if (!ruling || (ruling.unproven && last?.unproven && !what)) return;
    const stops = ruling.verdict === 'differ';
    this.#recordVerdict({
      what,
      ...this.#code,
      ...ruling,
      ...(stops && held.length > 0 && { unsure: held }),
    });
    if (stops) throw new SimulatorChangedError(what, ruling.difference as string);
    if (this.running.recheck === 0 && !this.#isStarting) this.#isWatching = false;
    for (const name of ruling.verdict === 'agree' ? this.#watch.noteAgreement(this.#code.sources) : [])
      this.#note(`The simulator itself rewrites ${name}, so that file is no longer watched.`);
  }

  /** Says what a check that found no change has left open. */
  #explain(finding: Finding, choice: RunOptions['earlierRuns']): void {
    const { recheck: count, onNote, onWarning } = this.running;
    if (finding.kind === 'unclear' || finding.kind === 'unchecked')
      (count === 0 ? onNote : onWarning)?.(
        `The earlier runs are kept, but it is not known whether the simulator still gives them. ${finding.text}`,
      );
    if (choice === 'set-aside' && this.#contents.hasSuccess)
      onWarning?.(
        'Nothing was set aside, since these runs were themselves begun with --earlier-runs set-aside and no change has shown. To start again all the same, use another folder.',
      );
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
    recordSimulator(this.journal, simulator, used);
    if (simulator.verdict === 'differ' || used === 0) return;
    const tell = (simulator.outputs && this.running.onWarning) || this.#note;
    tell(describeEvents(this.#contents.events, used).changes.at(-1) as string);
  }

  /** Until the study ends, or its files change. In that case it gives the outcomes that were held back. */
  async #dispatch(): Promise<readonly Recorded[] | undefined> {
    const { retries = 1, patience, onProgress, onStatus, onWarning = () => {} } = this.running;
    const [study, contents] = [this.#study, this.#contents];
    if (this.#ending.signal.aborted) return undefined;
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
        longestRun: contents.longestRun,
        signal: this.#ending.signal,
        hasChanged: () => this.#isWatching && this.#watch.differsFrom(this.#code.sources),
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
    const { used, spent = used } = progress;
    if (!done || this.#contents.isEnded || spent === budget) return undefined;
    const isOutOfTime = time !== undefined && (progress.secondsLeft === 0 || spent > progress.budget - 1);
    this.journal.append({ budget, time, at: isOutOfTime ? secondsOf(time) : this.#seconds, ended: true });
    return undefined;
  }
}
