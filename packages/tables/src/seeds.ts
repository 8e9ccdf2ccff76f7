import { isMissing, nameKey, textOf } from './cells.js';
import type { Column, Row, Table } from './table.js';

const SEED = /^((random|rng|run) )?seed$/;

/** The column of seeds, by its usual names. */
export function findSeeds(table: Table, taken: readonly Column[]): Column | undefined {
  return table.columns.find((column) => SEED.test(nameKey(column.name)) && !taken.includes(column));
}

/** A seed is only a label. Any that is no exact whole number gets a negative one, and a missing one NaN. */
export function seedReader(column: Column): (row: Row) => number {
  const labels = new Map<string, number>();
  return (row) => {
    const text = textOf(row.cells[column.index]);
    if (isMissing(text)) return Number.NaN;
    if (/^\d{1,15}([.,]0)?$/.test(text)) return Number.parseInt(text, 10);
    if (!labels.has(text)) labels.set(text, -1 - labels.size);
    return labels.get(text) as number;
  };
}
