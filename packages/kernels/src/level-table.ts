import { type DenseMatrix, zeros } from '@simkrig/linalg';
import { checkIndex, type Kernel, type KernelJSON, type Parameter, range } from './kernel.js';

/** A covariance between categories, as a row-major square table. */
export interface LevelTable {
  readonly parameters: Parameter[];
  table(values: Float64Array): Float64Array;
  /** The derivatives of Σ totals[r][s] table[r][s]. */
  contract(values: Float64Array, totals: Float64Array): Float64Array;
}

/** A kernel that looks its values up. A category is one combination of the levels in all its columns. */
export function tableKernel(
  levels: readonly number[],
  json: KernelJSON,
  build: (size: number) => LevelTable,
): Kernel {
  if (levels.length === 0 || !levels.every((count) => Number.isInteger(count) && count >= 1)) {
    throw new RangeError(
      `A factor with ${levels.join(' by ') || 'no'} levels was asked for. Use whole numbers, 1 or more.`,
    );
  }
  const size = levels.reduce((all, count) => all * count);
  const { parameters, table, contract } = build(size);

  function categories({ rows, columns, data }: DenseMatrix): Int32Array {
    if (columns !== levels.length) {
      throw new RangeError(
        `A kernel for ${levels.length} factors got ${columns} columns. Pick them with onColumns.`,
      );
    }
    const out = new Int32Array(rows);
    for (let i = 0; i < rows; i++) {
      for (let d = 0; d < columns; d++)
        out[i] = out[i] * levels[d] + checkIndex(data[i * columns + d], levels[d], 'level');
    }
    return out;
  }

  return {
    parameters: () => parameters,
    fill(values, a, b, out = zeros(a.rows, b.rows)) {
      const entries = table(values);
      const right = categories(b);
      // Rows of one category are equal, so each is looked up once and then copied.
      const rows: Float64Array[] = [];
      categories(a).forEach((left, i) => {
        rows[left] ??= gather(entries, left * size, right);
        out.data.set(rows[left], i * right.length);
      });
      return out;
    },
    diagonal(values, points) {
      const entries = table(values);
      return Float64Array.from(categories(points), (category) => entries[category * (size + 1)]);
    },
    contract(values, points, weights) {
      const totals = new Float64Array(size * size);
      const all = categories(points);
      const { data } = weights;
      for (let i = 0, at = 0; i < all.length; i++) {
        for (let j = 0, row = all[i] * size; j < all.length; j++) totals[row + all[j]] += data[at++];
      }
      return contract(values, totals);
    },
    indexColumns: () => range(levels.length),
    toJSON: () => json,
  };
}

function gather(entries: Float64Array, offset: number, positions: Int32Array): Float64Array {
  const out = new Float64Array(positions.length);
  for (let j = 0; j < out.length; j++) out[j] = entries[offset + positions[j]];
  return out;
}

export function tabulate(size: number, entry: (row: number, column: number) => number): Float64Array {
  const table = new Float64Array(size * size);
  for (let at = 0; at < table.length; at++) table[at] = entry(Math.floor(at / size), at % size);
  return table;
}
