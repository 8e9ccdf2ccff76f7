// Tells the kinds of row under a header apart.
import { type Cell, isFilled, nameKey, textOf } from '../cells.js';
import { isSpaced, type Layout } from './header.js';
import { isBlank } from './shape.js';

export interface Row {
  /** As a spreadsheet would number it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

export type RowKind =
  | 'data'
  | 'above the header'
  | 'units'
  | 'comment'
  | 'note'
  | 'repeated header'
  | 'second header'
  | 'second table';

const BEGINS_AS_NUMBER = /^\s*[-+]?\.?\d/;

/** Blank rows and the header's own have no kind. */
export function* classifyRows(
  layout: Layout,
  rows: Iterable<readonly Cell[]>,
): Generator<Row & { readonly kind: RowKind }> {
  const { headerRow, lowerRows, isMerged, names, rowNames, shape, grid } = layout;
  const keyOf = (cells: readonly Cell[]): string =>
    cells
      .map((cell) => nameKey(textOf(cell)))
      .filter(Boolean)
      .join('\0');
  const headerKeys = new Set(
    [names, ...[headerRow, ...lowerRows].map((row) => grid.sample()[row])].map(keyOf),
  );
  const nameKeys = new Set(names.filter(Boolean).map(nameKey));
  const isOurName = (cell: Cell): boolean => nameKeys.has(nameKey(textOf(cell)));
  const lastOfHeader = Math.max(headerRow, ...lowerRows);
  const anchor = shape.numeric.lastIndexOf(true);
  // In a table of one column, a repeat of its name may be a level.
  const canRepeat = anchor >= 0 || nameKeys.size > 1;
  let [index, followsGap, isElsewhere] = [-1, false, false];
  /** Rows of one word, which are titles if a header follows, and else runs that lack the rest. */
  let doubtful: Row[] = [];

  function* settle(kind: RowKind): Generator<Row & { readonly kind: RowKind }> {
    for (const row of doubtful) yield { ...row, kind };
    doubtful = [];
  }

  function kindOf(cells: readonly Cell[]): RowKind | undefined {
    if (index < headerRow) return 'above the header';
    if (index <= lastOfHeader) return lowerRows.includes(index) ? 'units' : 'comment';
    const probe = cells[anchor];
    const hasNumber = typeof probe === 'number' || (probe !== undefined && BEGINS_AS_NUMBER.test(probe));
    if (!hasNumber && canRepeat && headerKeys.has(keyOf(cells))) return 'repeated header';
    if (isElsewhere) return 'second table';
    // Split at spaces, any comment may hold one of the names.
    if (shape.isComment(cells))
      return followsGap && !isSpaced(grid) && cells.slice(1).some(isOurName) ? 'second header' : 'comment';
    if (hasNumber || !shape.isHeading(cells)) return 'data';
    if (cells.filter(isFilled).length === 1) {
      if (names.length === 1 || !isFilled(cells[0]) || BEGINS_AS_NUMBER.test(String(cells[0]))) return 'data';
      return shape.numeric[0] && !rowNames ? 'note' : undefined;
    }
    const isApart = followsGap || doubtful.length > 0;
    return cells.some(isOurName) || (isApart && shape.hasWordAmongNumbers(cells)) ? 'second header' : 'data';
  }

  for (const cells of rows) {
    if (++index === headerRow || (isMerged && lowerRows.includes(index))) continue;
    if (isBlank(cells)) {
      followsGap = true;
      continue;
    }
    const [number, kind] = [index + 1, kindOf(cells)];
    followsGap = kind !== 'data';
    if (kind === undefined) doubtful.push({ number, cells });
    else if (kind === 'comment' || kind === 'note') yield { number, cells, kind };
    else {
      if (doubtful.length > 0) yield* settle(kind === 'data' ? 'data' : 'note');
      isElsewhere = kind === 'second header' || kind === 'second table';
      yield { number, cells, kind };
    }
  }
  yield* settle('data');
}
