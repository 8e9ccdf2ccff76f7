import { type DenseMatrix, dot, vectorExp, zeros } from '@simkrig/linalg';
import { type Distribution, normalizeDistribution, wassersteinDistance } from '@simkrig/stats';
import { checkIndex, type Kernel, range } from './kernel.js';

/** In place of a distribution's position: the average of the response over all of the kernel's distributions. */
export const AVERAGE_DISTRIBUTION = -1;

const average = (values: Float64Array): number =>
  values.reduce((total, value) => total + value) / values.length;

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

  /** Squared distances become the kernel, or its derivative by the log lengthscale, in place. */
  function transform(squares: Float64Array, logLengthscale: number, derivative: boolean): Float64Array {
    const rate = -0.5 * Math.exp(-2 * logLengthscale);
    for (let at = 0; at < squares.length; at++) squares[at] *= rate;
    if (!derivative) return vectorExp(squares, squares);
    const correlations = vectorExp(squares);
    for (let at = 0; at < squares.length; at++) squares[at] *= -2 * correlations[at];
    return squares;
  }

  // A model asks for many blocks under the same few lengthscales.
  const recent = new Map<string, number[]>();

  /** Against the average distribution, for each position. Position `size` is the average itself. */
  function averages(logLengthscale: number, derivative: boolean): (position: number) => number {
    if (recent.size > 256) recent.clear();
    const key = `${logLengthscale} ${derivative}`;
    const known = recent.get(key) ?? [];
    recent.set(key, known);
    return function at(position: number): number {
      known[position] ??= average(
        position < size
          ? transform(squaredDistances(position).slice(), logLengthscale, derivative)
          : Float64Array.from(range(size), at),
      );
      return known[position];
    };
  }

  function positions(points: DenseMatrix): Int32Array {
    if (points.columns !== 1) {
      throw new RangeError(`The Wasserstein kernel got ${points.columns} columns. Pick one with onColumns.`);
    }
    return new Int32Array(
      points.data.map((value) =>
        value === AVERAGE_DISTRIBUTION ? size : checkIndex(value, size, 'distribution'),
      ),
    );
  }

  function block(
    logLengthscale: number,
    derivative: boolean,
    a: DenseMatrix,
    b: DenseMatrix,
    out: DenseMatrix,
  ): DenseMatrix {
    const [left, right] = [positions(a), positions(b)];
    const { data } = out;
    const width = right.length;
    // Reading by the second argument keeps the work in proportion to the points that were run.
    for (let j = 0; j < width; j++) {
      const squares = right[j] < size ? squaredDistances(right[j]) : undefined;
      for (let i = 0; i < left.length; i++)
        data[i * width + j] = squares && left[i] < size ? squares[left[i]] : 0;
    }
    transform(data, logLengthscale, derivative);
    if (!left.includes(size) && !right.includes(size)) return out;
    const averaged = averages(logLengthscale, derivative);
    const whole = left.includes(size) ? Float64Array.from(right, averaged) : undefined;
    const columns = [...right.keys()].filter((j) => right[j] === size);
    for (let i = 0; i < left.length; i++) {
      if (whole && left[i] === size) data.set(whole, i * width);
      else for (const j of columns) data[i * width + j] = averaged(left[i]);
    }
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
    fill: (values, a, b, out = zeros(a.rows, b.rows)) => block(values[0], false, a, b, out),
    diagonal(values, points) {
      const averaged = averages(values[0], false);
      return Float64Array.from(positions(points), (i) => (i < size ? 1 : averaged(i)));
    },
    contract(values, points, weights) {
      const slopes = block(values[0], true, points, points, zeros(points.rows, points.rows));
      return Float64Array.of(dot(slopes.data, weights.data));
    },
    indexColumns: () => [0],
    toJSON: () => ({ type: 'wasserstein', distributions }),
  };
}
