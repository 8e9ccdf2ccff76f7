// What the real system did, from a table.
import type { Observation, Observed } from '@simkrig/calibrate';
import {
  account,
  isTimeName,
  leaveOutSummaryRows,
  nameKey,
  profileColumns,
  readSeries,
  type SeriesOptions,
  Table,
} from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { aloud } from '../terminal.js';
import { openAt, readSample } from './data-tables.js';
import type { TableSource } from './study-file.js';

type Described = Exclude<Observation, number | readonly unknown[]>;

export interface ObservedColumn extends TableSource, SeriesOptions, Omit<Described, 'value'> {
  readonly column?: string;
}

export async function readObservedColumn(name: string, given: ObservedColumn): Promise<Observation> {
  const { column = name, rows, sd, runs, from, step } = given;
  if (rows === 'runs') {
    const value = await readSample(given, column);
    if (value.length === 0) throw new InputError(`${given.file} has no values under "${column}".`);
    return { value, rows, sd, runs };
  }
  const { table, profile } = await openAt(given, column);
  const { rows: steps, times = given.times, timeColumn } = readSeries(table, [profile], given);
  account(table, { inputs: [], others: [profile, timeColumn], areChosen: true });
  const value = steps.flat();
  return { value: value.length === 1 ? (value[0] ?? value) : value, sd, runs, times, from, step };
}

/** A row for each observed value, under `name` and `value`. A name that comes again is a series. */
function readListed(table: Table): Observed {
  const [name, value] = table.require('name', 'value');
  const [ofValue, ...further] = profileColumns(table, [
    value,
    ...['sd', 'runs'].flatMap((own) => table.find(own) ?? []),
  ]);
  const [ofSd, ofRuns] = ['sd', 'runs'].map((own) => further.find((column) => nameKey(column.name) === own));
  const timeColumn = table.columns.find((column) => isTimeName(column.name));
  if (timeColumn && table.sample.length > 1)
    table.warn(
      `The column "${timeColumn.name}" of ${table.path} is not used, so each name's rows are taken in their order, with none skipped. To use it, give each output a column of its own.`,
    );
  const observed = new Map<string, { value: (number | null)[]; sd: number[]; runs: number }>();
  for (const row of table.rows()) {
    const runs = (ofRuns && table.optionalNumber(row, ofRuns)) ?? 1;
    const own = observed.get(table.text(row, name)) ?? { value: [], sd: [], runs };
    if (ofRuns && runs !== own.runs)
      throw table.fault(
        row,
        ofRuns,
        `${runs} differs from the ${own.runs} of this series' first row. Make them the same.`,
      );
    own.value.push(table.response(row, ofValue) ?? null);
    own.sd.push((ofSd && table.optionalNumber(row, ofSd)) ?? 0);
    observed.set(table.text(row, name), own);
  }
  account(table, { inputs: [], others: [name, ofValue, ...further], areChosen: true });
  return Object.fromEntries(
    [...observed].map(([key, own]) => [
      key,
      own.value.length === 1 && own.value[0] !== null ? { ...own, value: own.value[0], sd: own.sd[0] } : own,
    ]),
  );
}

/** Either as `readListed` has it, or with a column for each output: one row has single values, and more are a series. */
export async function readObservedTable(file: string): Promise<Observed> {
  const table = await Table.open(file, [], aloud({}));
  if (table.find('name') && table.find('value')) return readListed(table);
  const isSeries = table.sample.length > 1;
  const outputs = profileColumns(table, table.columns).filter(
    ({ name, categorical, empty }) => !(categorical || empty || (isSeries && isTimeName(name))),
  );
  if (outputs.length === 0)
    throw new InputError(
      `${file} has no column of numbers. Give one for each observed output, under its name.`,
    );
  leaveOutSummaryRows(table, outputs[0]);
  const { rows, times, timeColumn } = readSeries(table, outputs, {});
  account(table, { inputs: [], others: [...outputs, timeColumn], areChosen: true });
  const observations = outputs.map(({ name }, j) => {
    const value = rows.map((row) => row[j]);
    return [name, times ? { value, times } : rows.length > 1 ? value : value[0]];
  });
  return Object.fromEntries(observations);
}
