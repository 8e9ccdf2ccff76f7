import { type DenseMatrix, vectorExp, zeros } from '@simkrig/linalg';
import { type Distribution, normalizeDistribution, wassersteinDistance } from '@simkrig/stats';
import { checkIndex, type Kernel, range } from './kernel.js';

/** In place of a distribution's position: the average of the response over all of the kernel's distributions. */
export const AVERAGE_DISTRIBUTION = -1;

/**
 * exp(-W₂(P, P')² / (2 lengthscale²)) (Bachoc et al. 2017). Its one column holds positions in `distributions`,
 * which lists those to predict at too. For independent inputs, multiply one kernel for each.
 */
export function wasserstein(distributions: readonly Distribution[]): Kernel {
  if (distributions.length === 0)
    throw new RangeError('The Wasserstein kernel got no distributions. Give at least one.');
  const all = distributions.map(normalizeDistribution);
  const size = all.length;
  const distanceRows: Float64Array[] = [];

  function squaredDistances(i: number): Float64Array {
    distanceRows[i] ??= Float64Array.from(
      all,
      (other, j) => distanceRows[j]?.[i] ?? wassersteinDistance(all[i], other) ** 2,
    );
    return distanceRows[i];
  }

  const average = (row: Float64Array): number =>
    row.subarray(0, size).reduce((total, value) => total + value) / size;

  /** Looks up the kernel, or its derivative. Row and column `size` stand for the average. */
  function lookup(logLengthscale: number, derivative: boolean): (i: number, j: number) => number {
    const rate = -0.5 * Math.exp(-2 * logLengthscale);
    const rows: Float64Array[] = [];
    let overall: number | undefined;
    function row(i: number): Float64Array {
      if (rows[i]) return rows[i];
      const squares = squaredDistances(i);
      const entries = new Float64Array(size + 1);
      for (let j = 0; j < size; j++) entries[j] = rate * squares[j];
      vectorExp(entries, entries);
      if (derivative) for (let j = 0; j < size; j++) entries[j] *= -2 * rate * squares[j];
      entries[size] = average(entries);
      rows[i] = entries;
      return entries;
    }
    return (i, j) => {
      // Reading from the second argument keeps the work in proportion to the points that were run.
      if (j < size) return row(j)[i];
      if (i < size) return row(i)[size];
      overall ??= average(Float64Array.from(range(size), (k) => row(k)[size]));
      return overall;
    };
  }

  // A model asks for many blocks under the same few lengthscales.
  const recent = new Map<number, (i: number, j: number) => number>();
  function correlation(logLengthscale: number): (i: number, j: number) => number {
    if (recent.size > 32) recent.clear();
    const entry = recent.get(logLengthscale) ?? lookup(logLengthscale, false);
    recent.set(logLengthscale, entry);
    return entry;
  }

  function positions(points: DenseMatrix): Int32Array {
    if (points.columns !== 1) {
      throw new RangeError(`The Wasserstein kernel got ${points.columns} columns. Pick one with onColumns.`);
    }
    return Int32Array.from(points.data, (value) =>
      value === AVERAGE_DISTRIBUTION ? size : checkIndex(value, size, 'distribution'),
    );
  }

  function block(
    entry: (i: number, j: number) => number,
    a: DenseMatrix,
    b: DenseMatrix,
    out: DenseMatrix,
  ): DenseMatrix {
    const right = positions(b);
    positions(a).forEach((left, i) => {
      for (let j = 0; j < right.length; j++) out.data[i * right.length + j] = entry(left, right[j]);
    });
    return out;
  }

  const sampled = range(Math.min(size, 8)).map((k, _, { length }) =>
    average(squaredDistances(Math.floor(((k + 0.5) * size) / length))),
  );
  const logTypical = 0.5 * Math.log(sampled.reduce((total, value) => total + value) / sampled.length || 1);

  return {
    parameters: () => [
      {
        name: 'logLengthscale',
        column: 0,
        lower: logTypical - 7,
        upper: logTypical + 7,
        prior: { mean: logTypical + 1, sd: 1 },
      },
    ],
    fill: (values, a, b, out = zeros(a.rows, b.rows)) => block(correlation(values[0]), a, b, out),
    diagonal: (values, points) =>
      Float64Array.from(positions(points), (i) => (i < size ? 1 : correlation(values[0])(i, i))),
    contract(values, points, weights) {
      const slopes = block(lookup(values[0], true), points, points, zeros(points.rows, points.rows));
      return Float64Array.of(slopes.data.reduce((total, slope, at) => total + slope * weights.data[at], 0));
    },
    indexColumns: () => [0],
    toJSON: () => ({ type: 'wasserstein', distributions }),
  };
}
