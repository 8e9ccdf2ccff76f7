// Makes a few earlier runs again, to see whether the simulator still gives them. They cost no budget.
import { setTimeout as sleep } from 'node:timers/promises';
import { secondsAllowed } from '@simkrig/study/internal';
import { Comparison, type Finding, type Outputs, type Trial } from './comparison.js';
import { type Executor, SetupError } from './executor.js';
import { deadline } from './executors/deadline.js';
import type { Contents } from './journal/contents.js';
import { type AnyOptions, type AnyStudy, outputReader, questionOf } from './questions.js';
import { affordableRuns, REPEATED_RUNS, runsToRepeat } from './simulator-change.js';

export interface Rechecking {
  readonly study: AnyStudy;
  readonly options: AnyOptions;
  readonly contents: Contents;
  /** How many runs to repeat. Default: four, or fewer if they are slow and no edit is known. */
  readonly count?: number;
  readonly isEdited: boolean;
  readonly signal: AbortSignal;
  openExecutor(): Promise<Executor>;
  note(message: string): void;
  warn(message: string): void;
}

/** A run that differs is always made once more. Further repeats must fit in this time. */
const CONFIRMING_SECONDS = 10;
/** A simulator that seeds itself by the clock reproduces itself for up to a second. */
const CLOCK_TICK_MS = 1000;
/** A check that takes longer is announced as a warning, which every client shows. */
const NOTICEABLE_SECONDS = 30;
/** A finished study waits this long for a worker of its queue. */
const UNSERVED_SECONDS = 3;

/** The repeats could not be made, and the study can do without them. */
class GivenUp extends Error {}

function inWords(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

class Repeater {
  readonly #read: ReturnType<typeof outputReader>;
  /** A queue knows a job by its attempt, and must not answer with one that an earlier process has left. */
  #attempt = Date.now();
  readonly #timers = new Set<() => void>();
  #isClosed = false;
  #giveUp: (reason: string) => void = () => {};
  readonly #givenUp = new Promise<never>((_, reject) => {
    this.#giveUp = (reason) => reject(new GivenUp(reason));
  });

  constructor(
    private readonly settings: Rechecking,
    private readonly executor: Executor,
    isFinished: boolean,
  ) {
    this.#read = outputReader(settings.options);
    this.#givenUp.catch(() => {});
    const interrupt = (): void => this.#giveUp('The check was interrupted.');
    if (settings.signal.aborted) interrupt();
    settings.signal.addEventListener('abort', interrupt);
    this.#timers.add(() => settings.signal.removeEventListener('abort', interrupt));
    if (isFinished && executor.remote) this.#watchWorkers();
  }

  /** Makes each of these runs once, on all free slots. */
  async repeat(trials: readonly Trial[]): Promise<void> {
    const waiting = trials.values();
    const work = async (): Promise<void> => {
      for (const trial of waiting) if (!this.#isClosed) await this.#make(trial);
    };
    const slots = Math.min(trials.length, this.executor.slots);
    await Promise.race([this.#givenUp, Promise.all(Array.from({ length: slots }, work))]);
  }

  close(): void {
    this.#isClosed = true;
    for (const cancel of this.#timers) cancel();
  }

  #watchWorkers(): void {
    const isServed = (): boolean => Boolean(this.executor.remote?.workers || this.executor.remote?.running);
    this.#timers.add(
      deadline(UNSERVED_SECONDS, () =>
        isServed() ? this.#watchWorkers() : this.#giveUp('No worker is taking runs.'),
      ),
    );
  }

  async #make({ run, results, errors }: Trial): Promise<void> {
    const { study, options, contents } = this.settings;
    const { id, point, replication, seed } = run;
    const inputs = questionOf(options).inputsOf(study, run);
    const { secondsLeft } = study.progress;
    const allowed = secondsLeft === undefined ? undefined : secondsLeft + secondsAllowed(contents.longestRun);
    const cancel = deadline(allowed, () =>
      this.#giveUp("A repeat was still going when the study's time was up."),
    );
    this.#timers.add(cancel);
    try {
      const request = { id, point, replication, seed, ...(inputs && { inputs }) };
      results.push(this.#named(await this.executor.run(request, this.#attempt++), run.outputs));
    } catch (error) {
      if (error instanceof SetupError) throw error;
      errors.push((error as Error).message);
    } finally {
      cancel();
    }
  }

  /** A bare number is stored under the objective's name, which may have changed since. */
  #named(returned: unknown, before: Outputs): Outputs {
    const [now, names] = [this.#read(returned), Object.keys(before)];
    return typeof returned !== 'object' && names.length === 1 ? { [names[0]]: Object.values(now)[0] } : now;
  }
}

/** Chooses the runs, and tells the user what they will cost. */
function plan(runs: readonly Trial['run'][], executor: Executor, settings: Rechecking): Trial[] {
  const { study, options, contents, count, isEdited, note, warn } = settings;
  const wanted = runsToRepeat(runs, options, study.progress.best, count ?? REPEATED_RUNS);
  const seconds = wanted.reduce((sum, { id }) => sum + contents.secondsOf(id), 0) / wanted.length;
  const atOnce = Math.max(1, executor.remote?.workers ?? executor.slots);
  const chosen = count !== undefined || isEdited ? wanted : wanted.slice(0, affordableRuns(seconds, atOnce));
  const total = seconds * Math.ceil(chosen.length / atOnce);
  const what = chosen.length === 1 ? '1 earlier run' : `${chosen.length} earlier runs`;
  const cost = total < 1 ? '' : `, which takes about ${inWords(total)}`;
  (total < NOTICEABLE_SECONDS ? note : warn)(
    `Repeating ${what} to check the simulator${cost}. --recheck 0 turns that off.`,
  );
  return chosen.map((run) => ({ run, results: [], errors: [] }));
}

/** Repeats the runs that differed, for as long as that tells something and is quick. */
async function confirm(
  comparison: Comparison,
  repeater: Repeater,
  { contents, note }: Rechecking,
): Promise<void> {
  const began = performance.now();
  let open = comparison.open();
  if (open.length > 0)
    note('Not all gave the same again. Repeating those, to see whether the simulator reproduces itself.');
  let last = began;
  while (open.length > 0) {
    last = performance.now();
    await repeater.repeat(open);
    const nextEnd = 2 * performance.now() - last;
    const isSlow =
      nextEnd - began > 1000 * CONFIRMING_SECONDS ||
      open.some(({ run }) => contents.secondsOf(run.id) > CONFIRMING_SECONDS);
    open = isSlow ? [] : comparison.open();
  }
  const tied = comparison.tied().filter(({ run }) => 1000 * contents.secondsOf(run.id) < CLOCK_TICK_MS);
  if (tied.length === 0 || last - began > CLOCK_TICK_MS) return;
  await sleep(Math.max(0, began + CLOCK_TICK_MS - performance.now()));
  await repeater.repeat(tied);
}

async function compare(
  runs: readonly Trial['run'][],
  settings: Rechecking,
  isFinished: boolean,
): Promise<Finding> {
  const { options, contents } = settings;
  const executor = await settings.openExecutor();
  const trials = plan(runs, executor, settings);
  const all = [...new Set(trials.flatMap(({ run }) => Object.keys(run.outputs)))];
  const names = all.filter((name) => !contents.mixedOutputs.has(name));
  const comparison = new Comparison(
    trials,
    runs,
    names,
    all.length === 1 ? names : questionOf(options).usedAmong(names, options),
  );
  const repeater = new Repeater(settings, executor, isFinished);
  try {
    await repeater.repeat(trials);
    await confirm(comparison, repeater, settings);
    return comparison.finding();
  } finally {
    repeater.close();
  }
}

/** Whether the simulator still gives the runs in the journal. */
export async function recheck(settings: Rechecking): Promise<Finding> {
  const { study, options, contents, count } = settings;
  const [mixed] =
    contents.mixedOutputs.size > 0
      ? questionOf(options).usedAmong([...contents.mixedOutputs.keys()], options)
      : [];
  if (mixed !== undefined)
    return {
      kind: 'changed',
      text: `The study now uses ${mixed}, which changed earlier. ${contents.mixedOutputs.get(mixed)}`,
    };
  if (!contents.hasSuccess) return { kind: 'same' };
  if (count === 0) return { kind: 'unchecked', text: 'The check is turned off.' };
  const runs = [...study.runs()].filter(
    (run): run is Trial['run'] => run.outputs !== undefined && !contents.outdated.has(run.id),
  );
  if (runs.length === 0) return { kind: 'unchecked', text: 'All are from before its last change.' };
  const isFinished = study.done || contents.isEnded;
  try {
    return await compare(runs, settings, isFinished);
  } catch (error) {
    // The answer of a finished study can be had where its simulator or its Redis cannot.
    if (!(error instanceof GivenUp || (isFinished && !settings.isEdited))) throw error;
    return { kind: 'unchecked', text: (error as Error).message.split('\n')[0] };
  }
}
