import { flatSettings } from '@simkrig/models';
import { createStudy, type StudyOptions } from '@simkrig/optimize';
import type { Moments } from '@simkrig/stats';
import { InputError } from '../errors.js';
import { idColumn, inputColumns } from '../study-file/columns.js';
import { loadStudyFile } from '../study-file/load.js';
import { nameKey } from '../table/cells.js';
import { count, LIMITS } from '../table/limits.js';
import { pointReader } from '../table/points.js';
import { readSummary, warnDropped } from '../table/pool.js';
import { findResponse, findSummary, isNamedBookkeeping } from '../table/roles.js';
import { findSeeds, seedReader } from '../table/seeds.js';
import { Table, type TableOptions } from '../table/table.js';
import { toCsv } from '../table/write.js';
import { note, warn, write } from '../terminal.js';

export interface SuggestFlags extends TableOptions {
  readonly count: number;
  readonly response?: string;
}

type Runs = NonNullable<StudyOptions['runs']>[number][];

/** The one column that is neither a variable, a constraint nor bookkeeping. */
function guessObjective(table: Table, known: readonly string[]): string {
  const taken = table.require(...known);
  const rest = table.columns.filter(
    (column) => !taken.includes(column) && !isNamedBookkeeping(column) && nameKey(column.name) !== 'error',
  );
  const means = rest.filter((column) => /\b(mean|avg|average)\b/.test(nameKey(column.name)));
  if (rest.length === 1 || means.length === 1) return (means[0] ?? rest[0]).name;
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

/** Past the table's rows, those that are dropped included, and past any ids that it has. */
function firstFreeId(table: Table, name: string): number {
  const column = table.find(name);
  let [rows, highest] = [0, -1];
  for (const { cells } of table.rows()) {
    rows++;
    highest = Math.max(highest, column ? Math.floor(Number(cells[column.index])) || 0 : -1);
  }
  return Math.max(rows, highest + 1);
}

async function readRuns(
  path: string,
  options: StudyOptions,
  flags: SuggestFlags,
): Promise<{ made: Runs; nextId: number }> {
  const inputs = inputColumns(options);
  const constrained = Object.keys(options.constraints ?? {});
  const known = [...inputs.map(({ name }) => name), ...constrained];
  const table = await Table.open(path, known, flags).catch((error: Error) =>
    error.message.startsWith(`${path} is empty`) ? undefined : Promise.reject(error),
  );
  const [firstRow] = table?.rows() ?? [];
  if (!table || !firstRow) return { made: [], nextId: 0 };
  const objective = flags.response ?? options.objective ?? guessObjective(table, known);
  const names = [options.objective ?? objective, ...constrained.filter((name) => name !== objective)];
  const response = findResponse(table, objective);
  const found = findSummary(table, response, {}, table.require(...known));
  if (found && constrained.length > 0)
    throw new InputError(`${path} has one row per point. With constraints, give one row per run.`);
  const { read, extra } = pointReader(table, inputs, [
    response.name,
    ...(found ? [found[0].name, found[2].name] : names.slice(1)),
  ]);
  const summary = found && { spread: extra[1], squared: found[1], count: extra[2] };
  const seeds =
    options.seeds === 'shared' && !summary ? findSeeds(table, table.require(...known)) : undefined;
  const seedOf = seeds && seedReader(seeds);
  const runs: Runs = [];
  const points = new Map<string, Runs[number]['point']>();
  const dropped: number[] = [];
  for (const row of table.rows()) {
    const values = extra.slice(0, names.length).map((column) => table.response(row, column));
    if (values.includes(undefined)) {
      dropped.push(row.number);
      continue;
    }
    const point = read(row);
    const key = JSON.stringify(point);
    if (!points.has(key) && points.set(key, point).size > LIMITS.points)
      throw new InputError(
        `${path} has more than ${count(LIMITS.points)} distinct points, which is the limit. Give a sample.`,
      );
    const numbers = values as number[];
    const outputs =
      constrained.length === 0 ? numbers[0] : Object.fromEntries(names.map((name, j) => [name, numbers[j]]));
    for (const value of summary ? runsLike(readSummary(table, row, numbers[0], summary)) : [outputs])
      runs.push({ point: points.get(key) ?? point, value, seed: seedOf?.(row) });
  }
  warnDropped(table, dropped.length, dropped[0], names.join('" or "'));
  const [idName] = idColumn(options, known);
  return { made: runs, nextId: idName ? firstFreeId(table, idName) : 0 };
}

export async function suggestCommand(
  studyPath: string,
  runsPath: string | undefined,
  flags: SuggestFlags,
): Promise<void> {
  const { options } = await loadStudyFile(studyPath);
  if (options.inputData)
    throw new InputError(
      'A table cannot carry the distributions that inputData draws. Use "simkrig optimize" for this study.',
    );
  const { made, nextId } =
    runsPath === undefined ? { made: [], nextId: 0 } : await readRuns(runsPath, options, flags);
  const left = options.budget - made.length;
  if (left < flags.count)
    warn(`The budget of ${options.budget} has ${Math.max(0, left)} runs left, so these go beyond it.`);
  // Certification needs to know which runs are fresh, which a table does not say.
  const study = createStudy({
    ...options,
    guarantee: undefined,
    budget: Math.max(left, flags.count),
    runs: [...(options.runs ?? []), ...made],
  });
  const names = inputColumns(options).map(({ name }) => name);
  const ids = idColumn(options, names);
  const next = study.ask(flags.count);
  const rows = next.map(({ id, point, seed }) => {
    const flat = flatSettings(point);
    return [...names.map((name) => flat[name]), ...ids.map(() => nextId + id), seed];
  });
  await write(toCsv([[...names, ...ids, 'seed'], ...rows]));
  if (next.length < flags.count) note(`Only ${next.length} more runs are worth making.`);
}
