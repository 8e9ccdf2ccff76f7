/** What a table may hold. Past these it is refused before memory or patience runs out. */
export const LIMITS = {
  rows: 10_000_000,
  points: 250_000,
  /** `select` compares every pair of them. */
  alternatives: 6000,
  inputs: 300,
  /** Pairing keeps every run in memory. */
  pairedRows: 1_000_000,
  levels: 500,
  rowCharacters: 4_200_000,
  sheetCells: 30_000_000,
  sheetBytes: 1e9,
  /** A workbook or a pipe is held in memory whole. */
  workbookBytes: 50e6,
  pipeBytes: 1e9,
} as const;

export function count(value: number): string {
  return value.toLocaleString('en-US');
}
