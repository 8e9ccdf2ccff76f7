import Papa from 'papaparse';

/** CSV lines. Text that a spreadsheet would run as a formula gets a leading apostrophe, which the reader takes off. */
export function toCsv(rows: readonly (readonly unknown[])[]): string {
  return rows.length === 0
    ? ''
    : `${Papa.unparse(rows as unknown[][], { newline: '\n', escapeFormulae: /^\s*[=+\-@\t\r]/ })}\n`;
}

/** The same in pieces, for rows that need not fit in memory. */
export function* csvPieces(rows: Iterable<readonly unknown[]>): Generator<string> {
  let block: (readonly unknown[])[] = [];
  for (const row of rows) {
    if (block.push(row) < 10_000) continue;
    yield toCsv(block);
    block = [];
  }
  yield toCsv(block);
}
