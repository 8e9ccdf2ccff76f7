// What `optimize`, `calibrate` and `compare` share: running a study file to its end, with a line of progress.
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import type { Progress } from '@simkrig/optimize';
import { describeSettings, formatValue } from '@simkrig/report/text';
import {
  fingerprint,
  OutageError,
  type QuestionName,
  questionName,
  queueExecutor,
  readFolder,
  readStatus,
  runStudy,
  SimulatorChangedError,
  type Status,
} from '@simkrig/runner';
import { InputError } from '../errors.js';
import { checkFolder, hasResult } from '../folder/out-folder.js';
import { noteChange } from '../folder/stale-files.js';
import type { AnyStudy } from '../questions/question.js';
import { checkQuestion, linesOf, questionOf } from '../questions/questions.js';
import { localExecutor } from '../study-file/executor.js';
import { loadStudyFile } from '../study-file/load.js';
import { identityOf } from '../study-file/simulator.js';
import { watchSources } from '../study-file/sources.js';
import type { StudyFile } from '../study-file/study-file.js';
import {
  formatDuration,
  interruption,
  note,
  printJSON,
  printLines,
  statusReporter,
  warn,
} from '../terminal.js';
import { runsDone } from './status.js';

export interface RunFlags {
  readonly out?: string;
  readonly workers?: number;
  readonly redis?: string;
  readonly json?: boolean;
  readonly retryFailed?: boolean;
  readonly earlierRuns?: 'keep' | 'set-aside';
  readonly recheck?: number;
}

function resumptionNote(): (progress: Progress) => void {
  let isFirst = true;
  return (progress) => {
    if (isFirst && progress.used > 0)
      note(`Resuming with ${runsDone(progress, progress.secondsLeft !== undefined)} done.`);
    isFirst = false;
  };
}

function statusLine(isTimed: boolean): (status: Status) => void {
  const show = statusReporter();
  return ({ used, spent, budget, failed, running, workers, secondsLeft, best, mean }) => {
    const parts = [
      runsDone({ used, spent, budget }, isTimed),
      failed > 0 && `${failed} failed`,
      `${running} running`,
      `${workers} ${workers === 1 ? 'worker' : 'workers'}`,
      secondsLeft !== undefined && `${formatDuration(secondsLeft)} left`,
    ];
    const leader =
      best && mean !== undefined ? `, best ${formatValue(mean)} at ${describeSettings(best)}` : '';
    show(parts.filter(Boolean).join(', '), leader);
  };
}

export async function runCommand(name: QuestionName, path: string, flags: RunFlags): Promise<void> {
  const file = await loadStudyFile(path);
  checkQuestion(name, file);
  await runFile(file, flags);
}

export async function runFile(
  file: StudyFile,
  { out, workers, redis, retryFailed, earlierRuns, recheck, json }: RunFlags,
): Promise<void> {
  const { save } = questionOf(file.options);
  const needsFolder = (retryFailed && '--retry-failed') || (earlierRuns && '--earlier-runs');
  if (needsFolder && !out) throw new InputError(`${needsFolder} needs the --out folder of the study.`);
  if (out) checkFolder(out, file);
  const { options, simulator, earlierValues } = file;
  const identity = identityOf(file);
  const watch = watchSources(file);
  const slots = workers ?? availableParallelism();
  if (options.batch === undefined && questionName(options) === 'optimize' && (redis || slots > 8))
    note(`To keep ${redis ? 'all' : slots} workers busy, set "batch" in the study file to their number.`);
  const local = (): ReturnType<typeof localExecutor> => localExecutor(file, slots, out && join(out, 'runs'));
  const study: AnyStudy = await runStudy(options, {
    executor: redis
      ? (session) =>
          queueExecutor({
            url: redis,
            study: fingerprint({ options, identity }),
            session,
            sources: watch(),
            onWarning: warn,
          })
      : local,
    folder: out,
    studyFile: out && relative(out, file.path),
    identity,
    sources: watch(),
    watch,
    earlierRuns,
    earlierValues,
    recheck: recheck ?? simulator?.recheck,
    retries: simulator?.retries,
    retryFailed,
    patience: simulator?.patience,
    signal: interruption(),
    onProgress: resumptionNote(),
    onStatus: statusLine(options.time !== undefined),
    onWarning: warn,
    onNote: note,
    onChange: noteChange(out),
  }).catch((error) => {
    const stopped = error instanceof SimulatorChangedError && out && asStopped(out);
    if (stopped && hasResult(stopped)) save(stopped, options, out);
    throw withCure(error, out);
  });

  const { used, failed } = study.progress;
  if (!study.done) {
    process.exitCode = 1;
    note(
      `Interrupted after ${used} runs. ${out ? 'All are kept: the same command resumes.' : 'With --out DIR a study can be resumed.'}`,
    );
    if (!hasResult(study)) return;
  }
  const result = study.result();
  // The answer goes out first, so that a locked file cannot hide it. It is waited for last, since its reader may have gone.
  const printing = json ? printJSON(result) : printLines(linesOf(result, options));
  result.warnings.forEach(warn);
  const saved = out && save(study, options, out);
  await printing;
  if (out && failed > 0 && !retryFailed) note('--retry-failed makes the failed runs again.');
  if (saved) note(saved);
}

/** A study that ended short of its budget learns that only by planning again. */
function asStopped(out: string): ReturnType<typeof readFolder>['study'] {
  const { study } = readFolder(out);
  if (readStatus(out).state === 'finished') study.ask();
  return study;
}

function withCure(error: Error, out: string | undefined): Error {
  if (error instanceof SimulatorChangedError && !out)
    return new InputError(`${error.finding} Start the study again; with --out DIR its runs would be kept.`);
  if (!(error instanceof OutageError)) return error;
  const cure = out
    ? 'Its failures have cost no budget: once it is back, the same command resumes.'
    : 'With --out DIR a study can be resumed.';
  return new Error(`${error.message}\n${cure}`, { cause: error });
}
