import { type DenseMatrix, zeros } from '@simkrig/linalg';

/** Room for more values than this is not held on to. */
export const MOST_KEPT: number = 2 ** 19;

export type Scratch = (rows: number, columns: number) => DenseMatrix;

/** Gives a matrix that holds anything, and is valid until the next call. A search would otherwise make millions. */
export function scratch(): Scratch {
  let room = new Float64Array(0);
  return (rows, columns) => {
    const size = rows * columns;
    if (size > MOST_KEPT) return zeros(rows, columns);
    if (size > room.length) room = new Float64Array(Math.min(MOST_KEPT, 2 * size));
    return { rows, columns, data: room.subarray(0, size) };
  };
}
