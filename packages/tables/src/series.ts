// The rows of a table as the steps of a series, with the time of each if a column has it.
import { isMissing, isWord, minutesOf, nameKey, numberOf, textOf } from './cells.js';
import { type DateOrder, datesOf } from './dates.js';
import { InputError } from './errors.js';
import { isBlank } from './layout/shape.js';
import { count } from './limits.js';
import { type Profile, profileColumns } from './profile.js';
import type { Column, Row, Table } from './table.js';

export interface SeriesOptions {
  /** The column of dates or times. With false, the rows are in order and none is skipped. Default: it is found. */
  readonly time?: string | false;
  readonly dates?: DateOrder;
}

export interface Series {
  /** For each step, a value of each column, or null. */
  readonly rows: (number | null)[][];
  /** Numbers, or ISO dates. */
  readonly times?: (number | string)[];
  readonly timeColumn?: Column;
}

const TIME =
  /^(t|time|step|date|day|week|month|year|hour|minute|period)( (no|nr|number|index))?( ?[([].*[)\]])?$/;
const DATED = /(^| )(dates?|datum|fecha|timestamp|datetime)( |$)/;
const MOST_ROWS = 100_000;
const ORDERS = ['day first', 'month first'] as const;

export const isTimeName = (name: string): boolean => TIME.test(nameKey(name));

/** Such as 8:30 or 08:30:00, in hours. */
const hoursOf = (text: string): number => minutesOf(text.split(':').length === 2 ? `${text}:00` : text) / 60;

/** Dates come before numbers, since a day's number may be that of its month. */
function timeColumnsIn(table: Table, outputs: readonly Column[]): Column[] {
  const all = [...table.columns, ...table.nameless.map((index) => ({ index, name: `column ${index + 1}` }))];
  const others = all.filter(({ index }) => !outputs.some((own) => own.index === index));
  const hasDates = (column: Column): boolean =>
    2 * table.sample.filter((row) => isDate(row[column.index], column)).length > table.sample.length;
  return [
    ...new Set([
      ...others.filter(hasDates),
      ...others.filter(({ name }) => isTimeName(name) || DATED.test(nameKey(name))),
    ]),
  ];
}

/** A bare number such as 20260131 is a date only under that name. */
function isDate(cell: Row['cells'][number] | undefined, { name }: Column): boolean {
  const text = textOf(cell);
  const mayBe = isWord(cell) || (DATED.test(nameKey(name)) && /^\d{8}$/.test(text));
  return mayBe && Object.values(datesOf(text)).some(Boolean);
}

function datesIn(table: Table, rows: readonly Row[], column: Column, given?: DateOrder): string[] {
  const texts = rows.map(({ cells }) => textOf(cells[column.index]));
  const readings = texts.map(datesOf);
  const orders = given ? [given] : ORDERS;
  const [first, second] = orders.filter((order) => readings.every((own) => own[order]));
  if (!first) {
    const at = Math.max(...orders.map((order) => readings.findIndex((own) => !own[order])));
    throw table.fault(
      rows[at],
      column,
      `"${texts[at].slice(0, 80)}" is not a date like the others. Correct it, or remove the row.`,
    );
  }
  const differing = second ? readings.findIndex((own) => own[first] !== own[second]) : -1;
  if (differing >= 0)
    throw table.fault(
      rows[differing],
      column,
      `"${texts[differing]}" is ambiguous: it could mean ${Object.values(readings[differing]).join(' or ')}. Write the year first, or give the observation its own "file" with "dates": "day first" or "month first".`,
    );
  return readings.map((own) => own[first] as string);
}

/** Undefined if the column does not hold times that can be read. */
function timesIn(
  table: Table,
  rows: readonly Row[],
  column: Column,
  order?: DateOrder,
): (number | string)[] | undefined {
  const cells = rows.map((row) => row.cells[column.index]);
  if (2 * cells.filter((cell) => isDate(cell, column)).length > cells.length)
    return datesIn(table, rows, column, order);
  if (!table.columns.includes(column)) return undefined;
  const [{ mark }] = profileColumns(table, [column]);
  const numbers = cells.map((cell) =>
    textOf(cell).includes(':') ? hoursOf(textOf(cell)) : numberOf(cell, mark),
  );
  const stray = numbers.findIndex(Number.isNaN);
  if (2 * numbers.filter(Number.isNaN).length > numbers.length) return undefined;
  if (stray < 0) return numbers;
  throw table.fault(
    rows[stray],
    column,
    `"${textOf(cells[stray]).slice(0, 80)}" is not a time like the others. Correct it, or remove the row.`,
  );
}

/** Numbers that go both up and down may be weeks that start over with the year, or no times at all. */
function canBeSorted(times: readonly (number | string)[]): boolean {
  if (new Set(times).size < times.length) return false;
  if (typeof times[0] === 'string') return true;
  const moves = times.slice(1).map((own, i) => Number(own) - Number(times[i]));
  if (moves.every((own) => own > 0) || moves.every((own) => own < 0)) return true;
  const sorted = times.map(Number).sort((a, b) => a - b);
  const span = sorted[sorted.length - 1] - sorted[0];
  return times.every(Number.isInteger) && !moves.some((own) => Math.abs(own) === span);
}

/** The rows that have no cell filled. An empty line among several columns only sets rows apart. */
function emptyRowsOf(table: Table, last: number): number[] {
  const { grid, headerRow, lowerRows, names } = table.layout;
  const empty: number[] = [];
  let number = 0;
  for (const cells of grid.rows()) {
    if (++number >= last) break;
    const isRow = names.length === 1 || cells.length > 1;
    if (number > Math.max(headerRow, ...lowerRows) + 1 && isRow && isBlank(cells)) empty.push(number);
  }
  return empty;
}

export function readSeries(
  table: Table,
  outputs: readonly Profile[],
  { time, dates }: SeriesOptions,
): Series {
  const valuesOf = (row: Row): (number | null)[] =>
    outputs.map((column) => table.response(row, column) ?? null);
  const all: Row[] = [];
  for (const row of table.rows())
    if (all.push(row) > MOST_ROWS)
      throw new InputError(
        `${table.path} has more than ${count(MOST_ROWS)} rows, which is the limit for a series. Sum or average it over longer steps.`,
      );
  const columns =
    time === false || all.length < 2
      ? []
      : time === undefined
        ? timeColumnsIn(table, outputs)
        : table.require(time);
  const readings = columns.map((column) => {
    const isIdle = (row: Row): boolean =>
      isMissing(textOf(row.cells[column.index])) && valuesOf(row).every((own) => own === null);
    const rows = all.filter((row) => !isIdle(row));
    return { column, rows, times: timesIn(table, rows, column, dates) };
  });
  const timed = readings.find(({ times }) => times && (time !== undefined || canBeSorted(times)));
  if (timed) {
    // A first row whose value is a word passes for one of units, unless it has a date.
    const { grid, lowerRows } = table.layout;
    for (const row of lowerRows)
      if (isDate(grid.sample()[row][timed.column.index], timed.column))
        valuesOf({ number: row + 1, cells: grid.sample()[row] });
    const kept = new Set(timed.rows.map(({ number }) => number));
    for (const row of table.rows()) if (!kept.has(row.number)) table.drop(row, 'no time and no value');
    return { rows: timed.rows.map(valuesOf), times: timed.times, timeColumn: timed.column };
  }
  if (readings.length > 0) refuseOrWarn(table, readings[0].column, readings[0].times, time !== undefined);
  const empty = emptyRowsOf(table, all.at(-1)?.number ?? 0);
  const isDoubleSpaced = all.length > 2 && all.slice(1).every(({ number }, i) => number > all[i].number + 1);
  const steps = [...all, ...(isDoubleSpaced ? [] : empty).map((number) => ({ number, cells: [] }))];
  return { rows: steps.sort((a, b) => a.number - b.number).map(valuesOf) };
}

function refuseOrWarn(table: Table, { name }: Column, times: Series['times'], isNamed: boolean): void {
  const problem = `The column "${name}" of ${table.path} ${times ? 'repeats or starts over' : 'has no dates or numbers that can be read'}`;
  const falls = times?.filter((own, i) => own < times[i - 1]).length ?? 0;
  const rises = times?.filter((own, i) => own > times[i - 1]).length ?? 0;
  const cure = 'Give it one date or number for each row, such as 2026-01-31';
  if (isNamed || falls > rises)
    throw new InputError(
      `${problem}, so the order of the rows is not clear. ${cure}, or put the oldest first and give the observation "time": false.`,
    );
  table.warn(
    `${problem}, so the rows are taken in their order, with none skipped. ${cure}, if that is wrong.`,
  );
}
