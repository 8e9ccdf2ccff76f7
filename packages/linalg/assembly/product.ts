import { mirror } from './pack';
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
  const symmetric = a === b;
  for (let first: usize = 0; first < rows; first += GROUP << 2) {
    const end = min(first + (GROUP << 2), rows);
    for (let j: usize = 0; j < columns; j += 4) {
      for (let i = symmetric ? max(first, j) : first; i < end; i += 4) {
        multiplyTile(a + ((i * depth) << 3), b + ((j * depth) << 3), 0, depth);
        storeTile(out, rows, columns, i, j);
      }
    }
  }
  if (symmetric) mirror(out, rows);
}

/** The squared length of each packed row. `out` has room for whole panels. */
export function squarePanels(panels: usize, count: usize, depth: usize, out: usize): void {
  for (let i: usize = 0; i < count; i++) {
    let top = f64x2.splat(0);
    let bottom = top;
    const end = panels + (((i + 1) * depth) << 5);
    for (let at = panels + ((i * depth) << 5); at < end; at += 32) {
      top = f64x2.add(top, f64x2.mul(v128.load(at), v128.load(at)));
      bottom = f64x2.add(bottom, f64x2.mul(v128.load(at, 16), v128.load(at, 16)));
    }
    v128.store(out + (i << 5), top);
    v128.store(out + (i << 5), bottom, 16);
  }
}
