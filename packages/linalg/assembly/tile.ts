// A panel is four rows stored column by column: 32 bytes a column. A tile is four such columns.

export const tile: usize = memory.data(128, 16);

/** tile[column c][row r] = sum over k in [from, to) of left[k][r] * right[k][c]. All heavy work runs here. */
export function multiplyTile(left: usize, right: usize, from: usize, to: usize): void {
  let top0 = f64x2.splat(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let bottom0 = top0;
  let bottom1 = top0;
  let bottom2 = top0;
  let bottom3 = top0;
  const end = left + (to << 5);
  let b = right + (from << 5);
  for (let a = left + (from << 5); a < end; a += 32, b += 32) {
    const top = v128.load(a);
    const bottom = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    top0 = f64x2.add(top0, f64x2.mul(top, factor));
    bottom0 = f64x2.add(bottom0, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(b, 8);
    top1 = f64x2.add(top1, f64x2.mul(top, factor));
    bottom1 = f64x2.add(bottom1, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(b, 16);
    top2 = f64x2.add(top2, f64x2.mul(top, factor));
    bottom2 = f64x2.add(bottom2, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(b, 24);
    top3 = f64x2.add(top3, f64x2.mul(top, factor));
    bottom3 = f64x2.add(bottom3, f64x2.mul(bottom, factor));
  }
  v128.store(tile, top0);
  v128.store(tile, bottom0, 16);
  v128.store(tile, top1, 32);
  v128.store(tile, bottom1, 48);
  v128.store(tile, top2, 64);
  v128.store(tile, bottom2, 80);
  v128.store(tile, top3, 96);
  v128.store(tile, bottom3, 112);
}

/** Copies the tile into a row-major matrix at (row, column), cut at the matrix's edges. */
export function storeTile(out: usize, rows: usize, columns: usize, row: usize, column: usize): void {
  const height = min<usize>(4, rows - row);
  const width = min<usize>(4, columns - column);
  for (let r: usize = 0; r < height; r++) {
    const target = out + (((row + r) * columns + column) << 3);
    for (let c: usize = 0; c < width; c++)
      store<f64>(target + (c << 3), load<f64>(tile + (c << 5) + (r << 3)));
  }
}

/** Where panel `index` of a lower triangle starts: it holds index + 1 tiles. */
export function lowerPanel(factor: usize, index: usize): usize {
  return factor + ((index * (index + 1)) << 6);
}

/** Panels worked on together, so that they stay in cache while the other operand streams past. */
export const GROUP: usize = 8;
