import { join } from 'node:path';
import type { Calibration, CalibrationStudy } from '@simkrig/calibrate';
import { flatSettings } from '@simkrig/models';
import { summarizeCalibration } from '@simkrig/report/text';
import { InputError } from '../errors.js';
import { saveFile } from '../files.js';
import { loadStudyFile } from '../study-file/load.js';
import { csvPieces } from '../table/write.js';
import { align, printJSON, printLines, warn } from '../terminal.js';
import { type RunFlags, runFile } from './run-file.js';
import { saveRuns } from './runs.js';

function posteriorCsv({ samples }: Calibration): Iterable<string> {
  const rows = samples.map((sample) => flatSettings(sample));
  return csvPieces([Object.keys(rows[0]), ...rows.map(Object.values)]);
}

export async function calibrateCommand(path: string, flags: RunFlags): Promise<void> {
  const file = await loadStudyFile(path);
  if (!file.options.observed)
    throw new InputError(
      `${path} has no "observed". Add what the real system did, such as "observed": { "peak": 232 }.`,
    );
  await runFile<CalibrationStudy>(file, flags, {
    save(study, out) {
      const result = study.result();
      saveFile(join(out, 'result.json'), `${JSON.stringify(result, null, 2)}\n`);
      saveFile(join(out, 'posterior.csv'), posteriorCsv(result));
      saveRuns(out, study, file.options, result.changes);
      return `Saved result.json, posterior.csv and runs.csv in ${out}.`;
    },
    async print(study) {
      const result = study.result();
      const { heading, table, findings } = summarizeCalibration(result);
      await (flags.json ? printJSON(result) : printLines([heading, ...align(table), '', ...findings]));
      result.warnings.forEach(warn);
    },
  });
}
