import type { DenseMatrix, MatrixLike } from '@simkrig/linalg';
import { fromLinked, type Link, stretchAt } from '../link.js';
import type { KrigingModel } from '../model-types.js';

/** A kriging model on a linked scale. */
export interface Layer {
  readonly model: KrigingModel;
  readonly link: Link;
  /** A model without noise of what to add to the linked mean. */
  readonly shift?: KrigingModel;
  /** Added too, since jitter keeps the shift from passing exactly through the answer. */
  readonly offset: number;
  /** Factors on the linked sd, below the mean and above it. */
  readonly reach: readonly [number, number];
}

export function linkedMean({ model, shift, offset }: Layer, points: MatrixLike): Float64Array {
  const mean = model.predictMean(points);
  const added = shift?.predictMean(points);
  return added ? mean.map((value, i) => value + added[i] + offset) : mean;
}

export function layerMean(layer: Layer, points: MatrixLike): Float64Array {
  return linkedMean(layer, points).map((linked) => fromLinked(layer.link, linked));
}

export function layerNoise(layer: Layer, points: MatrixLike): Float64Array {
  const mean = layerMean(layer, points);
  return layer.model
    .predictNoise(points)
    .map((variance, i) => variance * stretchAt(layer.link, mean[i]) ** 2);
}

export function layerInterval(
  layer: Layer,
  points: MatrixLike,
  level: number,
): Record<'low' | 'high', Float64Array> {
  const mean = linkedMean(layer, points);
  const { low, high } = layer.model.interval(points, level);
  const end = (factor: number): Float64Array =>
    mean.map((centre, i) => fromLinked(layer.link, centre + (factor * (high[i] - low[i])) / 2));
  return { low: end(-layer.reach[0]), high: end(layer.reach[1]) };
}

/** What carries the linked sd at each point to the response's scale, by the delta method. */
export function sdFactors(layer: Layer, points: MatrixLike): Float64Array {
  const reach = (layer.reach[0] + layer.reach[1]) / 2;
  return layerMean(layer, points).map((mean) => reach * stretchAt(layer.link, mean));
}

/** For each column. An open side is infinite. */
export type Ranges = readonly (readonly [number, number])[];

/** Over this share of a range, beyond each closed end, the close layer gives way to the wide one. */
const SEAM = 0.1;

/** 1 inside the ranges, and 0 beyond the seam. `widths` stand for those of the ranges, which may be open. */
export function closeness(
  { rows, columns, data }: DenseMatrix,
  ranges: Ranges,
  widths: readonly number[],
): Float64Array {
  return Float64Array.from({ length: rows }, (_, i) =>
    ranges.reduce((weight, [low, high], j) => {
      const beyond = Math.max(low - data[i * columns + j], data[i * columns + j] - high);
      const share = beyond > 0 ? Math.max(0, 1 - beyond / (SEAM * widths[j])) : 1;
      return weight * share * share * (3 - 2 * share);
    }, 1),
  );
}
