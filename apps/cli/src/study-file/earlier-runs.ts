// The runs that a study file names: a table, or another study's folder.

import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { observedColumns } from '@simkrig/calibrate';
import type { EarlierRun, Point, StudyOptions } from '@simkrig/optimize';
import { readFolder } from '@simkrig/runner';
import { variablesOf } from '@simkrig/study/internal';
import {
  account,
  count,
  findSeeds,
  isFilled,
  isNamedBookkeeping,
  pointReader,
  profileColumns,
  RUN_DETAILS,
  seedReader,
  type Table,
} from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { note, warn } from '../terminal.js';
import { drawnColumns, inputColumns, outputColumn } from './columns.js';
import { isFolder, tableOptionsOf } from './data-tables.js';
import { checkSameDraws } from './drawn-runs.js';
import { openStudyRuns, runsIn } from './run-table.js';
import type { FileOptions, TableSource } from './study-file.js';

type Found = Pick<FileOptions, 'runs' | 'objective'>;

function lackingVariable(name: string, file: string): InputError {
  return new InputError(
    `The runs in ${file} have no "${name}". If it is a new variable, say what its value was in them, by adding "earlierValues": { ${JSON.stringify(name)}: VALUE } to the study.`,
  );
}

function ofFolder(file: string, own: FileOptions, values: Point): EarlierRun[] {
  const { study, options } = readFolder(file);
  const [space, theirs] = [own, options as StudyOptions].map(variablesOf);
  if (own.inputData || 'inputData' in options)
    throw new InputError(
      `The runs in ${file} cannot be shared, since each study draws its own inputData. Go on in that folder, or leave out "runs".`,
    );
  checkSameDraws(options as StudyOptions, own, file);
  const unknown = Object.keys(theirs).find((name) => !Object.hasOwn(space, name));
  if (unknown !== undefined)
    throw new InputError(
      `The runs in ${file} depend on "${unknown}", which is not in the space. To hold it fixed, add it with one value.`,
    );
  const lacking = Object.keys(space).find(
    (name) => !Object.hasOwn(theirs, name) && values[name] === undefined,
  );
  if (lacking !== undefined) throw lackingVariable(lacking, file);
  const all = [...(options.runs ?? []), ...study.runs()].map((run) => ({
    ...run,
    point: { ...values, ...run.point },
  }));
  const hasKnownLevels = ({ point }: { point: Point }): boolean =>
    inputColumns({ space }).every(
      (input) =>
        !('levels' in input) ||
        [point[input.name] ?? []].flat().every((level) => input.levels.includes(level)),
    );
  const runs = all.filter(hasKnownLevels);
  const dropped =
    runs.length < all.length
      ? `, and left out ${count(all.length - runs.length)} at levels that the space lacks`
      : '';
  note(`Read ${count(runs.length)} runs from ${file}${dropped}.`);
  return runs as EarlierRun[];
}

/** The options of the study that wrote this table, if it still lies in that study's folder. */
function writerOf(file: string): StudyOptions | undefined {
  if (basename(file) !== 'runs.csv' || !existsSync(join(dirname(file), 'journal.jsonl'))) return undefined;
  try {
    return readFolder(dirname(file)).options as StudyOptions;
  } catch {
    // The table is of use even if the journal cannot be opened.
    return undefined;
  }
}

/** The columns of numbers that are no settings, and say nothing about the run itself. */
function outputsIn(table: Table, options: FileOptions): string[] {
  const taken = [...inputColumns(options).map(({ name }) => name), ...drawnColumns(options), ...RUN_DETAILS];
  const others = table.columns.filter(
    (own) => !isNamedBookkeeping(own) && !taken.some((name) => table.find(name) === own),
  );
  return profileColumns(table, others).flatMap(({ name, categorical, empty }) =>
    categorical || empty ? [] : name,
  );
}

/** A row for each run, with a column for each of these outputs. */
function ofWideTable(table: Table, options: FileOptions, names: readonly string[]): EarlierRun[] {
  const { read, columns, extra } = pointReader(
    table,
    inputColumns(options),
    names.map((name) => table.find(outputColumn(name))?.name ?? name),
  );
  table.doubts.forEach(warn);
  const seeds = findSeeds(table, [...columns, ...extra]);
  const seedOf = seeds && seedReader(seeds);
  const runs = Array.from(table.rows(), (row): EarlierRun => {
    const values = extra.map((column) => table.response(row, column));
    const run = { point: read(row), seed: seedOf?.(row) };
    if (values.includes(undefined))
      return { ...run, error: `row ${row.number}`, pending: !row.cells.slice(columns.length).some(isFilled) };
    return { ...run, value: Object.fromEntries(names.map((name, j) => [name, values[j] as number])) };
  });
  account(table, { inputs: columns, others: [...extra, seeds], areChosen: true });
  return runs;
}

/** `values` are those of the variables that the runs lack. A table also settles the objective's name. */
export async function readEarlierRuns(
  source: TableSource,
  options: FileOptions,
  values: Point = {},
): Promise<Found> {
  const { file } = source;
  if (isFolder(file)) return { runs: ofFolder(file, options, values) };
  const writer = writerOf(file);
  if (writer) checkSameDraws(writer, options, file);
  const table = await openStudyRuns(file, options, tableOptionsOf(source));
  const isInTable = (name: string): boolean => Boolean(table.find(name) ?? table.find(`${name}[0]`));
  const variables = variablesOf(options);
  const absent = Object.keys(variables).filter((name) => !isInTable(name));
  const lacking = absent.find((name) => values[name] === undefined);
  if (lacking !== undefined) throw lackingVariable(lacking, file);
  const own = {
    ...options,
    ...{
      conditions: undefined,
      fidelity: undefined,
      scenarios: undefined,
      weights: undefined,
      over: undefined,
      constraints: undefined,
    },
    space: Object.fromEntries(Object.entries(variables).filter(([name]) => isInTable(name))),
  };
  const names = options.observed
    ? observedColumns(options.observed)
    : options.alternatives && outputsIn(table, own);
  const { made, objective } = names
    ? { made: ofWideTable(table, own, names), objective: undefined }
    : runsIn(table, own, { whole: options });
  const given = Object.fromEntries(absent.map((name) => [name, values[name]]));
  // Nobody is going to finish a run that has no result.
  const runs = made
    .filter(({ pending }) => !pending)
    .map(({ pending: _, ...run }) => ({ ...run, point: { ...run.point, ...given } }));
  return {
    runs,
    ...(objective !== undefined &&
      !options.objective &&
      !options.objectives &&
      options.goal !== 'region' && { objective }),
  };
}
