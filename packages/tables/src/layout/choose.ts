// Settles the separator or sheet, and then the header. Each stage drops the readings that evidence rules out.

import { type Cell, extentOf, isFilled, isWord, looksNumeric, nameKey, textOf } from '../cells.js';
import { InputError } from '../errors.js';
import { type Grid, SPACES, WIDE_GAPS } from '../source/grid.js';
import { withoutSideTables } from './beside.js';
import { isSpaced, type Layout, layoutAt, namesIn } from './header.js';
import { classifyRows } from './rows.js';
import { isBlank, isMarked } from './shape.js';

interface Reading extends Layout {
  /** The positions of the wanted columns that it has. */
  readonly found: readonly number[];
  /** Its rows in the sample. */
  readonly body: readonly (readonly Cell[])[];
  readonly firstDataRow: number;
}

/** So many rows are tried as headers in each grid. */
const MOST_CANDIDATES = 12;

/** The items that pass, or all of them if none does. */
function preferring<Item>(items: readonly Item[], passes: (item: Item) => unknown): readonly Item[] {
  const passing = items.filter(passes);
  return passing.length > 0 ? passing : items;
}

function withMost<Item>(items: readonly Item[], measure: (item: Item) => number): readonly Item[] {
  const most = Math.max(...items.map(measure));
  return items.filter((item) => measure(item) === most);
}

function readingAt(grid: Grid, row: number, wanted: ReadonlySet<string>): Reading {
  const layout = layoutAt(grid, row, wanted);
  const data = [...classifyRows(layout, grid.sample())].filter(({ kind }) => kind === 'data');
  const keys = layout.names.map(nameKey);
  const found = [...wanted].map((key) => keys.indexOf(key)).filter((index) => index >= 0);
  return {
    ...layout,
    found,
    body: data.map(({ cells }) => cells),
    firstDataRow: data[0]?.number ?? Infinity,
  };
}

/** The rows with a wanted name. With none, the rows of text just above data, which may have it once merged. */
function candidateRows(grid: Grid, wanted: ReadonlySet<string>): number[] {
  const sample = grid.sample();
  const rows = [...sample.keys()].filter((row) => !isBlank(sample[row]));
  const naming = rows.filter(
    (row) => sample[row].some(isWord) && namesIn(grid, row, wanted).some((name) => wanted.has(nameKey(name))),
  );
  if (naming.length > 0) return naming.length > MOST_CANDIDATES ? distinctRows(naming, sample) : naming;
  const isText = (row: number): boolean =>
    row >= 0 && sample[row].some(isWord) && !sample[row].some(looksNumeric);
  const aboveData = rows.filter(
    (row, i) => isText(row) && rows.slice(i + 1, i + 4).some((next) => !isText(next)),
  );
  return aboveData.length > 0 ? aboveData.slice(0, MOST_CANDIDATES) : rows.slice(0, 1);
}

function distinctRows(rows: readonly number[], sample: readonly Cell[][]): number[] {
  const firstWithText = new Map(rows.toReversed().map((row) => [sample[row].join('\0'), row]));
  const distinct = [...firstWithText.values()].sort((a, b) => a - b);
  return preferring(distinct, (row) => !sample[row].some(looksNumeric)).slice(-MOST_CANDIDATES);
}

/** A name such as "a b" above cells such as "1 2" shows that spaces separate too. */
function hidesColumns({ names, body }: Reading): boolean {
  return names.some((name, j) => {
    const words = name.split(/\s+/).length;
    const isList = (cell: Cell = ''): boolean => {
      const parts = textOf(cell).split(/\s+/, words + 1);
      return parts.length === words && parts.every(looksNumeric) && !looksNumeric(cell);
    };
    return words > 1 && body.length > 0 && body.every((row) => isList(row[j]));
  });
}

/** Most rows have a place for each of their cells. Spaces leave no trace of an empty one, so there they fill every place. */
function fitsItsRows(reading: Reading): boolean {
  const { grid, names, body, found } = reading;
  const fits = (row: readonly Cell[]): boolean =>
    isSpaced(grid)
      ? row.length === names.length
      : extentOf(row) <= names.length && (row.length > 1 || names.length === 1 || !grid.separator);
  const share = body.filter(fits).length / Math.max(1, body.length);
  const hasValues = found.every((column) => body.some((row) => isFilled(row[column])));
  return share >= (grid.separator === WIDE_GAPS ? 1 : 0.5) && hasValues && !hidesColumns(reading);
}

/** A row that is followed by a full header is that header's title. */
function isTitle({ grid, headerRow, lowerRows, found }: Reading, all: readonly Reading[]): boolean {
  const next = lowerRows[0] ?? headerRow + 1;
  const isFullHeader = ({ names, found: own }: Reading): boolean => {
    const given = names.filter(Boolean);
    return own.length > 0 && own.length >= found.length && new Set(given).size === given.length;
  };
  return all.some(
    (other) =>
      other.grid === grid &&
      other.headerRow === next &&
      !isMarked(grid.sample()[next]) &&
      isFullHeader(other),
  );
}

/** A run may have a level that is spelt like a column. */
function isRun({ grid, headerRow }: Reading, all: readonly Reading[]): boolean {
  const row = grid.sample()[headerRow];
  return all.some(
    ({ body, found }) => body.includes(row) && found.some((column) => looksNumeric(row[column] ?? '')),
  );
}

/** Wide gaps are needed only where single spaces do not give the same columns. */
function isNeedlessGap({ grid, names }: Reading, all: readonly Reading[]): boolean {
  const isSame = (other: Reading): boolean =>
    other.names.join('\0') === names.join('\0') && other.body.every((row) => row.length === names.length);
  return (
    grid.separator === WIDE_GAPS && all.some((other) => other.grid.separator === SPACES && isSame(other))
  );
}

/** Settings or totals above a table: a line or two, or lines that each begin with a word of their own. */
function isPreamble({ body }: Reading): boolean {
  const labels = body.map(([first]) => first);
  return body.length < 3 || (labels.every(isWord) && new Set(labels).size === labels.length);
}

function chooseGrid(readings: readonly Reading[], path: string): readonly Reading[] {
  let left = preferring(readings, ({ grid }) => !grid.sheet?.isHidden);
  left = preferring(left, ({ names }) => !names.some((name) => name.startsWith('"')));
  left = preferring(left, ({ grid }) => !grid.isUnwrapped);
  left = preferring(left, ({ names, rowNames }) => names.length > (rowNames ? 2 : 1));
  left = preferring(left, ({ grid }) => !isSpaced(grid));
  left = preferring(left, ({ grid }) => grid.separator !== SPACES);
  left = preferring(left, ({ body }) => body.some((row) => row.some(looksNumeric)));
  const [first] = left[0].grid.sheet
    ? preferring(left, (each) => !(isPreamble(each) && each.names.length <= 2))
    : left;
  const rival = left.find(
    ({ grid, names }) => !grid.sheet && grid !== first.grid && names.length > 1 && first.names.length > 1,
  );
  if (!rival || first.found.length === 0) return left.filter(({ grid }) => grid === first.grid);
  const [one, other] = [first, rival].map(({ grid }) => JSON.stringify(grid.separator));
  throw new InputError(
    `${path} makes a table with ${one} and with ${other} between its cells. Choose with --separator.`,
  );
}

function chooseHeader(readings: readonly Reading[], path: string): Reading {
  const sample = readings[0].grid.sample();
  const blocks = [...new Set(readings.map(({ firstDataRow }) => firstDataRow))].map((firstRow) => {
    const above = readings.filter(({ firstDataRow }) => firstDataRow === firstRow);
    return preferring(above, ({ headerRow }) => !isMarked(sample[headerRow])).at(-1) as Reading;
  });
  const [longest] = withMost(blocks, ({ body }) => body.length);
  const first = blocks.find((each) => each === longest || !isPreamble(each)) as Reading;
  if (first === longest || longest.found.length === 0) return longest;
  const [one, other] = [first, longest].map(({ headerRow }) => headerRow + 1);
  throw new InputError(
    `${path} has two tables with these columns, under the headers in rows ${one} and ${other}. Choose with --header-row.`,
  );
}

export interface Choice {
  readonly layout: Layout;
  /** The other sheets that have the same wanted columns. */
  readonly otherSheets: readonly string[];
}

/** Undefined if there is nothing to read. `headerRow` counts from 1. */
export function chooseLayout(
  grids: readonly Grid[],
  names: readonly string[],
  path: string,
  headerRow?: number,
): Choice | undefined {
  const wanted = new Set(names.map(nameKey));
  const rowsOf = (grid: Grid): number[] => {
    if (headerRow === undefined) return candidateRows(grid, wanted);
    return headerRow <= grid.sample().length ? [headerRow - 1] : [];
  };
  const all = grids
    .map((grid) => withoutSideTables(grid, wanted))
    .flatMap((grid) => rowsOf(grid).map((row) => readingAt(grid, row, wanted)));
  if (all.length === 0) return undefined;
  const aboveRuns = preferring(all, (each) => !isRun(each, all));
  const headers = preferring(
    aboveRuns,
    (each) => !(isTitle(each, aboveRuns) || isNeedlessGap(each, aboveRuns)),
  );
  const complete = preferring(
    withMost(headers, ({ found }) => found.length),
    ({ body }) => body.length > 0,
  );
  const fitting = preferring(complete, fitsItsRows);
  const layout = chooseHeader(chooseGrid(fitting, path), path);
  const others = fitting.flatMap(({ grid }) => (grid.sheet && grid !== layout.grid ? grid.sheet.name : []));
  return { layout, otherSheets: [...new Set(others)] };
}
