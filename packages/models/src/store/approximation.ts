import { rowOf, toDense, toRows, zeros } from '@simkrig/linalg';
import type { Approximation } from '../core/inducing/approximation.js';
import type { Observations } from '../data/frame.js';
import { numbers, packNumbers, unpackNumbers } from './numbers.js';

/** The compressed observations. The strings are packed numbers, and `shared` is a lower triangle by rows. */
export interface StoredApproximation {
  readonly x: number[][];
  readonly basis: number[][];
  readonly y: number[];
  readonly noise: number[];
  readonly shared: string;
  readonly unexplained: string;
  readonly logRemainder: number;
}

const triangleStart = (row: number): number => (row * (row + 1)) / 2;

export function writeApproximation(approximation: Approximation, data: Observations): StoredApproximation {
  const size = data.y.length;
  const { shared = zeros(size, size) } = data;
  const triangle = new Float64Array(triangleStart(size));
  for (let i = 0; i < size; i++) triangle.set(rowOf(shared, i).subarray(0, i + 1), triangleStart(i));
  return {
    x: toRows(data.x),
    basis: toRows(data.basis),
    y: [...data.y],
    noise: [...data.noise],
    shared: packNumbers(triangle),
    unexplained: packNumbers(approximation.unexplained),
    logRemainder: approximation.logRemainder,
  };
}

/** `noise` is that of the sites' means. */
export function readApproximation(
  stored: StoredApproximation,
  noise: Float64Array,
): { approximation: Approximation; data: Observations } {
  const size = stored.x.length;
  const triangle = unpackNumbers(stored.shared, triangleStart(size));
  const shared = zeros(size, size);
  for (let i = 0, at = 0; i < size; i++)
    for (let j = 0; j <= i; j++, at++) shared.data[i * size + j] = shared.data[j * size + i] = triangle[at];
  const [logRemainder] = numbers([stored.logRemainder]);
  numbers([...stored.x.flat(), ...stored.basis.flat()]);
  return {
    approximation: { noise, unexplained: unpackNumbers(stored.unexplained, noise.length), logRemainder },
    data: {
      x: toDense(stored.x),
      basis: toDense(stored.basis),
      y: numbers(stored.y, size),
      noise: numbers(stored.noise, size),
      shared,
    },
  };
}
