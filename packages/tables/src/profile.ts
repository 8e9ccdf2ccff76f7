import { type DecimalMark, isMissing, minutesOf, readingsOf, textOf } from './cells.js';
import type { Column, NumericColumn, Table } from './table.js';

/** What a first look at a column shows. */
export interface Profile extends NumericColumn {
  readonly empty: boolean;
  /** Mostly words. One stray word among numbers does not make it so. */
  readonly categorical: boolean;
  /** Said to be so by --categorical, or by a study or model. */
  readonly isDeclared: boolean;
  /** Whole numbers that go up by one from row to row, perhaps starting over. */
  readonly counting: boolean;
}

class Tally {
  numbers = 0;
  words = 0;
  missing = 0;
  steps = 0;
  restarts = 0;
  last = Number.NaN;
  readonly votes = { '.': 0, ',': 0 };
  /** The first cell that has a different value under each mark. */
  ambiguous: { number: number; text: string } | undefined;

  add(text: string, typed: boolean, number: number): void {
    const readings = typed ? { '.': Number(text), ',': Number(text) } : readingsOf(text);
    const [point, comma] = [!Number.isNaN(readings['.']), !Number.isNaN(readings[','])];
    if (point || comma || !Number.isNaN(minutesOf(text))) this.numbers++;
    else if (!isMissing(text)) this.words++;
    else if (text !== '') this.missing++;
    if (point !== comma) this.votes[point ? '.' : ',']++;
    else if (point && readings['.'] !== readings[',']) this.ambiguous ??= { number, text };
    if (readings['.'] === this.last + 1 && Number.isInteger(this.last)) this.steps++;
    else if (readings['.'] === 0 || readings['.'] === 1) this.restarts++;
    this.last = readings['.'];
  }
}

const ENOUGH_ROWS = 20_000;

function winner(votes: Record<DecimalMark, number>): DecimalMark | undefined {
  return votes['.'] === votes[','] && votes['.'] === 0 ? undefined : votes['.'] >= votes[','] ? '.' : ',';
}

/**
 * Settles each column's kind and decimal mark: by --decimal, else by its own cells, else by the other columns'.
 * It reads on past the first rows only while a mark is in doubt. `textual` columns need no mark.
 */
export function profileColumns(
  table: Table,
  columns: readonly Column[],
  textual: readonly Column[] = [],
): Profile[] {
  const { decimal } = table.options;
  const tallies = table.columns.map(() => new Tally());
  const numeric = (): Tally[] => tallies.filter((tally) => tally.numbers >= tally.words);
  const marksSeen = (): DecimalMark[] => [
    ...new Set(numeric().flatMap((tally) => winner(tally.votes) ?? [])),
  ];
  const byIndex = new Map(table.columns.map(({ index }, j) => [index, tallies[j]]));
  const tallyOf = (column: Column): Tally => byIndex.get(column.index) as Tally;
  // A point is the decimal mark unless something says otherwise. Semicolons do, and so does 1,234.
  const inDoubt = (tally: Tally): boolean =>
    tally.ambiguous !== undefined && (table.separator === ';' || tally.ambiguous.text.includes(','));
  const settled = (): boolean =>
    columns.every((column) => tallyOf(column).numbers + tallyOf(column).words > 0) &&
    (decimal !== undefined || marksSeen().length > 0 || (table.separator === ',' && !tallies.some(inDoubt)));
  let rows = 0;
  for (const { cells, number } of table.rows()) {
    table.columns.forEach(({ index }, j) => {
      tallies[j].add(textOf(cells[index]), typeof cells[index] === 'number', number);
    });
    if (++rows % ENOUGH_ROWS === 0 && settled()) break;
  }

  const seen = marksSeen();
  return columns.map((column) => {
    const tally = tallyOf(column);
    const categorical = textual.includes(column) || tally.words > tally.numbers;
    const mark = decimal ?? winner(tally.votes) ?? (seen.length === 1 ? seen[0] : undefined);
    if (!mark && !categorical && tally.ambiguous && (inDoubt(tally) || seen.length > 1)) {
      const { text } = tally.ambiguous;
      const readings = readingsOf(text);
      throw table.fault(
        tally.ambiguous,
        column,
        `"${text}" is ambiguous: it could mean ${readings['.']} or ${readings[',']}. Settle it with --decimal point or --decimal comma.`,
      );
    }
    const counting = rows >= 6 && tally.steps >= 0.6 * rows && tally.steps + tally.restarts >= rows - 1;
    return {
      ...column,
      mark: mark ?? '.',
      categorical,
      isDeclared: textual.includes(column),
      counting,
      empty: tally.numbers + tally.words === 0,
    };
  });
}
