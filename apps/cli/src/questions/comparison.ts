import { join } from 'node:path';
import type { Comparison, ComparisonStudy, OutputEstimate } from '@simkrig/compare';
import { summarizeComparison } from '@simkrig/report/text';
import type { Point } from '@simkrig/study';
import { csvPieces } from '@simkrig/tables/internal';
import { saveFile } from '../files.js';
import { saveRuns } from '../folder/run-rows.js';
import { removeStale } from '../folder/stale-files.js';
import { OF_COMPARISON } from '../study-file/load.js';
import { align } from '../terminal.js';
import type { Question } from './question.js';

const MOST_PRINTED = 15;

function comparisonLines(result: Comparison): string[] {
  const { heading, settings, tables, findings } = summarizeComparison(result, MOST_PRINTED);
  const all = Object.values(result.alternatives);
  const series = Object.keys(all[0].series ?? {});
  return [
    heading,
    ...align(settings),
    '',
    ...tables.flatMap(({ title, rows }) => [title, ...align(rows), '']),
    ...findings,
    ...(all.length > MOST_PRINTED
      ? [`The tables show ${MOST_PRINTED} of the ${all.length} alternatives. The full result has all.`]
      : []),
    ...(series.length > 0 ? [`The report plots ${series.join(', ')} step by step.`] : []),
  ];
}

/** A row for each output of each alternative, and for each step of a series. */
function* figureRows({ alternatives }: Comparison): Generator<unknown[]> {
  yield [
    'alternative',
    'output',
    'runs',
    'mean',
    'low',
    'high',
    'difference',
    'difference low',
    'difference high',
    'verdict',
  ];
  for (const [name, { runs, outputs, series = {} }] of Object.entries(alternatives)) {
    const steps = Object.entries(series).flatMap(([output, own]) =>
      own.flatMap((step, i): [string, OutputEstimate][] => (step ? [[`${output}[${i}]`, step]] : [])),
    );
    for (const [output, { mean, interval, difference }] of [...Object.entries(outputs), ...steps])
      yield [
        name,
        output,
        runs,
        mean,
        ...interval,
        difference?.mean,
        difference?.interval[0],
        difference?.interval[1],
        difference?.verdict,
      ];
  }
}

export const comparison: Question<ComparisonStudy<Point>> = {
  keys: OF_COMPARISON,
  refused: ['conditions'],
  resultKey: 'alternatives',
  lines: comparisonLines,
  save(study, options, out) {
    const result = study.result();
    saveFile(join(out, 'result.json'), `${JSON.stringify(result, null, 2)}\n`);
    saveFile(join(out, 'comparison.csv'), csvPieces(figureRows(result)));
    removeStale(out, ['result.json', 'comparison.csv', ...saveRuns(out, study, options, result.changes)]);
    return `Saved result.json, comparison.csv and runs.csv in ${out}.`;
  },
  particulars: () => ({ models: {}, forReport: {} }),
  page: (study, { labels }, frame, pages) =>
    pages.renderComparisonReport({ ...frame, result: { ...study.result(), labels } }),
  pageFromData: (result, _, frame, pages) => pages.renderComparisonReport({ ...frame, result }),
};
