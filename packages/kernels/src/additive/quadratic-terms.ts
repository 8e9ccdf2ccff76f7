// Near a minimum a surface is a bowl: all inputs bend it the same way, and they act in pairs.
import { type DenseMatrix, dot, multiply, multiplyVector } from '@simkrig/linalg';
import { scratch } from './scratch.js';
import type { Terms } from './terms.js';

/** Points as the two terms see them. Each input counts by the square root of its share. */
export interface Quadratics {
  /** Each input's Legendre polynomial of degree 1. */
  readonly linear: DenseMatrix;
  /** For each point, the sum of those of degree 2. */
  readonly bowl: Float64Array;
}

const roomForWeighted = scratch();
const [LINEAR_SIZE, SQUARE_SIZE] = [Math.sqrt(3), Math.sqrt(5)];

/** From [0, 1] to [-1, 1], and held constant outside. */
const centred = (u: number): number => Math.min(1, Math.max(-1, 2 * u - 1));
const square = (t: number): number => SQUARE_SIZE * (1.5 * t * t - 0.5);

export function quadraticsOf(
  { rows, columns, data }: DenseMatrix,
  byInput: readonly number[],
  out: Quadratics,
): Quadratics {
  const { linear, bowl } = out;
  bowl.fill(0);
  for (let column = 0; column < columns; column++) {
    const size = Math.sqrt(byInput[column]);
    for (let row = 0, at = column; row < rows; row++, at += columns) {
      const t = centred(data[at]);
      linear.data[at] = size * LINEAR_SIZE * t;
      bowl[row] += size * square(t);
    }
  }
  return out;
}

/** Adds bowl × bowl′ and (linear · linear′)² to a block of a kernel. */
export function addQuadratics(
  block: Float64Array,
  leftBowl: Float64Array,
  rightBowl: Float64Array,
  products: Float64Array,
  { bowl, pairs }: Terms['shares'],
): void {
  for (let i = 0, at = 0; i < leftBowl.length; i++) {
    const left = bowl * leftBowl[i];
    for (let j = 0; j < rightBowl.length; j++, at++)
      block[at] += left * rightBowl[j] + pairs * products[at] * products[at];
  }
}

export interface QuadraticSlopes {
  /** Σ weights × each term. */
  readonly bowl: number;
  readonly pairs: number;
  /** Of those two in their shares: the derivative by each coordinate of each point, and by each input's log share. */
  readonly byCoordinate: Float64Array;
  readonly byLogShare: Float64Array;
}

export function contractQuadratics(
  points: DenseMatrix,
  { byInput, shares }: Terms,
  { linear, bowl }: Quadratics,
  products: DenseMatrix,
  weights: DenseMatrix,
): QuadraticSlopes {
  const { rows, columns, data } = points;
  const weighted = roomForWeighted(rows, rows);
  for (let at = 0; at < weighted.data.length; at++) weighted.data[at] = products.data[at] * weights.data[at];
  const [onLinear, onBowl] = [multiply(weighted, linear).data, multiplyVector(weights, bowl)];
  const [byCoordinate, byLogShare] = [new Float64Array(data.length), new Float64Array(columns)];
  for (let column = 0; column < columns; column++) {
    const size = Math.sqrt(byInput[column]);
    for (let row = 0, at = column; row < rows; row++, at += columns) {
      const t = centred(data[at]);
      const [byLinear, byBowl] = [4 * shares.pairs * onLinear[at], 2 * shares.bowl * onBowl[row]];
      byLogShare[column] += (byLinear * linear.data[at] + byBowl * size * square(t)) / 2;
      if (data[at] >= 0 && data[at] <= 1)
        byCoordinate[at] = 2 * size * (byLinear * LINEAR_SIZE + byBowl * 3 * SQUARE_SIZE * t);
    }
  }
  return { bowl: dot(onBowl, bowl), pairs: dot(onLinear, linear.data), byCoordinate, byLogShare };
}
