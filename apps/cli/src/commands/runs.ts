import { join } from 'node:path';
import { flatSettings, type NestedSettings } from '@simkrig/models';
import type { EarlierRun, Study } from '@simkrig/optimize';
import { type RunDetails, readFolder } from '@simkrig/runner';
import { csvPieces, RUN_DETAILS } from '@simkrig/tables/internal';
import { saveFile } from '../files.js';
import { drawnColumns, idColumn, inputColumns, outputColumn } from '../study-file/columns.js';
import type { FileOptions } from '../study-file/study-file.js';
import { write } from '../terminal.js';

type Timings = ReadonlyMap<number, Partial<RunDetails>>;

/** `earlier` are the runs that the study was given. They have no ids in it. */
export function* runRows(
  own: () => Iterable<EarlierRun>,
  earlier: readonly EarlierRun[],
  options: FileOptions,
  timings?: Timings,
): Generator<unknown[]> {
  const variables = [...inputColumns(options).map(({ name }) => name), ...drawnColumns(options)];
  const outputsOf = ({ value, outputs = value ?? {} }: EarlierRun): Record<string, unknown> =>
    typeof outputs === 'number'
      ? { [options.objective ?? 'value']: outputs }
      : flatSettings(outputs as NestedSettings);
  function* all(): Generator<EarlierRun> {
    for (const run of earlier) if (!run.pending) yield { ...run, id: undefined };
    yield* own();
  }
  const outputs = new Set<string>();
  for (const run of all()) for (const name in outputsOf(run)) outputs.add(name);
  const ids = idColumn(options, [...variables, ...outputs]);
  const details = RUN_DETAILS.map((name) => (variables.includes(name) ? `run ${name}` : name));
  const bookkeeping = [...ids, ...(timings ? ['run seconds', 'run host'] : []), ...details];
  yield [
    ...variables,
    ...[...outputs].map((name) =>
      [...variables, ...bookkeeping].includes(name) ? outputColumn(name) : name,
    ),
    ...bookkeeping,
  ];
  for (const run of all()) {
    const [point, values, timing] = [flatSettings(run.point), outputsOf(run), timings?.get(run.id ?? -1)];
    yield [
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
  study: Pick<Study, 'runs'>,
  options: FileOptions,
  changes?: readonly string[],
): string[] {
  saveFile(join(out, 'runs.csv'), csvPieces(runRows(() => study.runs(), options.runs ?? [], options)));
  const setAside = changes ? readFolder(out).setAside : [];
  if (setAside.length === 0) return ['runs.csv'];
  saveFile(join(out, 'runs-set-aside.csv'), csvPieces(runRows(() => setAside, [], options)));
  return ['runs.csv', 'runs-set-aside.csv'];
}

export async function runsCommand(folder: string, { timing }: { timing?: boolean }): Promise<void> {
  const { study, options, details } = readFolder(folder);
  const given = options as FileOptions;
  for (const piece of csvPieces(
    runRows(() => study.runs(), given.runs ?? [], given, timing ? details : undefined),
  ))
    await write(piece);
}
