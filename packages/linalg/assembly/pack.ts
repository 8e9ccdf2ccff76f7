import { lowerPanel } from './tile';

function packRow(source: usize, count: usize, target: usize): void {
  for (let k: usize = 0; k < count; k++) store<f64>(target + (k << 5), load<f64>(source + (k << 3)));
}

/** Row-major rows into zero-padded panels of `width` columns. */
export function packRows(source: usize, rows: usize, columns: usize, panels: usize, width: usize): void {
  memory.fill(panels, 0, (((rows + 3) >> 2) * width) << 5);
  for (let i: usize = 0; i < rows; i++) {
    packRow(source + ((i * columns) << 3), columns, panels + (((i >> 2) * width) << 5) + ((i & 3) << 3));
  }
}

export function unpackRows(panels: usize, width: usize, target: usize, rows: usize, columns: usize): void {
  for (let i: usize = 0; i < rows; i++) {
    const source = panels + (((i >> 2) * width) << 5) + ((i & 3) << 3);
    const row = target + ((i * columns) << 3);
    for (let k: usize = 0; k < columns; k++) store<f64>(row + (k << 3), load<f64>(source + (k << 5)));
  }
}

/** The lower triangle into panels, padded with the identity. */
export function packLower(source: usize, size: usize, factor: usize): void {
  const panels = (size + 3) >> 2;
  memory.fill(factor, 0, lowerPanel(0, panels));
  for (let i: usize = 0; i < panels << 2; i++) {
    const target = lowerPanel(factor, i >> 2) + ((i & 3) << 3);
    if (i < size) packRow(source + ((i * size) << 3), i + 1, target);
    else store<f64>(target + (i << 5), 1);
  }
}

/** Copies the lower triangle over the upper, in strips that stay in cache. */
export function mirror(matrix: usize, size: usize): void {
  for (let strip: usize = 0; strip < size; strip += 8) {
    const end = min(strip + 8, size);
    for (let j: usize = 0; j < end; j++) {
      for (let i = max(strip, j + 1); i < end; i++) {
        store<f64>(matrix + ((j * size + i) << 3), load<f64>(matrix + ((i * size + j) << 3)));
      }
    }
  }
}
