// One long run is like several short ones in a row, so it shows its own noise (Schmeiser 1982).
import { Moments, sumOf } from '@simkrig/stats';
import type { InnerNoise } from '../runs/entry.js';

/** A run that has settled is ten memories long or more, so the means of so few batches are nearly independent. */
const BATCHES = 4;
/** The batches of a flat series differ by no more than this share of its level. */
const ROUNDING = 1e-12;

/** A value on the border of two parts counts for both in proportion, so that they are equal whatever the length. */
export function meansOfParts(series: ArrayLike<number>, parts: number): number[] {
  const width = series.length / parts;
  return Array.from({ length: parts }, (_, k) => {
    const [from, to] = [k * width, Math.min(series.length, (k + 1) * width)];
    let total = 0;
    for (let t = Math.floor(from); t < to; t++)
      total += series[t] * (Math.min(to, t + 1) - Math.max(from, t));
    return total / width;
  });
}

/** Of the mean of the last `kept` blocks. `runs` begin after their start-up, since a part that is cut for safety still shows the noise. */
export function innerNoiseOf(runs: readonly (readonly number[])[], kept: number): InnerNoise {
  const degrees = runs.length * (BATCHES - 1);
  const squares = sumOf(runs, (run) => Moments.of(meansOfParts(run, BATCHES)).sumOfSquares);
  const variance = (squares / degrees / BATCHES) * (runs[0].length / kept);
  return { variance: variance > (ROUNDING * runs[0][0]) ** 2 ? variance : 0, degrees };
}
