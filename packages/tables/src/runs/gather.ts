// Gathers the rows of each run into one.
import { type Cell, flagOf, isMissing, minutesOf, numberOf, textOf } from '../cells.js';
import { LIMITS } from '../limits.js';
import type { Profile } from '../profile.js';
import type { Column, Row, Table } from '../table.js';

export interface Run {
  readonly id: string;
  readonly point: string;
  readonly firstStep: number;
  last: Row;
  step: number;
  rows: number;
  /** For each averaged column, over the rows that count. A cell that is no number is kept, to be refused later. */
  sums: { total: number; count: number; stray?: Cell }[];
}

export interface Structure {
  readonly run?: Column;
  readonly step?: Column;
  readonly inputs?: readonly Column[];
}

export interface Gathered {
  readonly runs: readonly Run[];
  /** The positions of the columns that vary within a run. */
  readonly varying: ReadonlySet<number>;
}

/** Of the runs, so many must be alike for that to be the table's form. */
const MOST_RUNS = 0.8;

export const isCommon = (runs: readonly Run[], has: (run: Run) => boolean): boolean =>
  runs.filter(has).length >= MOST_RUNS * runs.length;

export const longestOf = (runs: readonly Run[]): number =>
  runs.reduce((longest, { rows }) => Math.max(longest, rows), 0);

function addTo(sum: Run['sums'][number], cell: Cell | undefined, { mark }: Profile): void {
  const text = textOf(cell);
  const plain = flagOf(text) ?? numberOf(cell, mark);
  const value = Number.isNaN(plain) ? minutesOf(text) : plain;
  if (Number.isFinite(value)) [sum.total, sum.count] = [sum.total + value, sum.count + 1];
  else if (!isMissing(text)) sum.stray = cell;
}

/** A run ends where its inputs change or its step goes back, since its number may be used again. */
export function runsIn(
  table: Table,
  { run, step, inputs = [] }: Structure,
  averaged: readonly Profile[],
  steps: 'last' | 'mean' | undefined,
): Gathered | undefined {
  const [runs, open, varying] = [[] as Run[], new Map<string, Run>(), new Set<number>()];
  const settings = inputs.filter((input) => input !== step);
  for (const row of table.rows()) {
    const id = run ? textOf(row.cells[run.index]) : '';
    const point = settings.map(({ index }) => row.cells[index]).join('\0');
    const cell = step ? row.cells[step.index] : row.number;
    const at = numberOf(cell, String(cell).includes(',') ? ',' : '.');
    let own = open.get(`${id}\0${point}`);
    if (!own || !(at >= own.step)) {
      own = { id, point, firstStep: step ? at : 0, last: row, step: Number.NaN, rows: 0, sums: [] };
      if (runs.push(own) > LIMITS.pairedRows) return undefined;
      open.set(`${id}\0${point}`, own);
    }
    for (const { index } of table.columns) if (row.cells[index] !== own.last.cells[index]) varying.add(index);
    if (own.rows++ === 0 || (steps !== 'mean' && at > own.step))
      own.sums = averaged.map(() => ({ total: 0, count: 0 }));
    for (const [j, column] of averaged.entries()) addTo(own.sums[j], row.cells[column.index], column);
    [own.last, own.step] = [row, at];
  }
  return { runs, varying };
}

function rowOf({ last, sums }: Run, averaged: readonly Profile[], varying: ReadonlySet<number>): Cell[] {
  const cells = [...last.cells];
  for (const [j, { index }] of averaged.entries()) {
    const { total, count: values, stray } = sums[j];
    if (varying.has(index)) cells[index] = stray ?? (values > 0 ? total / values : '');
  }
  return cells;
}

/** A row for each run, with the columns that are `kept`. */
export function tableOfRuns(
  table: Table,
  { runs, varying }: Gathered,
  averaged: readonly Profile[],
  kept: readonly Column[],
  how: string,
): Table {
  const rows = runs.map((own) => {
    const cells = rowOf(own, averaged, varying);
    return { number: own.last.number, cells: kept.map(({ index }) => cells[index] ?? '') };
  });
  return table.reshaped(
    kept.map(({ name }) => name),
    rows,
    `each run is ${how}`,
  );
}
