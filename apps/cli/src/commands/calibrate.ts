import { join } from 'node:path';
import type { Calibration, CalibrationStudy } from '@simkrig/calibrate';
import { flatSettings } from '@simkrig/models';
import { summarizeCalibration } from '@simkrig/report/text';
import { csvPieces } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { saveFile } from '../files.js';
import { loadStudyFile } from '../study-file/load.js';
import type { FileOptions } from '../study-file/study-file.js';
import { align, printJSON, printLines, warn } from '../terminal.js';
import { type RunFlags, runFile } from './run-file.js';
import { saveRuns } from './runs.js';
import { removeStale } from './stale-files.js';

function posteriorCsv({ samples }: Calibration): Iterable<string> {
  const rows = samples.map((sample) => flatSettings(sample));
  return csvPieces([Object.keys(rows[0]), ...rows.map(Object.values)]);
}

export function calibrationLines(result: Calibration): string[] {
  const { heading, table, findings } = summarizeCalibration(result);
  return [heading, ...align(table), '', ...findings];
}

/** Says what it has saved. */
export function saveCalibration(study: CalibrationStudy, options: FileOptions, out: string): string {
  const result = study.result();
  saveFile(join(out, 'result.json'), `${JSON.stringify(result, null, 2)}\n`);
  saveFile(join(out, 'posterior.csv'), posteriorCsv(result));
  removeStale(out, ['result.json', 'posterior.csv', ...saveRuns(out, study, options, result.changes)]);
  return `Saved result.json, posterior.csv and runs.csv in ${out}.`;
}

export async function calibrateCommand(path: string, flags: RunFlags): Promise<void> {
  const file = await loadStudyFile(path);
  if (!file.options.observed)
    throw new InputError(
      `${path} has no "observed". Add what the real system did, such as "observed": { "peak": 232 }.`,
    );
  await runFile<CalibrationStudy>(file, flags, {
    save: (study, out) => saveCalibration(study, file.options, out),
    async print(study) {
      const result = study.result();
      await (flags.json ? printJSON(result) : printLines(calibrationLines(result)));
      result.warnings.forEach(warn);
    },
  });
}
