import { type DenseMatrix, rowOf, stackRows, zeros } from '@simkrig/linalg';
import type { Observations } from '../../data/frame.js';
import { pickRows } from '../../data/sample.js';

/** What a model on inducing points keeps of the sites that it compressed. */
export interface Approximation {
  /** For each site: the variance of its mean, and the process variance that the inducing points leave open there. */
  readonly noise: Float64Array;
  readonly unexplained: Float64Array;
  /** The log likelihood of the sites in the data's units, less that of the compressed data in the model's. */
  readonly logRemainder: number;
}

export function selectSites(approximation: Approximation, rows: readonly number[]): Approximation {
  const { noise, unexplained } = approximation;
  return { ...approximation, noise: pickRows(noise, rows), unexplained: pickRows(unexplained, rows) };
}

/** The compressed data, and then further observations as they are. */
export function appendObservations(compressed: Observations, added: Observations): Observations {
  const join = (a: Float64Array, b: Float64Array): Float64Array => Float64Array.from([...a, ...b]);
  const size = compressed.y.length + added.y.length;
  return {
    x: stackRows(compressed.x, added.x),
    basis: { ...stackRows(compressed.basis, added.basis), rows: size },
    y: join(compressed.y, added.y),
    noise: join(compressed.noise, added.noise),
    shared: compressed.shared && padded(compressed.shared, size),
  };
}

function padded(matrix: DenseMatrix, size: number): DenseMatrix {
  const out = zeros(size, size);
  for (let i = 0; i < matrix.rows; i++) out.data.set(rowOf(matrix, i), i * size);
  return out;
}
