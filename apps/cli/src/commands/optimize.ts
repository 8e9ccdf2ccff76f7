import { join } from 'node:path';
import { neededOutputs, type Result, type Study } from '@simkrig/optimize';
import {
  describeSettings,
  formatEstimate,
  formatPercent,
  formatValue,
  summarize,
} from '@simkrig/report/text';
import { InputError } from '../errors.js';
import { saveFile } from '../files.js';
import { loadStudyFile } from '../study-file/load.js';
import type { FileOptions } from '../study-file/study-file.js';
import { align, printJSON, printLines, warn } from '../terminal.js';
import { frontCsv, frontLines } from './front.js';
import { furtherOutputs, modelFileOf } from './further-outputs.js';
import { type RunFlags, runFile } from './run-file.js';
import { saveRuns } from './runs.js';
import { removeStale } from './stale-files.js';

export function resultLines(result: Result): string[] {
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

/** Says what it has saved. */
export function saveResults(study: Study, options: FileOptions, out: string): string {
  const result = study.result();
  const modelled = new Set([...furtherOutputs(result), ...neededOutputs(options)]);
  const further = [...modelled].filter((name) => name !== result.objective);
  const saved: string[] = [];
  function save(name: string, parts: string | Iterable<string>): void {
    saveFile(join(out, name), parts);
    saved.push(name);
  }
  save('result.json', `${JSON.stringify(result, null, 2)}\n`);
  saved.push(...saveRuns(out, study, options, result.changes));
  if (result.front) save('front.csv', frontCsv(result));
  if (study.done) {
    save('model.json', JSON.stringify(study.model()));
    for (const name of further) save(modelFileOf(name), JSON.stringify(study.model(name)));
  }
  removeStale(out, saved);
  if (!study.done) return '';
  const others =
    further.length > 0
      ? `\nThe models of the other outputs are there too: ${further.map(modelFileOf).join(', ')}.`
      : '';
  return `Saved result.json, runs.csv${result.front ? ', front.csv' : ''} and model.json in ${out}.${others}`;
}

export async function optimizeCommand(path: string, flags: RunFlags): Promise<void> {
  const file = await loadStudyFile(path);
  const ofCalibration = (['observed', 'priors', 'samples'] as const).find(
    (key) => file.options[key] !== undefined,
  );
  if (ofCalibration)
    throw new InputError(
      `${path} has "${ofCalibration}", which is for "simkrig calibrate". Use that command, or remove it.`,
    );
  await runFile<Study>(file, flags, {
    save: (study, out) => saveResults(study, file.options, out),
    async print(study) {
      const result = study.result();
      await (flags.json ? printJSON(result) : printLines(resultLines(result)));
      result.warnings.forEach(warn);
    },
  });
}
