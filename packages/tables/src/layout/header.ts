// Reads one row of a grid as a header, with whatever belongs to it.
import { isFilled, isWord, looksNumeric, nameKey, textOf } from '../cells.js';
import { type Grid, SPACES, WIDE_GAPS } from '../source/grid.js';
import { type RowNames, rowNamesOf } from './row-names.js';
import { isBlank, isMarked, Shape } from './shape.js';

/** Where a table lies in a grid. Rows count from 0. */
export interface Layout {
  readonly grid: Grid;
  readonly headerRow: number;
  /** Further rows of the header, and those of units. */
  readonly lowerRows: readonly number[];
  readonly isMerged: boolean;
  /** One for each cell of a data row; empty for a column without a name. */
  readonly names: readonly string[];
  /** Whether each row begins with a name that the header has no cell for, as R writes it. */
  readonly rowNames?: RowNames;
  readonly shape: Shape;
}

const MOST_LOWER_ROWS = 3;
/** A shape is taken from so many rows, and fewer of a wide table. */
const [SHAPE_ROWS, SHAPE_CELLS] = [60, 20_000];

export const isSpaced = ({ separator }: Grid): boolean => separator === SPACES || separator === WIDE_GAPS;

/** NumPy and MATLAB write the header as a comment. A name may begin with such a mark too, as "% busy" does. */
export function namesIn(grid: Grid, row: number, wanted: ReadonlySet<string>): string[] {
  const sample = grid.sample();
  // A sheet does not store the empty cells at the end of a row.
  const width = grid.sheet ? Math.max(...sample.map(({ length }) => length)) : sample[row].length;
  const [first = '', ...others] = Array.from({ length: width }, (_, j) => textOf(sample[row][j]));
  const bare = first.replace(/^(#+|%+|\/\/) */, '');
  if (bare === first || !isMarked(sample[row]) || wanted.has(nameKey(first))) return [first, ...others];
  if (bare === '') return isSpaced(grid) ? others : [first, ...others];
  const isMark = first[0] !== '%' || isSpaced(grid) || wanted.has(nameKey(bare));
  return [isMark ? bare : first, ...others];
}

/** A name that spans columns stands in the first of them, or in each. */
function merge(upper: readonly string[], lower: readonly (readonly string[])[]): string[] {
  const width = Math.max(upper.length, ...lower.map((row) => row.length));
  let spanning = '';
  return Array.from({ length: width }, (_, j) => {
    spanning = upper[j] || spanning;
    return [lower[0][j] ? spanning : upper[j], ...lower.map((row) => row[j])].filter(Boolean).join(' ');
  });
}

/** Names that repeat, or are missing above a lower one, need the rows below. Otherwise those are units. */
function needsLowerRows(names: readonly string[], lower: readonly (readonly string[])[]): boolean {
  const given = names.filter(Boolean);
  return (
    lower.length > 0 &&
    (new Set(given).size < given.length || lower.some((row) => row.some((name, j) => name && !names[j])))
  );
}

export function layoutAt(grid: Grid, headerRow: number, wanted: ReadonlySet<string>): Layout {
  const sample = grid.sample();
  const upper = namesIn(grid, headerRow, wanted);
  const following = [...sample.keys()].filter((row) => row > headerRow && !isBlank(sample[row]));
  const rowsForShape = Math.max(
    MOST_LOWER_ROWS + 2,
    Math.min(SHAPE_ROWS, Math.floor(SHAPE_CELLS / upper.length)),
  );
  const near = following.slice(0, rowsForShape).map((row) => sample[row]);
  const firstRun = near.findIndex((row) => !isMarked(row) && row.some(looksNumeric));
  const nextHeader = near.findIndex(
    (row, i) =>
      i > firstRun &&
      !isMarked(row) &&
      row.filter(isFilled).length > 1 &&
      row.every((cell) => isWord(cell) || !isFilled(cell)),
  );
  const block = near.slice(0, firstRun < 0 || nextHeader < 0 ? undefined : nextHeader);
  const shape = new Shape(Math.max(upper.length, near[firstRun]?.length ?? 0), block);

  const uncommented = following.slice(0, SHAPE_ROWS).filter((row) => !shape.isComment(sample[row]));
  const isLower = (row: number): boolean =>
    shape.isHeading(sample[row]) &&
    (shape.hasWordAmongNumbers(sample[row]) || sample[row].some((cell, j) => isFilled(cell) && !upper[j]));
  const lowerCount = uncommented.findIndex((row) => !isLower(row));
  const lowerRows = lowerCount > MOST_LOWER_ROWS ? [] : uncommented.slice(0, Math.max(0, lowerCount));
  const lower = lowerRows.map((row) => sample[row].map(textOf));
  const isMerged = !isSpaced(grid) && needsLowerRows(upper, lower);
  const own = isMerged ? merge(upper, lower) : upper;
  const rowNames = rowNamesOf(
    grid,
    own,
    block.filter((row) => !(shape.isComment(row) || shape.isHeading(row))),
  );
  const names = rowNames ? ['', ...own] : own;
  return { grid, headerRow, lowerRows, isMerged, names, rowNames, shape: new Shape(names.length, block) };
}
