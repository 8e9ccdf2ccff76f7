import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { neededOutputs, type Progress, type Result } from '@simkrig/optimize';
import {
  describeSettings,
  formatEstimate,
  formatPercent,
  formatValue,
  summarize,
} from '@simkrig/report/text';
import { fingerprint, OutageError, queueExecutor, runStudy, type Status } from '@simkrig/runner';
import { InputError } from '../errors.js';
import { saveFile } from '../files.js';
import { localExecutor } from '../study-file/executor.js';
import { loadStudyFile } from '../study-file/load.js';
import { identityOf } from '../study-file/simulator.js';
import { revisionOf, sourcesOf } from '../study-file/sources.js';
import {
  align,
  formatDuration,
  interruption,
  note,
  printJSON,
  printLines,
  statusReporter,
  warn,
} from '../terminal.js';
import { frontCsv, frontLines } from './front.js';
import { furtherOutputs, modelFileOf } from './further-outputs.js';
import { runsCsv } from './runs.js';

export interface OptimizeFlags {
  readonly out?: string;
  readonly workers?: number;
  readonly redis?: string;
  readonly json?: boolean;
  readonly retryFailed?: boolean;
}

function resumptionNote(): (progress: Progress) => void {
  let isFirst = true;
  return ({ used, budget }) => {
    if (isFirst && used > 0) note(`Resuming with ${used} of ${budget} runs done.`);
    isFirst = false;
  };
}

function statusLine(): (status: Status) => void {
  const show = statusReporter();
  return ({ used, budget, failed, running, workers, secondsLeft, best, mean }) => {
    const parts = [
      `${used} of ${budget} runs`,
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

function resultLines(result: Result): string[] {
  const { heading, findings } = summarize(result);
  if (result.goal === 'predict') return [heading, ...findings];
  const settings = align(Object.entries(result.best).map(([name, value]) => [name, formatValue(value)]));
  const others = align(
    result.runnersUp
      .slice(0, 3)
      .map(({ mean, interval, point, feasibility }) => [
        result.derived && interval[0] === interval[1] ? formatValue(mean) : formatEstimate(mean, interval),
        ...(feasibility === undefined ? [] : [`${formatPercent(Math.min(feasibility, 0.999))} feasible`]),
        describeSettings(point),
      ]),
  );
  return [
    heading,
    ...settings,
    '',
    ...findings,
    ...frontLines(result),
    ...(others.length > 0 ? ['', 'Runners-up', ...others] : []),
  ];
}

export async function optimizeCommand(
  path: string,
  { out, workers, redis, json, retryFailed }: OptimizeFlags,
): Promise<void> {
  if (retryFailed && !out) throw new InputError('--retry-failed needs the --out folder of the study.');
  const file = await loadStudyFile(path);
  const { options } = file;
  const identity = identityOf(file);
  const sources = await sourcesOf(file);
  const signal = interruption();
  const slots = workers ?? availableParallelism();
  if (options.batch === undefined && (redis || slots > 8))
    note(`To keep ${redis ? 'all' : slots} workers busy, set "batch" in the study file to their number.`);
  const study = await runStudy(options, {
    executor: redis
      ? (session) =>
          queueExecutor({
            url: redis,
            study: fingerprint({ options, identity }),
            session,
            sources,
            onWarning: warn,
          })
      : localExecutor(file, slots, out && join(out, 'runs')),
    folder: out,
    identity,
    revision: revisionOf(file),
    retries: file.simulator?.retries,
    sources,
    retryFailed,
    patience: file.simulator?.patience,
    signal,
    onProgress: resumptionNote(),
    onStatus: statusLine(),
    onWarning: warn,
  }).catch((error) => {
    if (!(error instanceof OutageError)) throw error;
    const cure = out
      ? 'Its failures have cost no budget: once it is back, the same command resumes.'
      : 'With --out DIR a study can be resumed.';
    throw new Error(`${error.message}\n${cure}`, { cause: error });
  });

  if (!study.done) {
    process.exitCode = 1;
    note(
      `Interrupted after ${study.progress.used} runs. ${out ? 'All are kept: the same command resumes.' : 'With --out DIR a study can be resumed.'}`,
    );
    if (study.progress.used === study.progress.failed) return;
  }
  const result = study.result();
  await (json ? printJSON(result) : printLines(resultLines(result)));
  result.warnings.forEach(warn);
  if (!out) return;
  if (result.failed > 0 && !retryFailed) note('--retry-failed makes the failed runs again.');
  saveFile(join(out, 'result.json'), `${JSON.stringify(result, null, 2)}\n`);
  saveFile(join(out, 'runs.csv'), runsCsv(study, options));
  if (result.front) saveFile(join(out, 'front.csv'), frontCsv(result));
  if (!study.done) return;
  saveFile(join(out, 'model.json'), JSON.stringify(study.model()));
  const modelled = new Set([...furtherOutputs(result), ...neededOutputs(options)]);
  const further = [...modelled].filter((name) => name !== result.objective);
  for (const name of further) saveFile(join(out, modelFileOf(name)), JSON.stringify(study.model(name)));
  note(`Saved result.json, runs.csv${result.front ? ', front.csv' : ''} and model.json in ${out}.`);
  if (further.length > 0)
    note(`The models of the other outputs are there too: ${further.map(modelFileOf).join(', ')}.`);
}
