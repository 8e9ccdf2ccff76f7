import type { Study, StudyOptions } from '@simkrig/optimize';
import { readStudy } from '@simkrig/runner';
import { RUN_DETAILS } from '../table/roles.js';
import { csvPieces } from '../table/write.js';
import { write } from '../terminal.js';

function* runRows(study: Study, { space }: StudyOptions): Generator<unknown[]> {
  const variables = Object.keys(space);
  const outputs = new Set<string>();
  for (const run of study.runs()) for (const name in run.outputs) outputs.add(name);
  yield [...variables, ...outputs, ...RUN_DETAILS];
  for (const run of study.runs()) {
    yield [
      ...variables.map((name) => run.point[name]),
      ...[...outputs].map((name) => run.outputs?.[name]),
      run.replication,
      run.seed,
      run.error,
    ];
  }
}

export function runsCsv(study: Study, options: StudyOptions): Iterable<string> {
  return csvPieces(runRows(study, options));
}

export async function runsCommand(folder: string): Promise<void> {
  const { study, options } = readStudy(folder);
  for (const piece of runsCsv(study, options)) await write(piece);
}
