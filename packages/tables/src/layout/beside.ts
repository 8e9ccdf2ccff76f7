// A pivot table or a few totals often stand beside the runs, beyond an empty column.
import { type Cell, isFilled, nameKey, textOf } from '../cells.js';
import type { Grid } from '../source/grid.js';
import { isSpaced } from './header.js';

/** A table beside the runs has at most this share of their rows, and fills this share of the rows that it spans. */
const [MOST_ROWS, LEAST_FILLED] = [0.75, 0.7];

interface Block {
  readonly columns: readonly number[];
  /** Those in which it has a cell. */
  readonly rows: readonly number[];
  readonly wanted: readonly string[];
}

function blocksIn(sample: readonly Cell[][], wanted: ReadonlySet<string>): Block[] {
  const width = Math.max(0, ...sample.map(({ length }) => length));
  const groups: number[][] = [[]];
  for (let j = 0; j < width; j++) {
    if (sample.some((row) => isFilled(row[j]))) groups[groups.length - 1].push(j);
    else groups.push([]);
  }
  const filled = groups.filter(({ length }) => length > 0);
  return (filled.length > 1 ? filled : []).map((columns) => ({
    columns,
    rows: [...sample.keys()].filter((i) => columns.some((j) => isFilled(sample[i][j]))),
    wanted: sample
      .flatMap((row) => columns.map((j) => nameKey(textOf(row[j]))))
      .filter((key) => wanted.has(key)),
  }));
}

/** The grid with the cells of such tables emptied. One that alone has a wanted name stays. */
export function withoutSideTables(grid: Grid, wanted: ReadonlySet<string>): Grid {
  if (isSpaced(grid)) return grid;
  const [main, ...others] = blocksIn(grid.sample(), wanted).sort((a, b) => b.rows.length - a.rows.length);
  const isBeside = ({ rows, wanted: own }: Block): boolean =>
    rows.length > 1 &&
    rows.length <= MOST_ROWS * main.rows.length &&
    rows.length >= LEAST_FILLED * (rows[rows.length - 1] - rows[0] + 1) &&
    own.every((key) => main.wanted.includes(key));
  const beside = new Set(others.filter(isBeside).flatMap(({ columns }) => columns));
  if (beside.size === 0) return grid;
  const emptied = (row: Cell[]): Cell[] => row.map((cell, j) => (beside.has(j) ? '' : cell));
  const sample = grid.sample().map(emptied);
  return {
    ...grid,
    sideColumns: [...beside],
    sample: () => sample,
    *rows() {
      for (const row of grid.rows()) yield emptied(row);
    },
  };
}
