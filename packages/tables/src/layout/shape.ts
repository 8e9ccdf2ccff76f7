import { type Cell, isFilled, isWord, looksNumeric, textOf } from '../cells.js';

const COMMENT = /^\s*(#|\/\/|%)/;
const SPREADSHEET_ERROR = /^#[A-Z/0]+[!?]?$/;

/** It begins as a comment does. */
export function isMarked(row: readonly Cell[]): boolean {
  const [first] = row;
  return typeof first === 'string' && COMMENT.test(first) && !SPREADSHEET_ERROR.test(first.trim());
}

/** Empty, or a line drawn with dashes. */
export function isBlank(row: readonly Cell[]): boolean {
  return row.every((cell) => !isFilled(cell) || /^[\s:+|]*[-=_]{3}[-=_\s:+|]*$/.test(String(cell)));
}

/** What the first rows under a header are like, by which other rows are told from runs. */
export class Shape {
  /** For each column, whether it is mostly numbers. */
  readonly numeric: readonly boolean[];
  readonly #levels: readonly Set<string>[];

  constructor(
    readonly width: number,
    rows: readonly (readonly Cell[])[],
  ) {
    const isRun = (row: readonly Cell[]): boolean =>
      !/^\s*((#+|\/\/)(\s|$)|%+$)/.test(String(row[0])) && row.some(looksNumeric);
    const runs = rows.filter(isRun);
    const columns = Array.from({ length: width }, (_, j) => runs.map((row) => row[j] ?? ''));
    this.#levels = columns.map((cells) => new Set(cells.filter(isWord).map(textOf)));
    this.numeric = columns.map((cells) => cells.filter(looksNumeric).length > cells.filter(isWord).length);
  }

  /** A mark is a comment's unless it begins a level, as in "#1". */
  isComment(row: readonly Cell[]): boolean {
    if (!isMarked(row)) return false;
    const first = textOf(row[0]);
    if (this.numeric[0] || /^(#+|\/\/)(\s|$)|^%+$/.test(first)) return true;
    const isOneWord = !/\s/.test(first);
    if (isOneWord && /^#\p{L}?\d/u.test(first)) return false;
    const fillsRow = row.filter(isFilled).length >= this.width;
    return !((isOneWord && fillsRow) || (row.length >= this.width && row.slice(1).some(looksNumeric)));
  }

  /** It has no number and none of the levels, as a header, a row of units or a title has none. */
  isHeading(row: readonly Cell[]): boolean {
    if (row.some(looksNumeric) || !row.some(isWord)) return false;
    const isOutcome = (cell: Cell): boolean => /^(true|false|[+-]?inf(inity)?)$/i.test(textOf(cell));
    return (
      this.numeric.includes(true) &&
      !row.some((cell, j) => isOutcome(cell) || this.#levels[j]?.has(textOf(cell)))
    );
  }

  hasWordAmongNumbers(row: readonly Cell[]): boolean {
    return row.some((cell, j) => this.numeric[j] && isWord(cell));
  }
}
