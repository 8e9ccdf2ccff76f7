import type { DenseMatrix } from '@simkrig/linalg';

/** Each input's own effect is a polynomial of this degree. */
export const DEGREE = 4;

/** Legendre polynomials of degrees 1 to 4 with unit variance on [0, 1], and held constant outside. */
function legendre(u: number, out: Float64Array, at: number): void {
  const t = Math.min(1, Math.max(-1, 2 * u - 1));
  const square = t * t;
  out[at] = Math.sqrt(3) * t;
  out[at + 1] = Math.sqrt(5) * (1.5 * square - 0.5);
  out[at + 2] = Math.sqrt(7) * t * (2.5 * square - 1.5);
  out[at + 3] = 3 * (square * (4.375 * square - 3.75) + 0.375);
}

function legendreSlopes(u: number, out: Float64Array, at: number): void {
  const t = 2 * u - 1;
  if (Math.abs(t) > 1) {
    out.fill(0, at, at + DEGREE);
    return;
  }
  out[at] = 2 * Math.sqrt(3);
  out[at + 1] = 6 * Math.sqrt(5) * t;
  out[at + 2] = Math.sqrt(7) * (15 * t * t - 3);
  out[at + 3] = t * (105 * t * t - 45);
}

function tabulate(
  points: DenseMatrix,
  sizes: readonly number[],
  terms: typeof legendre,
  out: DenseMatrix,
): DenseMatrix {
  for (let at = 0; at < points.data.length; at++) terms(points.data[at], out.data, DEGREE * at);
  for (let at = 0; at < out.data.length; at += sizes.length)
    for (let f = 0; f < sizes.length; f++) out.data[at + f] *= sizes[f];
  return out;
}

/** A row for each point: the polynomials of each input in turn, times their `sizes`. */
export function mainEffects(points: DenseMatrix, sizes: readonly number[], out: DenseMatrix): DenseMatrix {
  return tabulate(points, sizes, legendre, out);
}

/** The derivative of each entry of `mainEffects` by its own input. */
export function mainEffectSlopes(
  points: DenseMatrix,
  sizes: readonly number[],
  out: DenseMatrix,
): DenseMatrix {
  return tabulate(points, sizes, legendreSlopes, out);
}
