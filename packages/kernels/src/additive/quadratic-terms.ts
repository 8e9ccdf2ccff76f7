// Near a minimum a surface is a bowl: all inputs bend it the same way, and they act in pairs.
import { type DenseMatrix, dot, multiply, multiplyTransposed, multiplyVector, zeros } from '@simkrig/linalg';

/** Points as the two terms see them. Each input counts by the square root of its share. */
export interface Quadratics {
  /** Each input's Legendre polynomial of degree 1. */
  readonly linear: DenseMatrix;
  /** For each point, the sum of those of degree 2. */
  readonly bowl: Float64Array;
}

/** The shares of the bowl and of the pairs in a kernel. */
type Shares = readonly [number, number];

const [LINEAR_SIZE, SQUARE_SIZE] = [Math.sqrt(3), Math.sqrt(5)];

/** From [0, 1] to [-1, 1], and held constant outside. */
const centred = (u: number): number => Math.min(1, Math.max(-1, 2 * u - 1));
const square = (t: number): number => SQUARE_SIZE * (1.5 * t * t - 0.5);

export function quadraticsOf({ rows, columns, data }: DenseMatrix, byInput: readonly number[]): Quadratics {
  const [linear, bowl] = [zeros(rows, columns), new Float64Array(rows)];
  for (let column = 0; column < columns; column++) {
    const size = Math.sqrt(byInput[column]);
    for (let row = 0, at = column; row < rows; row++, at += columns) {
      const t = centred(data[at]);
      linear.data[at] = size * LINEAR_SIZE * t;
      bowl[row] += size * square(t);
    }
  }
  return { linear, bowl };
}

/** Adds bowl × bowl′ and (linear · linear′)² to a block of a kernel. */
export function addQuadratics(block: Float64Array, a: Quadratics, b: Quadratics, shares: Shares): void {
  const products = multiplyTransposed(a.linear, b.linear).data;
  const [ofPairs, right] = [shares[1], b.bowl];
  for (let i = 0, at = 0; i < a.bowl.length; i++) {
    const left = shares[0] * a.bowl[i];
    for (let j = 0; j < right.length; j++, at++)
      block[at] += left * right[j] + ofPairs * products[at] * products[at];
  }
}

export interface QuadraticSlopes {
  /** Σ weights × each term. */
  readonly totals: Shares;
  /** Of those two in their shares: the derivative by each coordinate of each point, and by each input's log share. */
  readonly byCoordinate: Float64Array;
  readonly byLogShare: Float64Array;
}

export function contractQuadratics(
  points: DenseMatrix,
  byInput: readonly number[],
  weights: DenseMatrix,
  [ofBowl, ofPairs]: Shares,
): QuadraticSlopes {
  const { rows, columns, data } = points;
  const { linear, bowl } = quadraticsOf(points, byInput);
  const weighted = multiplyTransposed(linear, linear);
  for (let at = 0; at < weighted.data.length; at++) weighted.data[at] *= weights.data[at];
  const [onLinear, onBowl] = [multiply(weighted, linear).data, multiplyVector(weights, bowl)];
  const [byCoordinate, byLogShare] = [new Float64Array(data.length), new Float64Array(columns)];
  for (let column = 0; column < columns; column++) {
    const size = Math.sqrt(byInput[column]);
    for (let row = 0, at = column; row < rows; row++, at += columns) {
      const t = centred(data[at]);
      const [byLinear, byBowl] = [4 * ofPairs * onLinear[at], 2 * ofBowl * onBowl[row]];
      byLogShare[column] += (byLinear * linear.data[at] + byBowl * size * square(t)) / 2;
      if (data[at] >= 0 && data[at] <= 1)
        byCoordinate[at] = 2 * size * (byLinear * LINEAR_SIZE + byBowl * 3 * SQUARE_SIZE * t);
    }
  }
  return { totals: [dot(onBowl, bowl), dot(onLinear, linear.data)], byCoordinate, byLogShare };
}
