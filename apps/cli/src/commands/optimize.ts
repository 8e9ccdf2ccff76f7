import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Progress, Result } from '@simkrig/optimize';
import { describeSettings, formatEstimate, formatValue, summarize } from '@simkrig/report/text';
import { fingerprint, queueExecutor, runStudy } from '@simkrig/runner';
import { saveFile } from '../files.js';
import { loadStudyFile } from '../study-file/load.js';
import { identityOf, localExecutor, revisionOf } from '../study-file/simulator.js';
import { align, interruption, note, printJSON, printLines, showStatus, warn } from '../terminal.js';
import { runsCsv } from './runs.js';

export interface OptimizeFlags {
  readonly out?: string;
  readonly workers?: number;
  readonly redis?: string;
  readonly json?: boolean;
}

function progressLine(): (progress: Progress) => void {
  let shown = 0;
  return ({ used, budget, failed, best, mean }) => {
    if (shown === 0 && used > 0) note(`Resuming with ${used} of ${budget} runs done.`);
    if (Date.now() - shown < 100) return;
    shown = Date.now();
    const leader =
      best && mean !== undefined ? `, best ${formatValue(mean)} at ${describeSettings(best)}` : '';
    showStatus(
      `${Math.floor((100 * used) / budget)}%  ${used} of ${budget} runs${failed > 0 ? `, ${failed} failed` : ''}${leader}`,
    );
  };
}

function resultLines(result: Result): string[] {
  const { heading, findings } = summarize(result);
  if (result.goal === 'predict') return [heading, ...findings];
  const settings = align(Object.entries(result.best).map(([name, value]) => [name, formatValue(value)]));
  const others = align(
    result.runnersUp
      .slice(0, 3)
      .map((other) => [formatEstimate(other.mean, other.interval), describeSettings(other.point)]),
  );
  return [heading, ...settings, '', ...findings, ...(others.length > 0 ? ['', 'Runners-up', ...others] : [])];
}

export async function optimizeCommand(
  path: string,
  { out, workers, redis, json }: OptimizeFlags,
): Promise<void> {
  const file = await loadStudyFile(path);
  const { options } = file;
  const identity = identityOf(file);
  const signal = interruption();
  const slots = workers ?? availableParallelism();
  if (options.batch === undefined && (redis || slots > 8))
    note(`To keep ${redis ? 'all' : slots} workers busy, set "batch" in the study file to their number.`);
  const study = await runStudy(options, {
    executor: redis
      ? (session) =>
          queueExecutor({ url: redis, study: fingerprint({ options, identity }), session, onWarning: warn })
      : localExecutor(file, slots),
    folder: out,
    identity,
    revision: revisionOf(file),
    retries: file.simulator?.retries,
    signal,
    onProgress: progressLine(),
    onWarning: warn,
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
  saveFile(join(out, 'result.json'), `${JSON.stringify(result, null, 2)}\n`);
  saveFile(join(out, 'runs.csv'), runsCsv(study, options));
  if (!study.done) return;
  saveFile(join(out, 'model.json'), JSON.stringify(study.model()));
  note(`Saved result.json, runs.csv and model.json in ${out}.`);
}
