import { flatSettings } from '@simkrig/models';
import type { Study, StudyOptions } from '@simkrig/optimize';
import { type RunDetails, readStudy } from '@simkrig/runner';
import { idColumn, inputColumns } from '../study-file/columns.js';
import { RUN_DETAILS } from '../table/exported.js';
import { csvPieces } from '../table/write.js';
import { write } from '../terminal.js';

type Timings = ReadonlyMap<number, Partial<RunDetails>>;

function* runRows(study: Study, options: StudyOptions, timings?: Timings): Generator<unknown[]> {
  const variables = inputColumns(options).map(({ name }) => name);
  const outputs = new Set<string>();
  for (const run of study.runs()) for (const name in run.outputs) outputs.add(name);
  const ids = idColumn(options, [...variables, ...outputs]);
  yield [...variables, ...outputs, ...ids, ...(timings ? ['run seconds', 'run host'] : []), ...RUN_DETAILS];
  for (const run of study.runs()) {
    const point = flatSettings(run.point);
    yield [
      ...variables.map((name) => point[name]),
      ...[...outputs].map((name) => run.outputs?.[name]),
      ...ids.map(() => run.id),
      ...(timings ? [timings.get(run.id)?.seconds, timings.get(run.id)?.host] : []),
      run.replication,
      run.seed,
      run.error,
    ];
  }
}

export function runsCsv(study: Study, options: StudyOptions, timings?: Timings): Iterable<string> {
  return csvPieces(runRows(study, options, timings));
}

export async function runsCommand(folder: string, { timing }: { timing?: boolean }): Promise<void> {
  const { study, options, details } = readStudy(folder);
  for (const piece of runsCsv(study, options, timing ? details : undefined)) await write(piece);
}
