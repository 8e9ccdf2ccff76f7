// A study's earlier runs, from a table.
import { neededOutputs, type StudyOptions } from '@simkrig/optimize';
import type { Moments } from '@simkrig/stats';
import {
  account,
  type Column,
  count,
  dropMissing,
  EmptyTableError,
  findResponse,
  findSeeds,
  findSummary,
  isFilled,
  isNamedBookkeeping,
  LIMITS,
  leaveOutSummaryRows,
  nameKey,
  openByRun,
  pointReader,
  profileColumns,
  type Row,
  RUN_DETAILS,
  type RunTableOptions,
  readSummary,
  responseNames,
  seedReader,
  type Table,
  textOf,
  warnDropped,
} from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { note, warn } from '../terminal.js';
import { drawColumns, drawnColumns, idColumn, inputColumns, outputColumn } from './columns.js';
import { drawnValue } from './data-tables.js';
import { checkDrawnValues } from './drawn-runs.js';

type Runs = NonNullable<StudyOptions['runs']>[number][];

/** The one column that is neither a variable, a constraint nor bookkeeping. */
function guessObjective(table: Table, known: readonly string[], details: readonly string[]): string {
  // runs.csv has "run seed" and the like where a variable has the plain name.
  const renamed = [...RUN_DETAILS, 'id', 'seconds', 'host'].map((name) => `run ${name}`);
  const taken = [...table.require(...known), ...[...details, ...renamed].map((name) => table.find(name))];
  const rest = table.columns.filter(
    (column) => !taken.includes(column) && !isNamedBookkeeping(column) && nameKey(column.name) !== 'error',
  );
  const means = rest.filter((column) => /\b(mean|avg|average)\b/.test(nameKey(column.name)));
  if (rest.length === 1 || means.length === 1) {
    const { name } = means[0] ?? rest[0];
    return table.columns.find((column) => outputColumn(column.name) === name)?.name ?? name;
  }
  const found =
    rest.length === 0
      ? 'no column of results'
      : `several columns that could be the result: ${rest.map(({ name }) => name).join(', ')}`;
  throw new InputError(
    `${table.path} has ${found}. Name it with --response, or as "objective" in the study file.`,
  );
}

/** Evenly spread values with exactly this count, mean and variance. */
function runsLike({
  count: size,
  mean,
  sumOfSquares,
}: Pick<Moments, 'count' | 'mean' | 'sumOfSquares'>): number[] {
  if (size > LIMITS.rows)
    throw new InputError(`One row stands for ${size} runs; the limit is ${count(LIMITS.rows)}.`);
  const step = size > 1 ? Math.sqrt((12 * sumOfSquares) / (size ** 3 - size)) : 0;
  return Array.from({ length: size }, (_, i) => mean + step * (i - (size - 1) / 2));
}

/** A mark such as NA in an output, or an error beside an empty one, is a failure. Otherwise the run is still out. */
function hasFailed({ cells }: Row, lacking: readonly Column[], error: Column | undefined): boolean {
  return [...lacking, ...(error ? [error] : [])].some(({ index }) => isFilled(cells[index]));
}

function noteUnfinished(runs: Runs): void {
  const [failed, pending] = [runs.filter((run) => run.error), runs.filter((run) => run.pending)].map(
    ({ length }) => length,
  );
  if (failed > 0)
    note(
      `${count(failed)} failed ${failed === 1 ? 'run is' : 'runs are'} marked NA or the like. The search keeps away from there.`,
    );
  if (pending > 0)
    note(
      `${count(pending)} ${pending === 1 ? 'run has' : 'runs have'} an empty result, and so ${pending === 1 ? 'is' : 'are'} taken to be still out. Write NA for one that failed.`,
    );
}

/** A region's first limit stands in for its objective. */
const namesObjective = ({ objective, objectives, goal }: StudyOptions): boolean =>
  objective !== undefined || objectives !== undefined || goal === 'region';

/** The table with one row for each run, and a column for each output that the study needs. */
export function openStudyRuns(
  path: string,
  options: StudyOptions,
  flags: RunTableOptions & { readonly response?: string },
): Promise<Table> {
  const hasObjective = namesObjective(options) || flags.response !== undefined;
  const outputs = hasObjective
    ? [flags.response ?? [], neededOutputs(options)].flat().flatMap(responseNames)
    : [];
  return openByRun(path, { outputs, inputs: inputColumns(options).map(({ name }) => name) }, flags);
}

interface TableRuns {
  readonly made: Runs;
  /** It is past the table's rows, and past any ids that it has. */
  readonly nextId: number;
  readonly objective?: string;
}

/** An empty file has no runs. */
export async function readRuns(
  path: string,
  options: StudyOptions,
  flags: RunTableOptions & { readonly response?: string },
): Promise<TableRuns> {
  const table = await openStudyRuns(path, options, flags).catch((error) =>
    error instanceof EmptyTableError ? undefined : Promise.reject(error),
  );
  return table ? runsIn(table, options, { response: flags.response }) : { made: [], nextId: 0 };
}

/** `whole` are the options with any variables that the table lacks. */
export function runsIn(
  table: Table,
  options: StudyOptions,
  { response: chosen, whole = options }: { readonly response?: string; readonly whole?: StudyOptions },
): TableRuns {
  const { path } = table;
  const inputs = inputColumns(options);
  const needed = neededOutputs(whole);
  // The first is the objective, or one that its formula uses.
  const first = namesObjective(options) ? needed[0] : undefined;
  const others = first === undefined ? needed : needed.slice(1);
  const known = [...inputs.map(({ name }) => name), ...others];
  const [firstRow] = table.rows();
  if (!firstRow) return { made: [], nextId: 0 };
  table.doubts.forEach(warn);
  const objective =
    chosen ?? first ?? guessObjective(table, known, [...drawColumns(options), ...drawnColumns(options)]);
  const names = [first ?? objective, ...others.filter((name) => name !== (first ?? objective))];
  const columnOf = (name: string): string => table.find(outputColumn(name))?.name ?? name;
  const response = findResponse(table, columnOf(objective));
  const taken = table.require(...inputs.map(({ name }) => name), ...others.map(columnOf));
  const found = findSummary(table, response, {}, taken);
  if (found && (others.length > 0 || options.risk || options.derived))
    throw new InputError(
      `${path} has one row per point. With constraints, objectives, derived or risk, give one row per run.`,
    );
  leaveOutSummaryRows(
    table,
    response,
    taken.filter((_, j) => inputs[j] && 'levels' in inputs[j]),
  );
  const { read, columns, extra } = pointReader(table, inputs, [
    response.name,
    ...(found ? [found.spread.name, found.count.name] : names.slice(1).map(columnOf)),
  ]);
  const outputs = extra.slice(0, names.length);
  const summary = found && { spread: extra[1], kind: found.kind, count: extra[2] };
  const parameters = drawnColumns(options).flatMap((name) =>
    profileColumns(table, [table.find(name) ?? []].flat()).map((column) => ({ name, column })),
  );
  const parametersIn = (row: Row): object =>
    Object.fromEntries(
      parameters
        .filter(({ column }) => isFilled(row.cells[column.index]))
        .map(({ name, column }) => [name, drawnValue(table, row, column)]),
    );
  const seeds = summary ? undefined : findSeeds(table, taken);
  const seedOf = seeds && seedReader(seeds);
  const [ids] = idColumn(options, known).map((name) => table.find(name));
  const [draws, drawn] = drawColumns(options).map((name) => table.find(name));
  if (options.inputData && !draws)
    note(`${path} has no column "draw", so its runs are taken to have resampled the observations.`);
  const errors =
    table.find('run error') ??
    [table.find('error')].find((own) => ![...taken, response].some(({ index }) => index === own?.index));
  const made: Runs = [];
  const points = new Map<string, Runs[number]['point']>();
  let [rows, highestId] = [0, -1];
  for (const row of table.rows()) {
    rows++;
    if (ids) highestId = Math.max(highestId, Math.floor(Number(row.cells[ids.index])) || 0);
    const values = outputs.map((column) => table.response(row, column));
    const lacking = outputs.filter((_, j) => values[j] === undefined);
    if (lacking.length > 0 && !columns.every(({ index }) => isFilled(row.cells[index]))) {
      dropMissing(table, row, response.name);
      continue;
    }
    const own = read(row);
    const key = JSON.stringify(own);
    if (!points.has(key) && points.set(key, own).size > LIMITS.points)
      throw new InputError(
        `${path} has more than ${count(LIMITS.points)} distinct points, which is the limit. Give a sample.`,
      );
    const draw =
      draws && isFilled(row.cells[draws.index]) ? Number(textOf(row.cells[draws.index])) : undefined;
    const point = parameters.length > 0 ? { ...own, ...parametersIn(row) } : (points.get(key) ?? own);
    const run = { point, seed: seedOf?.(row), draw };
    const hasSome = lacking.length > 0 && lacking.length < outputs.length && !hasFailed(row, lacking, errors);
    if (hasSome) {
      const given = names.map((name, j) => [name, values[j]]).filter(([, value]) => value !== undefined);
      made.push({ ...run, value: Object.fromEntries(given) });
      continue;
    }
    if (lacking.length > 0) {
      made.push({
        ...run,
        ...(hasFailed(row, lacking, errors) ? { error: `row ${row.number}` } : { pending: true }),
      });
      continue;
    }
    const numbers = values as number[];
    const outcome =
      others.length === 0 && !options.derived
        ? numbers[0]
        : Object.fromEntries(names.map((name, j) => [name, numbers[j]]));
    for (const value of summary ? runsLike(readSummary(table, row, numbers[0], summary)) : [outcome])
      made.push({ ...run, value, ...(summary && { id: made.length }) });
  }
  account(table, {
    inputs: columns,
    others: [...extra, seeds, ids, draws, drawn, ...parameters.map(({ column }) => column)],
    areChosen: true,
  });
  checkDrawnValues(made, options, path);
  warnDropped(table, response.name);
  noteUnfinished(made);
  return { made, nextId: Math.max(rows, highestId + 1), objective };
}
