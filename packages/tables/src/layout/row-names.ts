// R writes a name before each row, and no cell for it in the header. An unquoted decimal comma looks the same.
import { type Cell, type DecimalMark, extentOf, isWord, textOf } from '../cells.js';
import { InputError } from '../errors.js';
import type { Grid } from '../source/grid.js';

type Rows = readonly (readonly Cell[])[];

export type RowNames = 'sure' | 'likely';

export function rowNamesOf(grid: Grid, names: readonly string[], runs: Rows): RowNames | undefined {
  const labels = runs.map(([first]) => textOf(first));
  const isOneLonger = runs.length > 0 && runs.every((row) => extentOf(row) === names.length + 1);
  if (!isOneLonger || new Set(labels).size < labels.length) return undefined;
  // One name above two cells is more likely a number with a decimal comma.
  if (names.length === 1 && grid.separator === ',' && labels[0] !== '1') return undefined;
  if (runs.every(([first]) => String(first).startsWith('"'))) return 'sure';
  const isRising = labels.every((label, i) => i === 0 || Number(label) > Number(labels[i - 1]));
  return isRising || labels.every((label) => /^\d+$/.test(label) || isWord(label)) ? 'likely' : undefined;
}

/** Throws if, in every row, two neighbouring cells could be the halves of one number. */
export function refuseDecimalCommas(runs: Rows, path: string, mark: DecimalMark | undefined): void {
  const texts = runs.map((row) => row.map(textOf));
  if (mark === '.' || texts.length === 0 || texts.flat().some((text) => /^[+-]?\d*\.\d/.test(text))) return;
  const [first] = texts;
  const at = first.findLastIndex((_, j) =>
    texts.every((row) => /^[+-]?\d+,\d+$/.test(`${row[j]},${row[j + 1]}`)),
  );
  if (at >= 0)
    throw new InputError(
      `The rows of ${path} have one cell more than its header. If "${first[at]},${first[at + 1]}" is one number, quote the numbers or save the table with semicolons. If column 1 holds R's row names, give --decimal point.`,
    );
}
