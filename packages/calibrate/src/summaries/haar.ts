// Haar's wavelets on a series of any length. They are orthonormal, so they lose nothing. But they gather a smooth signal
// or a local one in a few coefficients, and they leave noise that has a memory nearly uncorrelated.
import type { Row } from '../numerics/rows.js';

/** The mean of the values from `from` up to `middle` less that of those up to `to`, scaled. Without a second part, the first mean alone. */
export interface Wavelet {
  readonly from: number;
  readonly middle: number;
  readonly to: number;
}

/** Of the columns from `from` up to `to`, the coarsest first. */
export function waveletsOf(from: number, to: number): Wavelet[] {
  const wavelets = [{ from, middle: to, to }];
  const spans = [[from, to]];
  for (const [start, end] of spans) {
    if (end - start < 2) continue;
    const middle = Math.floor((start + end) / 2);
    wavelets.push({ from: start, middle, to: end });
    spans.push([start, middle], [middle, end]);
  }
  return wavelets;
}

/** Its value on the first part and on the second. */
function heightsOf({ from, middle, to }: Wavelet): [number, number] {
  const [first, second, both] = [middle - from, to - middle, to - from];
  return second === 0
    ? [both ** -0.5, 0]
    : [Math.sqrt(second / first / both), -Math.sqrt(first / second / both)];
}

/** Gives the function that takes a row to its coefficients. With a `power` of 2, it takes variances to theirs. */
export function transformBy(wavelets: readonly Wavelet[], power: number = 1): (row: Row) => number[] {
  const heights = wavelets.map((own) => heightsOf(own).map((height) => height ** power));
  return (row) => {
    const totals = new Float64Array(row.length + 1);
    for (let j = 0; j < row.length; j++) totals[j + 1] = totals[j] + row[j];
    return wavelets.map(
      ({ from, middle, to }, k) =>
        heights[k][0] * (totals[middle] - totals[from]) + heights[k][1] * (totals[to] - totals[middle]),
    );
  };
}

export function transformedBack(wavelets: readonly Wavelet[], coefficients: Row): number[] {
  const row = new Array<number>(wavelets.length).fill(0);
  for (const [k, wavelet] of wavelets.entries()) {
    const heights = heightsOf(wavelet);
    for (let j = wavelet.from; j < wavelet.to; j++)
      row[j] += coefficients[k] * heights[Number(j >= wavelet.middle)];
  }
  return row;
}
