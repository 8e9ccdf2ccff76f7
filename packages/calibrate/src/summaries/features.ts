// The features that summaries are chosen from. Each table has a row for each run, less the observations' row.
import { quantile, sumOf } from '@simkrig/stats';
import { meanSquares, minus, type Row, type Rows, transposed } from '../numerics/rows.js';
import { blocksOf, seriesOf } from '../observed/series.js';
import type { Target } from '../observed/targets.js';
import type { Scaled } from '../outputs/scales.js';
import type { Smoother } from '../outputs/smoother.js';
import { SHORTEST_WITH_TRAITS, type Traits, traitsOf } from './traits.js';

/** In units of each value's noise and error. Neighbours share one estimate of the noise, which then owes little to any run. */
export function standardised(
  { misses, errors }: Scaled,
  targets: readonly Target[],
  smoother: Smoother,
  runs: number,
): Scaled {
  const noise = meanSquares(smoother.fit(misses).residuals);
  const variances = blocksOf(targets).flatMap((block) => {
    const pooled = ((sumOf(block, (j) => noise[j]) / block.length) * misses.length) / smoother.degrees;
    return block.map((j) => pooled / runs + errors[j]);
  });
  const sds = variances.map(Math.sqrt);
  return {
    misses: misses.map((row) => row.map((value, j) => value / sds[j])),
    errors: errors.map((own, j) => own / variances[j]),
  };
}

/** The least and the most that a feature may be, from its sorted values. */
type Fences = (sorted: Float64Array) => [number, number];

/** So many interquartile ranges from the median. */
export const fencesAt =
  (ranges: number): Fences =>
  (sorted) => {
    const [low, middle, high] = [0.25, 0.5, 0.75].map(
      (level) => sorted[Math.round(level * (sorted.length - 1))],
    );
    const room = ranges * (high - low) || Infinity;
    return [middle - room, middle + room];
  };

/** Huber's (1964) 1.35 sds of a normal. */
export const HUBER: Fences = fencesAt(1);

/** No one value can then outweigh all those that a weight was learnt from. */
export const ALL_BUT_WILDEST: Fences = (sorted) => [sorted[1], sorted[sorted.length - 2]];

/** The observations are clipped as the runs are. */
export function clipped(misses: Rows, fences: Fences): number[][] {
  const columns = transposed(misses).map((values) => {
    const [low, high] = fences(Float64Array.from([0, ...values]).sort());
    const clip = (value: number): number => Math.min(high, Math.max(low, value));
    return values.map((value) => clip(value) - clip(0));
  });
  return transposed(columns);
}

/** The observations' row and then each run's, less the median of them all. */
export function scoresOf(misses: Rows): Rows {
  const all = [misses[0].map(() => 0), ...misses];
  const usual = transposed(all).map((values) => quantile(values, 0.5));
  return all.map((row) => minus(row, usual));
}

export interface SeriesTraits {
  readonly columns: Row;
  /** The observations' first, and then each run's. */
  readonly traits: readonly Traits[];
}

/** `values` are the runs as they would have been observed, and `misses` are those less the observations, standardised. */
export function traitsIn(values: Rows, misses: Rows, targets: readonly Target[]): SeriesTraits[] {
  const scores = scoresOf(misses);
  const all = [targets.map(({ value }) => value), ...values];
  return seriesOf(targets)
    .filter(({ length }) => length >= SHORTEST_WITH_TRAITS)
    .map((columns) => {
      const [series, own] = [all, scores].map((rows) => rows.map((row) => columns.map((j) => row[j])));
      return {
        columns,
        traits: traitsOf(
          series,
          own,
          columns.map((j) => targets[j].position ?? 0),
        ),
      };
    });
}
