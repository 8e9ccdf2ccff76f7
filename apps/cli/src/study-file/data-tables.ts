// The numbers that a study file takes from tables: observed inputs, observed outputs, and draws of parameters.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Observation, Observed } from '@simkrig/calibrate';
import { readStatus } from '@simkrig/runner';
import { Moments } from '@simkrig/stats';
import {
  account,
  dropMissing,
  isFilled,
  leaveOutSummaryRows,
  nameKey,
  type Profile,
  profileColumns,
  type Row,
  type RunTableOptions,
  Table,
  warnDropped,
} from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { aloud, warn } from '../terminal.js';
import type { TableSource } from './study-file.js';

/** Columns that say when a value of a series was observed. */
const TIME = /^(t|time|step|date|day|week|month|year|hour|minute|period)$/;

export const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

export function tableOptionsOf({ decimal, sheet, headerRow, encoding, steps }: TableSource): RunTableOptions {
  return aloud({
    decimal: decimal && (decimal === 'point' ? '.' : ','),
    sheet,
    headerRow,
    encoding,
    steps,
  } as const);
}

async function openAt(source: TableSource, column: string): Promise<{ table: Table; profile: Profile }> {
  const table = await Table.open(source.file, [column], tableOptionsOf(source));
  leaveOutSummaryRows(table, table.require(column)[0]);
  return { table, profile: profileColumns(table, table.require(column))[0] };
}

/** The values of a column, without those that are missing. */
export async function readSample(source: TableSource, column: string): Promise<number[]> {
  const { table, profile } = await openAt(source, column);
  const values: number[] = [];
  for (const row of table.rows()) {
    const value = table.optionalNumber(row, profile);
    if (value === undefined) dropMissing(table, row, profile.name);
    else values.push(value);
  }
  account(table, { inputs: [profile], areChosen: true });
  warnDropped(table, profile.name);
  return values;
}

export interface ObservedColumn extends TableSource {
  readonly column?: string;
  /** Whether the rows are the steps of one run, or are runs of their own. */
  readonly rows?: 'series' | 'runs';
  readonly sd?: number;
  readonly runs?: number;
}

export async function readObservedColumn(name: string, given: ObservedColumn): Promise<Observation> {
  const { column = name, rows, sd, runs } = given;
  if (rows === 'runs') {
    const { count, mean } = Moments.of(await readSample(given, column));
    if (count === 0) throw new InputError(`${given.file} has no values under "${column}".`);
    return { value: mean, runs: count * (runs ?? 1), sd: sd && sd / Math.sqrt(count) };
  }
  const { table, profile } = await openAt(given, column);
  const value = Array.from(table.rows(), (row) => table.response(row, profile) ?? null);
  account(table, { inputs: [], others: [profile], areChosen: true });
  return { value: value.length === 1 ? (value[0] ?? value) : value, sd, runs };
}

/** A row for each observed value, under `name` and `value`. A name that comes again is a series. */
function readListed(table: Table): Observed {
  const [name, value] = table.require('name', 'value');
  const [ofValue, ...further] = profileColumns(table, [
    value,
    ...['sd', 'runs'].flatMap((own) => table.find(own) ?? []),
  ]);
  const [ofSd, ofRuns] = ['sd', 'runs'].map((own) => further.find((column) => nameKey(column.name) === own));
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
    ({ name, categorical, empty }) => !(categorical || empty || (isSeries && TIME.test(nameKey(name)))),
  );
  if (outputs.length === 0)
    throw new InputError(
      `${file} has no column of numbers. Give one for each observed output, under its name.`,
    );
  leaveOutSummaryRows(table, outputs[0]);
  const rows = Array.from(table.rows(), (row) =>
    outputs.map((column) => table.response(row, column) ?? null),
  );
  account(table, { inputs: [], others: outputs, areChosen: true });
  return Object.fromEntries(
    outputs.map(({ name }, j) => [
      name,
      rows.length > 1 ? rows.map((row) => row[j]) : (rows[0][j] as number),
    ]),
  );
}

/** Puts `share[0]`, `share[1]` and so on back together. */
export function nested<Value>(flat: Readonly<Record<string, Value>>): Record<string, Value | Value[]> {
  const point = new Map<string, Value | Value[]>();
  for (const [column, value] of Object.entries(flat)) {
    const [, name, position] = /^(.+)\[(\d{1,3})\]$/.exec(column) ?? [];
    point.set(
      name ?? column,
      name === undefined
        ? value
        : Object.assign([point.get(name) ?? []].flat() as Value[], { [position]: value }),
    );
  }
  return Object.fromEntries(point);
}

/** The journal may have gone on since the result was written. */
function checkCurrent(folder: string, result: { used?: number; changes?: string[]; stopped?: string }): void {
  const status = existsSync(join(folder, 'journal.jsonl')) ? readStatus(folder) : undefined;
  if (status && status.changes.join() !== (result.changes ?? []).join())
    throw new InputError(
      `The calibration in ${folder} has been changed since its result was written. Run "simkrig calibrate" with that --out to its end first.`,
    );
  if (result.stopped === 'unfinished') warn(`The calibration in ${folder} is unfinished.`);
  else if (status && (status.used !== result.used || status.state === 'stopped'))
    warn(
      `The calibration in ${folder} has been taken further and is unfinished. These draws are of its first ${result.used} runs.`,
    );
}

/** A calibration's own result keeps each level's type, which a table does not. */
function drawsOfCalibration(folder: string): object[] {
  const path = join(folder, 'result.json');
  const result = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  const { samples, fits, changes = [], warnings = [] } = result;
  if (!Array.isArray(samples))
    throw new InputError(
      `${folder} has no result of a calibration. Run "simkrig calibrate" with that --out first.`,
    );
  if (fits === false)
    warn(
      `No parameters fitted the observations in ${folder}, so a decision from its draws is not to be trusted.`,
    );
  checkCurrent(folder, result);
  for (const doubt of warnings)
    if (changes.includes(doubt)) warn(`Of the calibration in ${folder}: ${doubt}`);
  return samples;
}

export function drawnValue(table: Table, row: Row, column: Profile): number | string | boolean {
  const text = column.categorical && isFilled(row.cells[column.index]) && table.text(row, column);
  if (text === false) return table.number(row, column);
  return /^(true|false)$/i.test(text) ? /t/i.test(text) : text;
}

/** From a calibration's folder, or from a table with a column for each parameter. */
export async function readDraws(source: TableSource): Promise<object[]> {
  if (isFolder(source.file)) return drawsOfCalibration(source.file);
  const [folder, ofResult] = [dirname(source.file), join(dirname(source.file), 'result.json')];
  if (
    basename(source.file) === 'posterior.csv' &&
    existsSync(ofResult) &&
    existsSync(join(folder, 'journal.jsonl'))
  )
    checkCurrent(folder, JSON.parse(readFileSync(ofResult, 'utf8')));
  const table = await Table.open(source.file, [], tableOptionsOf(source));
  const columns = profileColumns(table, table.columns).filter(({ empty }) => !empty);
  const draws = Array.from(table.rows(), (row) =>
    nested(Object.fromEntries(columns.map((column) => [column.name, drawnValue(table, row, column)]))),
  );
  account(table, { inputs: columns, areChosen: false });
  return draws;
}
