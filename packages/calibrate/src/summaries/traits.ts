// Traits of a series that no weighted sum of its values shows: how they are spread, how rough it is, and when and how fast it swings.
import { argMax, quantile, sumOf } from '@simkrig/stats';
import FFT from 'fft.js';
import { type Row, type Rows, range } from '../numerics/rows.js';

/** What a trait is about, as a warning would put it. */
export type Aspect = 'values' | 'roughness' | 'rhythm' | 'timing';
export type Traits = Record<Aspect, number[]>;

export const SHORTEST_WITH_TRAITS = 8;
const LEVELS = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1];
const LAGS = [1, 2, 4];
/** The spectrum is taken at so many times the natural number of frequencies, so that its peak is not missed. */
const OVERSAMPLING = 2;
const OCTAVES = 5;
/** Keeps the logarithm of a size finite, as a share of the usual size. */
const TINY = 1e-3;

/** Each value with its neighbours, by the weights 1, 2, 1. */
const smoothed = (values: Row): number[] =>
  values.map((own, t) => ((values[t - 1] ?? own) + 2 * own + (values[t + 1] ?? own)) / 4);

/** The place of the highest value, by a parabola through it and its neighbours. */
function peakOf(values: Row): number {
  const at = argMax(values);
  const [before, top, after] = [values[at - 1], values[at], values[at + 1]];
  return at + ((after - before) / (2 * (2 * top - before - after)) || 0);
}

/** The periodogram of the series less its straight line. Gaps count as lying on that line. */
function spectrumAt(positions: Row): (values: Row) => number[] {
  // Times far apart would make the transform long and tell nothing more.
  const steps =
    positions[positions.length - 1] - positions[0] < 2 * positions.length
      ? positions
      : range(positions.length);
  const size = 2 ** Math.ceil(Math.log2(OVERSAMPLING * (steps[steps.length - 1] - steps[0] + 1)));
  const fourier = new FFT(size);
  const [padded, transform] = [new Float64Array(size), new Float64Array(2 * size)];
  const middle = sumOf(steps) / steps.length;
  const squares = sumOf(steps, (step) => (step - middle) ** 2);
  return (values) => {
    const mean = sumOf(values) / values.length;
    const slope = sumOf(values, (own, t) => own * (steps[t] - middle)) / squares;
    for (let t = 0; t < steps.length; t++)
      padded[steps[t] - steps[0]] = values[t] - mean - slope * (steps[t] - middle);
    fourier.realTransform(transform, padded);
    return range(size / 2).map((k) => (transform[2 * k] ** 2 + transform[2 * k + 1] ** 2) / values.length);
  };
}

/** `series` has a row for each run, and `scores` the same values less their usual ones, in units of their noise. */
export function traitsOf(series: Rows, scores: Rows, positions: Row): Traits[] {
  const spectrumOf = spectrumAt(positions);
  const ranges = series.map((own) => Math.max(...own) - Math.min(...own));
  const least = TINY * (quantile(ranges, 0.5) || 1);
  const logSize = (square: number): number => Math.log(least ** 2 + square) / 2;
  return series.map((values, i) => {
    const sorted = Float64Array.from(values).sort();
    const quantiles = LEVELS.map((level) => sorted[Math.round(level * (sorted.length - 1))]);
    const mean = sumOf(values) / values.length;
    const offsets = values.map((own) => own - mean);
    const energy = sumOf(offsets, (own) => own * own);
    const even = smoothed(values);
    const changesAt = (lag: number, power: number): number =>
      sumOf(scores[i].slice(lag), (own, t) => Math.abs(own - scores[i][t]) ** power) / (values.length - lag);
    const spectrum = spectrumOf(values);
    const octaves = range(Math.min(OCTAVES, Math.floor(Math.log2(values.length / 4)))).map((k) =>
      spectrum.slice(spectrum.length >> (k + 1), spectrum.length >> k),
    );
    return {
      values: [
        ...quantiles,
        mean,
        Math.max(...even),
        Math.min(...even),
        Math.sqrt(energy / values.length),
        logSize((quantiles[4] - quantiles[2]) ** 2),
      ],
      roughness: [
        ...LAGS.map((lag) => Math.log(TINY + changesAt(lag, 2))),
        Math.log(TINY + changesAt(1, 0.5)),
      ],
      rhythm: [
        peakOf(spectrum.map(logSize)) / spectrum.length,
        Math.sqrt(Math.max(...spectrum)),
        ...octaves.map((own) => logSize(sumOf(own) / own.length)),
      ],
      timing: [peakOf(even), sumOf(offsets, (own, t) => t * own * own) / energy || 0],
    };
  });
}
