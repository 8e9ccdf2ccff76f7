// The numbers that a study file takes from tables: observed inputs, and draws of parameters.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readStatus } from '@simkrig/runner';
import {
  account,
  dropMissing,
  isFilled,
  leaveOutSummaryRows,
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

export async function openAt(
  source: TableSource,
  column: string,
): Promise<{ table: Table; profile: Profile }> {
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
