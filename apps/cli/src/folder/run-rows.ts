import { join } from 'node:path';
import { flatSettings, type NestedSettings } from '@simkrig/models';
import type { EarlierRun } from '@simkrig/optimize';
import { type RunDetails, readSetAside } from '@simkrig/runner';
import { csvPieces, RUN_DETAILS } from '@simkrig/tables/internal';
import { saveFile } from '../files.js';
import { drawnColumns, idColumn, inputColumns, outputColumn } from '../study-file/columns.js';
import type { FileOptions } from '../study-file/study-file.js';

type Timings = ReadonlyMap<number, Partial<RunDetails>>;

/** Its runs, and in a comparison the alternative that each is of. */
export interface HasRuns {
  runs(): Iterable<EarlierRun>;
  nameOf?(run: EarlierRun): string | undefined;
}

/** The runs that the study was given come first. They have no ids in it. */
export function* runRows(study: HasRuns, options: FileOptions, timings?: Timings): Generator<unknown[]> {
  const variables = [...inputColumns(options).map(({ name }) => name), ...drawnColumns(options)];
  const outputsOf = ({ value, outputs = value ?? {} }: EarlierRun): Record<string, unknown> =>
    typeof outputs === 'number'
      ? { [options.objective ?? 'value']: outputs }
      : flatSettings(outputs as NestedSettings);
  function* all(): Generator<EarlierRun> {
    for (const run of options.runs ?? []) if (!run.pending) yield { ...run, id: undefined };
    yield* study.runs();
  }
  const outputs = new Set<string>();
  for (const run of all()) for (const name in outputsOf(run)) outputs.add(name);
  const ids = idColumn(options, [...variables, ...outputs]);
  const details = RUN_DETAILS.map((name) => (variables.includes(name) ? `run ${name}` : name));
  const names = study.nameOf ? [variables.includes('alternative') ? 'run alternative' : 'alternative'] : [];
  const bookkeeping = [...ids, ...(timings ? ['run seconds', 'run host'] : []), ...details];
  yield [
    ...names,
    ...variables,
    ...[...outputs].map((name) =>
      [...names, ...variables, ...bookkeeping].includes(name) ? outputColumn(name) : name,
    ),
    ...bookkeeping,
  ];
  for (const run of all()) {
    const [point, values, timing] = [flatSettings(run.point), outputsOf(run), timings?.get(run.id ?? -1)];
    yield [
      ...names.map(() => study.nameOf?.(run)),
      ...variables.map((name) => point[name]),
      ...[...outputs].map((name) => values[name]),
      ...ids.map(() => run.id),
      ...(timings ? [timing?.seconds, timing?.host] : []),
      run.replication,
      Number.isFinite(run.seed) ? run.seed : undefined,
      run.error,
    ];
  }
}

/** Writes runs.csv, and after `changes` any runs that were set aside. Gives the names of the files. */
export function saveRuns(
  out: string,
  study: HasRuns,
  options: FileOptions,
  changes?: readonly string[],
): string[] {
  saveFile(join(out, 'runs.csv'), csvPieces(runRows(study, options)));
  const setAside = changes ? readSetAside(out) : [];
  if (setAside.length === 0) return ['runs.csv'];
  saveFile(
    join(out, 'runs-set-aside.csv'),
    csvPieces(runRows({ runs: () => setAside }, { ...options, runs: [] })),
  );
  return ['runs.csv', 'runs-set-aside.csv'];
}
