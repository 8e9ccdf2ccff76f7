import { join } from 'node:path';
import type { Calibration, CalibrationStudy } from '@simkrig/calibrate';
import { flatSettings, type NestedSettings } from '@simkrig/models';
import { summarizeCalibration } from '@simkrig/report/text';
import { csvPieces } from '@simkrig/tables/internal';
import { saveFile } from '../files.js';
import { saveRuns } from '../folder/run-rows.js';
import { removeStale } from '../folder/stale-files.js';
import type { FileOptions } from '../study-file/study-file.js';
import { align } from '../terminal.js';
import type { Question } from './question.js';

const PRIOR_DRAWS = 4000;

function posteriorCsv({ samples }: Calibration): Iterable<string> {
  const rows = samples.map((sample) => flatSettings(sample));
  return csvPieces([Object.keys(rows[0]), ...rows.map(Object.values)]);
}

function calibrationLines(result: Calibration): string[] {
  const { heading, table, findings } = summarizeCalibration(result);
  return [heading, ...align(table), '', ...findings];
}

function saveCalibration(study: CalibrationStudy, options: FileOptions, out: string): string {
  const result = study.result();
  saveFile(join(out, 'result.json'), `${JSON.stringify(result, null, 2)}\n`);
  saveFile(join(out, 'posterior.csv'), posteriorCsv(result));
  removeStale(out, ['result.json', 'posterior.csv', ...saveRuns(out, study, options, result.changes)]);
  return `Saved result.json, posterior.csv and runs.csv in ${out}.`;
}

export const calibration: Question<CalibrationStudy> = {
  keys: ['observed', 'priors', 'samples'],
  refused: ['scenarios', 'conditions'],
  resultKey: 'samples',
  lack: 'Add what the real system did, such as "observed": { "peak": 232 }.',
  lines: calibrationLines,
  save: saveCalibration,
  particulars: (study) => ({ models: {}, forReport: { prior: study.prior(PRIOR_DRAWS) } }),
  page: (study, { labels }, frame, pages) =>
    pages.renderCalibrationReport({
      ...frame,
      result: { ...study.result(), labels },
      prior: study.prior(PRIOR_DRAWS),
    }),
  pageFromData: (result, { forReport }, frame, pages) =>
    pages.renderCalibrationReport({ ...frame, result, ...(forReport as { prior: NestedSettings[] }) }),
};
