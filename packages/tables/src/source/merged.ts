// A merged cell is stored in its first row alone, as pandas writes the outer index of a grouped table.
import type { Cell } from '../cells.js';

export function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = 26 * column + (address.charCodeAt(i) & 31);
  return column - 1;
}

/** The cells that are merged downwards. Rows count from 0. */
export class MergedCells {
  readonly #byFirstRow = new Map<number, { column: number; lastRow: number }[]>();
  #open: { column: number; lastRow: number; value: Cell }[] = [];

  /** They are listed after the rows, so that part of the sheet is searched first. */
  constructor(sheet: Uint8Array = new Uint8Array()) {
    const bytes = Buffer.from(sheet.buffer, sheet.byteOffset, sheet.length);
    const rest = bytes.toString('latin1', Math.max(0, bytes.lastIndexOf('sheetData>')));
    for (const [, letters, first, last] of rest.matchAll(/mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)/g)) {
      const merge = { column: columnOf(letters), lastRow: Number(last) - 1 };
      const firstRow = Number(first) - 1;
      if (merge.lastRow > firstRow && !this.#byFirstRow.get(firstRow)?.push(merge))
        this.#byFirstRow.set(firstRow, [merge]);
    }
  }

  /** A merged cell labels the numbers on its right. In a header, or beyond those numbers, it stands once. */
  fill(row: Cell[], index: number): void {
    if (this.#byFirstRow.size === 0) return;
    this.#open = this.#open.filter(({ lastRow }) => lastRow >= index);
    const lastNumber = row.findLastIndex((cell) => typeof cell === 'number');
    for (const { column, value } of this.#open)
      if (column < lastNumber && row[column] === '') row[column] = value;
    for (const merge of this.#byFirstRow.get(index) ?? [])
      this.#open.push({ ...merge, value: row[merge.column] ?? '' });
  }
}
