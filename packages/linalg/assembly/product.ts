import { GROUP, multiplyTile, storeTile } from './tile';

/** out = A Bᵀ, from panels of `depth` columns. */
export function multiplyPanels(
  a: usize,
  rows: usize,
  b: usize,
  columns: usize,
  depth: usize,
  out: usize,
): void {
  for (let first: usize = 0; first < rows; first += GROUP << 2) {
    const end = min(first + (GROUP << 2), rows);
    for (let j: usize = 0; j < columns; j += 4) {
      for (let i = first; i < end; i += 4) {
        multiplyTile(a + ((i * depth) << 3), b + ((j * depth) << 3), 0, depth);
        storeTile(out, rows, columns, i, j);
      }
    }
  }
}
