import { type DenseMatrix, multiplyTransposed, rowSquares, zeros } from '@simkrig/linalg';
import { checkIndex, type Kernel } from './kernel.js';

/** A product of Legendre polynomials, each given as its column and its degree, and the variance of its coefficient. */
export interface Effect {
  readonly factors: readonly (readonly [column: number, degree: number])[];
  readonly variance: number;
}

/** With variance 1 on [0, 1]. Beyond that a line goes on, and a higher degree is held. */
function legendre(degree: number, u: number): number {
  const t = degree === 1 ? 2 * u - 1 : Math.max(-1, Math.min(1, 2 * u - 1));
  let before = 0;
  let value = 1;
  for (let k = 0; k < degree; k++) {
    const next = ((2 * k + 1) * t * value - k * before) / (k + 1);
    before = value;
    value = next;
  }
  return value * Math.sqrt(2 * degree + 1);
}

/** Σ variance × φ(x) φ(x′) over these effects: a regression on them, whose coefficients have normal priors. */
export function effects(listed: readonly Effect[]): Kernel {
  function featuresOf({ rows, columns, data }: DenseMatrix): DenseMatrix {
    const out = zeros(rows, listed.length);
    for (const [e, { factors, variance }] of listed.entries()) {
      for (let i = 0; i < rows; i++) out.data[i * listed.length + e] = Math.sqrt(variance);
      for (const [column, degree] of factors) {
        checkIndex(column, columns, 'column');
        for (let i = 0; i < rows; i++)
          out.data[i * listed.length + e] *= legendre(degree, data[i * columns + column]);
      }
    }
    return out;
  }

  return {
    parameters: () => [],
    fill(_values, a, b, out) {
      const left = featuresOf(a);
      return multiplyTransposed(left, a === b ? left : featuresOf(b), out);
    },
    diagonal: (_values, points) => rowSquares(featuresOf(points)),
    contract: () => new Float64Array(0),
    toJSON: () => ({ type: 'effects', effects: listed }),
  };
}
