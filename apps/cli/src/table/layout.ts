import { looksNumeric, nameKey, textOf } from './cells.js';
import type { Cell, Grid } from './source.js';

/** Where a table lies in a grid. */
export interface Layout {
  readonly grid: Grid;
  readonly headerRow: number;
  /** One for each cell of a data row; empty for a column without a name. */
  readonly names: string[];
}

const LATEST_HEADER = 100;

export function isBlank(row: readonly Cell[]): boolean {
  return row.every((cell) => textOf(cell) === '');
}

/** A line that starts with # or //, unless it fills the columns like data, as the level "#1" would. */
export function isComment(row: readonly Cell[], width: number): boolean {
  const first = String(row[0] ?? '').trimStart();
  if (!(first.startsWith('#') || first.startsWith('//')) || /^#[A-Z/0]+[!?]?$/.test(first)) return false;
  return (
    /^(#+|\/\/)(\s|$)/.test(first) || filled(row) < Math.max(2, width) || !row.slice(1).some(looksNumeric)
  );
}

function filled(row: readonly Cell[]): number {
  return row.filter((cell) => textOf(cell) !== '').length;
}

function extent(row: readonly Cell[]): number {
  return row.findLastIndex((cell) => textOf(cell) !== '') + 1;
}

/** NumPy writes the header as a comment. */
function namesIn(row: readonly Cell[], grid: Grid): string[] {
  const names = row.map(textOf);
  if (grid.separator === ' ' && names[0] === '#') return names.slice(1);
  return names.map((name, j) => (j === 0 && name !== '#' ? name.replace(/^# */, '') : name));
}

/** How well a row serves as the header; arrays compare from the left, and higher is better. */
function judge(
  grid: Grid,
  headerRow: number,
  wanted: readonly string[],
): { layout: Layout; merit: number[] } {
  let names = namesIn(grid.sample[headerRow], grid);
  const body = grid.sample
    .slice(headerRow + 1, headerRow + 60)
    .filter((row) => !isBlank(row) && !isComment(row, filled(names)));
  // R's write.table leaves out the name above the row names, which count up or are text.
  const rowNames = body.every(
    (row, i) => extent(row) === names.length + 1 && (i === 0 || row[0] !== body[i - 1][0]),
  );
  const counting = body.every(
    (row, i) => !looksNumeric(row[0]) || i === 0 || Number(textOf(row[0])) > Number(textOf(body[i - 1][0])),
  );
  if (
    body.length > 0 &&
    rowNames &&
    counting &&
    (names.length > 1 || grid.separator !== ',' || textOf(body[0][0]) === '1')
  )
    names = ['', ...names];
  const keys = names.map(nameKey);
  const found = wanted.filter((name) => keys.includes(nameKey(name))).length;
  const fitting =
    body.filter((row) => extent(row) <= extent(names) && 2 * filled(row) > filled(names)).length /
    Math.max(1, body.length);
  const words = names.filter((name) => /[^,;|]/.test(name) && !looksNumeric(name)).length;
  const numbers =
    body.reduce((sum, row) => sum + row.filter(looksNumeric).length, 0) / Math.max(1, body.length);
  const merit = [
    found,
    Number(words > 0 && 2 * words >= filled(names)),
    Number(body.length === 0 || numbers > 0),
    Math.round(2 * fitting),
    words,
  ];
  return { layout: { grid, headerRow, names }, merit };
}

/** The separator or sheet, and the header row, under which the wanted columns appear above rows that fit them. */
export function findLayout(grids: readonly Grid[], wanted: readonly string[]): Layout | undefined {
  let best: { layout: Layout; merit: number[] } | undefined;
  for (const grid of grids) {
    let dataRows = 0;
    for (let row = 0; row < Math.min(grid.sample.length, LATEST_HEADER) && dataRows < 30; row++) {
      if (isBlank(grid.sample[row])) continue;
      if (grid.sample[row].some(looksNumeric)) dataRows++;
      const next = judge(grid, row, wanted);
      const deciding = next.merit.findIndex((value, i) => value !== best?.merit[i]);
      if (!best || next.merit[deciding] > best.merit[deciding]) best = next;
    }
  }
  return best?.layout;
}
