import { availableParallelism } from 'node:os';
import { type Replication, type StudyOptions, secondsOf } from '@simkrig/optimize';
import { describeSettings, formatValue } from '@simkrig/report/text';
import { beginStudy, type Executor, outputReader, SetupError } from '@simkrig/runner';
import { readFidelity, readSteady, type Steady } from '@simkrig/study/internal';
import { localExecutor } from '../study-file/executor.js';
import { loadStudyFile } from '../study-file/load.js';
import { watchSources } from '../study-file/sources.js';
import type { FileOptions } from '../study-file/study-file.js';
import { formatDuration, interruption, printLines, statusReporter } from '../terminal.js';

interface Trial {
  readonly replication: Replication;
  readonly seconds: number;
  readonly outputs?: Record<string, number>;
  readonly error?: string;
}

/** After a first run that is longer, the others are made at once. */
const SLOW_SECONDS = 10;
/** For the design of a study that has only a time. */
const USUAL_BUDGET = 1000;
const MOST_SHOWN = 8;
/** The trial runs of the highest fidelity, which come first. */
const TRUE_TRIALS = 4;
/** A stated cost is far off if the time says this many times more or less. Runs under so many seconds say nothing. */
const [FAR_OFF, TOO_QUICK_TO_TIME] = [3, 0.02];

/** A run, another point, another seed, and the first again: what leaks from run to run then shows too. Then one at each lower fidelity. */
function trialRuns(options: FileOptions): Replication[] {
  const { budget = options.alternatives ? undefined : USUAL_BUDGET } = options;
  const study = beginStudy({ ...options, budget, time: undefined, runs: undefined } as FileOptions);
  const round = study.ask();
  // A first round may be a single run, which shows whether the simulator has the right outputs.
  const design = round.length > 1 ? round : [...round, ...study.ask(2)];
  const [first] = design;
  const other = design.find(({ point }) => JSON.stringify(point) !== JSON.stringify(first.point)) ?? first;
  const runs = [
    first,
    { ...first, point: other.point },
    { ...first, seed: first.seed ^ 1, replication: 1 },
    first,
  ];
  const fidelity = readFidelity(options);
  const cheaper = (fidelity?.levels.slice(1) ?? []).map(({ value }) => ({
    ...first,
    point: { ...first.point, [fidelity?.name ?? '']: value },
  }));
  return [...runs, ...cheaper].map((run, id) => ({ ...run, id }));
}

async function attempt(executor: Executor, replication: Replication, options: StudyOptions): Promise<Trial> {
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  try {
    const values = outputReader(options)(await executor.run(replication, 0));
    return { replication, outputs: values, seconds: seconds() };
  } catch (error) {
    if (error instanceof SetupError) throw error;
    return { replication, error: (error as Error).message, seconds: seconds() };
  }
}

function listed(items: readonly string[]): string {
  const more = items.length > MOST_SHOWN ? ` and ${items.length - MOST_SHOWN} more` : '';
  return items.slice(0, MOST_SHOWN).join(', ') + more;
}

function trialLines(
  { replication: { point, seed }, outputs, error, seconds }: Trial,
  steady?: Steady,
): string[] {
  const shown = Object.entries(outputs ?? {}).filter(([name]) => !steady?.isKept(name));
  const read = outputs && listed(shown.map(([name, value]) => `${name} ${formatValue(value)}`));
  const outcome = read === undefined ? `failed: ${error}` : `gave ${read}`;
  return [
    `${describeSettings(point)}, seed ${seed}, in ${formatValue(seconds, 2)} s`,
    outcome.replace(/^/gm, '  '),
  ];
}

function findings(
  [first, elsewhere, reseeded, repeat]: readonly Trial[],
  { objective, derived }: StudyOptions,
): string[] {
  const key = ({ outputs }: Trial): string =>
    JSON.stringify(objective && !derived ? outputs?.[objective] : outputs);
  const isLikeFirst = (other: Trial): boolean | undefined =>
    first.outputs && other.outputs && key(first) === key(other);
  const sentences = [
    isLikeFirst(repeat) === true && 'The same seed reproduces a run.',
    isLikeFirst(repeat) === false &&
      'The same seed does not reproduce a run. Seed every generator with it, and keep nothing between runs. Until then a study cannot be repeated, and shared seeds gain nothing.',
    isLikeFirst(reseeded) &&
      'Another seed gave the same result. If the simulator is random, check that it uses the seed.',
    isLikeFirst(elsewhere) &&
      elsewhere.replication.point !== first.replication.point &&
      'Other settings gave the same result. Check that they reach the simulator.',
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

/** The repeat of the first run is at the same settings as the cheap ones, and needed no starting up. */
function costLines(trials: readonly Trial[], options: FileOptions): string[] {
  const fidelity = readFidelity(options);
  const [highest, ...cheaper] = trials.slice(TRUE_TRIALS - 1);
  if (!fidelity || !highest.outputs) return [];
  const shown = (level: number): string => `${fidelity.name} = ${fidelity.levels[level].value}`;
  return cheaper.flatMap(({ outputs, seconds }, k) => {
    if (!outputs) return [];
    const [measured, stated] = [highest.seconds / seconds, 1 / fidelity.levels[k + 1].cost];
    const times = `A run at ${shown(0)} took ${formatValue(measured, 2)} times as long as one at ${shown(k + 1)}, and is stated to cost ${formatValue(stated, 2)} times as much.`;
    if (Math.max(highest.seconds, seconds) < TOO_QUICK_TO_TIME)
      return `${times} Such quick runs are mostly overhead.`;
    const cure = fidelity.isNumber
      ? 'Most of a short run may be starting up: raise min, or list values with their costs.'
      : 'Set the costs to the seconds that the runs take.';
    return Math.max(measured / stated, stated / measured) > FAR_OFF
      ? `${times} The stated costs are far off. ${cure}`
      : times;
  });
}

/** The first run is left out where there are others, since it includes starting up. */
function forecast(trials: readonly Trial[], options: FileOptions, workers: number): string[] {
  const { time, precision, delta } = options;
  const budget =
    options.alternatives && time === undefined ? beginStudy(options).progress.budget : options.budget;
  const isOpenEnded = options.budget === undefined && (precision ?? delta) !== undefined;
  const worked = trials.filter(({ outputs }) => outputs);
  const timed = worked.length > 1 ? worked.slice(1) : worked;
  if (timed.length === 0) return [];
  const seconds = timed.reduce((sum, trial) => sum + trial.seconds, 0) / timed.length;
  const affordable = time === undefined ? Infinity : Math.floor(secondsOf(time) / seconds) * workers;
  if (affordable < (budget ?? Infinity))
    return [
      `Its time allows up to ${affordable} runs of ${formatValue(seconds, 2)} s, ${workers} at a time.`,
    ];
  const total = formatDuration(Math.max(1, seconds * Math.ceil(budget / workers)));
  return [
    `${isOpenEnded ? 'Its first round' : 'The study'} will take about ${total} and the time to plan: ${budget} runs of ${formatValue(seconds, 2)} s, ${workers} at a time.`,
  ];
}

export async function checkCommand(
  path: string,
  { workers = availableParallelism() }: { workers?: number },
): Promise<void> {
  const file = await loadStudyFile(path);
  const { options } = file;
  const sources = Object.keys(watchSources(file)());
  const runs = trialRuns(options);
  const executor = localExecutor(file, workers);
  const signal = interruption();
  signal.addEventListener('abort', () => void executor.close());
  const trials: Trial[] = [];
  const show = statusReporter();
  const ticker = setInterval(() => show(`${trials.length} of ${runs.length} trial runs`), 1000);
  try {
    while (trials.length < runs.length) {
      const atOnce = trials[0]?.seconds > SLOW_SECONDS ? workers : 1;
      const next = runs.slice(trials.length, trials.length + atOnce);
      const made = await Promise.all(next.map((run) => attempt(executor, run, options)));
      if (signal.aborted) throw new Error('The check was interrupted.');
      trials.push(...made);
      await printLines(made.flatMap((own) => trialLines(own, readSteady(options))));
    }
  } finally {
    clearInterval(ticker);
    await executor.close();
  }
  const failed = trials.filter(({ error }) => error !== undefined).length;
  if (failed > 0) process.exitCode = 1;
  await printLines([
    '',
    ...(failed > 0 ? [`${failed} of ${trials.length} runs failed.`] : []),
    ...findings(trials, options),
    ...(sources.length > 0 ? [`Compared on resuming and between machines: ${listed(sources)}.`] : []),
    ...costLines(trials, options),
    ...forecast(trials.slice(0, TRUE_TRIALS), options, workers),
  ]);
}
