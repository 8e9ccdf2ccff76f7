// Rows whose cells were cut in the wrong places.
import { type Cell, extentOf, looksNumeric } from '../cells.js';
import { InputError } from '../errors.js';
import { isSpaced, type Layout } from './header.js';
import type { Row } from './rows.js';

export function checkWidth({ number, cells }: Row, { names, grid }: Layout, path: string): void {
  // Between spaces a gap leaves no trace, so a short row would shift its cells unseen.
  const isShort = isSpaced(grid) && cells.length < names.length;
  if (!isShort && extentOf(cells) <= names.length) return;
  const cure = isShort
    ? 'Write NA for a missing value, and quote any name with a space.'
    : 'Name every column, and quote any cell that holds the separator.';
  throw new InputError(
    `${path}, row ${number} has ${cells.length} cells and the header has ${names.length}. ${cure}`,
  );
}

/** Whether a quoted cell spans lines that look like rows. */
export function swallowsRows(cell: Cell, { names, shape, grid: { separator } }: Layout): boolean {
  if (typeof cell !== 'string' || !cell.includes('\n') || !separator) return false;
  const isRow = (cells: string[]): boolean =>
    cells.length === names.length && cells.some((each, j) => shape.numeric[j] && looksNumeric(each));
  return cell
    .split('\n', 20)
    .slice(1)
    .some((line) => isRow(line.split(separator)));
}
