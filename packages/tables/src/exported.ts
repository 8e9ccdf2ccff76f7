// A table of runs that simkrig wrote has the variables, then the outputs, then the details of each run.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { flatSettings } from '@simkrig/models';
import { textOf } from './cells.js';
import type { Column, Table } from './table.js';

/** Its last columns. With shared seeds an id comes before them. */
export const RUN_DETAILS: readonly string[] = ['replication', 'seed', 'error'];

/** The columns that are variables. Undefined if simkrig did not write the table. */
export function exportedVariables(table: Table, response: Column): Column[] | undefined {
  const details = table.columns.slice(-RUN_DETAILS.length);
  if (details.map(({ name }) => name).join() !== RUN_DETAILS.join()) return undefined;
  const before = table.columns.slice(0, table.columns.indexOf(response));
  if (before.length === 0) return undefined;
  return namedByResult(table, before) ?? shownByRows(table, before, details);
}

/** In a study's folder, its result names them. */
function namedByResult({ path }: Table, before: readonly Column[]): Column[] | undefined {
  try {
    const { best } = JSON.parse(readFileSync(join(dirname(path), 'result.json'), 'utf8'));
    const names = Object.keys(flatSettings(best));
    const first = before.slice(0, names.length);
    return first.map(({ name }) => name).join() === names.join() ? first : undefined;
  } catch {
    // There is no such file, or it is someone else's.
    return undefined;
  }
}

/** A failed run has no outputs, and a repeat has the variables of an earlier row. Each limits how many there can be. */
function shownByRows(
  table: Table,
  before: readonly Column[],
  [replication, , error]: readonly Column[],
): Column[] {
  let count = before.length;
  const firstRuns: string[][] = [];
  let points = new Set<string>();
  const keyOf = (cells: readonly string[]): string => cells.slice(0, count).join('\0');
  for (const row of table.rows()) {
    const cells = before.map(({ index }) => textOf(row.cells[index]));
    const limit = textOf(row.cells[error.index]) === '' ? -1 : cells.indexOf('');
    const isRepeat = textOf(row.cells[replication.index]) !== '0';
    const shared = isRepeat && !points.has(keyOf(cells)) ? longestShared(cells, firstRuns) : count;
    // A repeat that is like no earlier row follows runs from before the study, or rows that were taken out.
    const fewer = Math.min(limit > 0 ? limit : count, shared || count);
    if (!isRepeat || shared === 0) {
      firstRuns.push(cells);
      points.add(keyOf(cells));
    }
    if (fewer >= count) continue;
    count = fewer;
    points = new Set(firstRuns.map(keyOf));
  }
  return before.slice(0, count);
}

function longestShared(cells: readonly string[], others: readonly string[][]): number {
  const lengthWith = (other: readonly string[]): number => {
    const differing = cells.findIndex((cell, j) => cell !== other[j]);
    return differing < 0 ? cells.length : differing;
  };
  return others.reduce((most, other) => Math.max(most, lengthWith(other)), 0);
}
