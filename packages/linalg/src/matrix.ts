/** A row-major matrix. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** What this package needs of an ml-matrix `Matrix`. */
interface ForeignMatrix {
  readonly rows: number;
  readonly columns: number;
  to1DArray(): number[];
}

/** A dense matrix, an ml-matrix `Matrix`, or an array of rows. */
export type MatrixLike = DenseMatrix | ForeignMatrix | readonly ArrayLike<number>[];

export function zeros(rows: number, columns: number): DenseMatrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

/** A dense matrix is returned as it is; anything else is copied. */
export function toDense(matrix: MatrixLike): DenseMatrix {
  if ('to1DArray' in matrix) {
    return { rows: matrix.rows, columns: matrix.columns, data: Float64Array.from(matrix.to1DArray()) };
  }
  if ('data' in matrix) return matrix;
  const dense = zeros(matrix.length, matrix[0]?.length ?? 0);
  matrix.forEach((row, i) => {
    if (row.length !== dense.columns) {
      throw new RangeError(
        `Row ${i} has ${row.length} values but row 0 has ${dense.columns}. Make them equal.`,
      );
    }
    dense.data.set(row, i * dense.columns);
  });
  return dense;
}

export function toRows(matrix: DenseMatrix): number[][] {
  return Array.from({ length: matrix.rows }, (_, i) => Array.from(rowOf(matrix, i)));
}

/** A view of one row, sharing the matrix's storage. */
export function rowOf(matrix: DenseMatrix, index: number): Float64Array {
  return matrix.data.subarray(index * matrix.columns, (index + 1) * matrix.columns);
}

/** A copy of the given rows, in the given order. */
export function selectRows(matrix: DenseMatrix, indices: readonly number[]): DenseMatrix {
  const { columns, data } = matrix;
  const out = zeros(indices.length, columns);
  for (let i = 0; i < indices.length; i++) {
    for (let j = 0; j < columns; j++) out.data[i * columns + j] = data[indices[i] * columns + j];
  }
  return out;
}

/** The rows of `top`, then those of `bottom`. */
export function stackRows(top: DenseMatrix, bottom: DenseMatrix): DenseMatrix {
  if (bottom.rows === 0) return top;
  expectColumns(bottom, top.columns);
  const out = zeros(top.rows + bottom.rows, top.columns);
  out.data.set(top.data);
  out.data.set(bottom.data, top.data.length);
  return out;
}

export function transpose(matrix: MatrixLike): DenseMatrix {
  const { rows, columns, data } = toDense(matrix);
  const out = zeros(columns, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) out.data[j * rows + i] = data[i * columns + j];
  }
  return out;
}

export function expectColumns(matrix: DenseMatrix, columns: number): void {
  if (matrix.columns !== columns) {
    throw new RangeError(
      `A ${matrix.rows} by ${matrix.columns} matrix was given where ${columns} columns are needed.`,
    );
  }
}
