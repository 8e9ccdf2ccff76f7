import { type DenseMatrix, vectorExp, zeros } from '@simkrig/linalg';
import { type Kernel, lengthscaleParameters, unitDiagonal } from './kernel.js';

/** exp(-Σ h^power), with h = |x - x'| / lengthscale. The power, in (0, 2], is estimated unless given. */
export function powerExponential({ power }: { readonly power?: number } = {}): Kernel {
  if (power !== undefined && !(power > 0 && power <= 2)) {
    throw new RangeError(`power is ${power}. Use a number above 0 and at most 2.`);
  }

  /** Calls `visit` with log h and h^power of one input, over all pairs. */
  function eachInput(
    values: Float64Array,
    a: DenseMatrix,
    b: DenseMatrix,
    visit: (input: number, logs: Float64Array, powers: Float64Array) => void,
  ): void {
    const exponent = power ?? values[a.columns];
    const logs = new Float64Array(a.rows * b.rows);
    const powers = new Float64Array(logs.length);
    for (let d = 0; d < a.columns; d++) {
      for (let i = 0, at = 0; i < a.rows; i++) {
        for (let j = 0; j < b.rows; j++, at++) {
          logs[at] = Math.log(Math.abs(a.data[i * a.columns + d] - b.data[j * b.columns + d])) - values[d];
          powers[at] = exponent * logs[at];
        }
      }
      visit(d, logs, vectorExp(powers, powers));
    }
  }

  function fill(
    values: Float64Array,
    a: DenseMatrix,
    b: DenseMatrix,
    out: DenseMatrix = zeros(a.rows, b.rows),
  ): DenseMatrix {
    out.data.fill(0);
    eachInput(values, a, b, (_input, _logs, powers) => {
      for (let at = 0; at < powers.length; at++) out.data[at] -= powers[at];
    });
    vectorExp(out.data, out.data);
    return out;
  }

  return {
    parameters: (dimension) => [
      ...lengthscaleParameters(dimension, 0.5),
      ...(power === undefined
        ? [{ name: 'power', lower: 0.1, upper: 2, prior: { mean: 1.9, sd: 0.4 } }]
        : []),
    ],
    fill,
    diagonal: unitDiagonal,
    contract(values, points, weights) {
      const gradient = new Float64Array(values.length);
      const correlations = fill(values, points, points).data;
      eachInput(values, points, points, (input, logs, powers) => {
        for (let at = 0; at < powers.length; at++) {
          const term = weights.data[at] * correlations[at] * powers[at];
          if (term === 0) continue;
          gradient[input] += term * (power ?? values[points.columns]);
          if (power === undefined) gradient[points.columns] -= term * logs[at];
        }
      });
      return gradient;
    },
    toJSON: () => ({ type: 'powerExponential', power }),
  };
}
