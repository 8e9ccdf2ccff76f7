import { type DenseMatrix, type MatrixLike, toDense, zeros } from '@simkrig/linalg';

export function shown(value: unknown): string {
  return typeof value === 'string' ? `"${value}"` : String(value);
}

/** Checks that the points are finite numbers in rows of one length. */
export function readPoints(points: MatrixLike, name: string, dimension?: number): DenseMatrix {
  if (typeof points !== 'object' || points === null)
    throw new TypeError(`${name} is ${shown(points)}. Give an array of rows.`);
  const dense = Array.isArray(points) ? copyRows(points, name, dimension) : toDense(points);
  if (dimension !== undefined && dense.columns !== dimension) {
    throw new RangeError(
      `${name} has ${dense.columns} columns. The model has ${dimension} inputs: give one for each.`,
    );
  }
  for (let at = 0; at < dense.data.length; at++) {
    if (!Number.isFinite(dense.data[at]))
      throw badCell(name, Math.floor(at / dense.columns), at % dense.columns, dense.data[at]);
  }
  return dense;
}

function badCell(name: string, row: number, column: number, value: unknown): RangeError {
  return new RangeError(`${name}[${row}][${column}] is ${shown(value)}. Use finite numbers only.`);
}

function copyRows(rows: readonly ArrayLike<number>[], name: string, dimension?: number): DenseMatrix {
  const columns = dimension ?? rows[0]?.length ?? 0;
  const dense = zeros(rows.length, columns);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (typeof row !== 'object' || !row?.length) {
      throw new TypeError(
        `${name}[${i}] is ${shown(row) || 'empty'}. Give each point as an array of numbers, even with one input.`,
      );
    }
    if (row.length !== columns) {
      throw new RangeError(
        `${name}[${i}] has ${row.length} values where ${columns} are expected. Give one for each input.`,
      );
    }
    for (let j = 0; j < columns; j++) {
      if (typeof row[j] !== 'number') throw badCell(name, i, j, row[j]);
      dense.data[i * columns + j] = row[j];
    }
  }
  return dense;
}
