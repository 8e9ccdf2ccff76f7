import { type DenseMatrix, selectRows, toRows } from '@simkrig/linalg';
import { minOf, sumOf } from '@simkrig/stats';
import { isAlone, type Mixture } from '../averaging/mixture.js';
import type { Kind } from '../data/kind.js';
import type { Site } from '../data/sites.js';
import type { Tails } from '../noise/tails.js';
import { IDENTITY, LOG } from '../transform/link.js';
import type { Caution } from './belief.js';
import type { Layer } from './layer.js';

/** For each column. An open side is infinite. */
export type Ranges = readonly (readonly [number, number])[];

/** The layer of a box in which runs crowd. */
export interface CloseLayer extends Layer {
  readonly ranges: Ranges;
  /** What the seam at each closed end is a share of. */
  readonly widths: readonly number[];
  /** Points in the box that it leaves out, as those on a huge penalty. The wide layer serves around them. */
  readonly avoided?: readonly number[][];
}

/** A value of the user's is offset + scale × the model's. */
export interface Unit {
  readonly offset: number;
  readonly scale: number;
}

export interface Units {
  /** Further columns are taken as they are. */
  readonly columns: readonly Unit[];
  /** Its scale is 1 or -1. */
  readonly response: Unit;
}

/** A point at which its own runs know better than any surface, with their 95% interval. */
export interface KnownPoint {
  readonly x: readonly number[];
  readonly mean: number;
  readonly interval: readonly [number, number];
}

/** All that a posterior holds. `sites`, `known` and `kind` are in the user's units, and the rest in the model's. */
export interface PosteriorState {
  readonly sites: readonly Site[];
  /** Of all sites. A function, because a search fits it only if someone looks beyond the close layer. */
  readonly wide: () => Layer;
  readonly close?: CloseLayer;
  readonly units?: Units;
  readonly known?: readonly KnownPoint[];
  readonly kind?: Kind;
  /** Whether the noise of a positive response has its shape on a log scale, though the mean is modelled on its own. */
  readonly hasLogRuns?: boolean;
  readonly caution?: Caution;
  readonly rough?: Mixture;
  /** The shape of one run's noise. Default: fitted to the sites' runs. */
  readonly tails?: () => Tails;
}

/** One model of all sites, on their own scale or a logarithmic one. */
export function isPlain({ wide, close, units, known, caution }: PosteriorState): boolean {
  if (close || units || known || caution) return false;
  const layer = wide();
  return isAlone(layer) && (layer.link === IDENTITY || layer.link === LOG) && !layer.losses && !layer.shift;
}

const SAME_UNIT: Unit = { offset: 0, scale: 1 };

export const toModel = (value: number, { offset, scale }: Unit = SAME_UNIT): number =>
  (value - offset) / scale;
export const toUser = (value: number, { offset, scale }: Unit = SAME_UNIT): number => offset + scale * value;

export function toModelRow(row: readonly number[], units?: Units): number[] {
  return row.map((value, j) => toModel(value, units?.columns[j]));
}

export function toModelSite(site: Site, units?: Units): Site {
  return units ? { ...site, x: toModelRow(site.x, units), mean: toModel(site.mean, units.response) } : site;
}

export function isInRanges(row: readonly number[], ranges: Ranges): boolean {
  return ranges.every(([low, high], j) => row[j] >= low && row[j] <= high);
}

/** A layer, the rows of some points at which it has a say, and its weight at each of those. */
export interface Share {
  readonly layer: Layer;
  readonly rows: readonly number[];
  readonly points: DenseMatrix;
  readonly weights: readonly number[];
}

export function sharesOf({ wide, close }: PosteriorState, points: DenseMatrix): Share[] {
  const near = close
    ? toRows(points).map((row) => closeness(row, close))
    : new Array<number>(points.rows).fill(0);
  const shareOf = (layer: () => Layer, weights: readonly number[]): Share[] => {
    const rows = [...weights.keys()].filter((i) => weights[i] > 0);
    if (rows.length === 0) return [];
    return [{ layer: layer(), rows, points: selectRows(points, rows), weights: rows.map((i) => weights[i]) }];
  };
  const far = near.map((weight) => 1 - weight);
  return [...shareOf(wide, far), ...(close ? shareOf(() => close, near) : [])];
}

/** Over this share of a range, beyond each closed end, the close layer gives way to the wide one. */
const SEAM = 0.1;

/** 1 inside the ranges, and 0 beyond the seam or nearer to an avoided point than to the layer's own. */
function closeness(row: readonly number[], { ranges, widths, avoided = [], state }: CloseLayer): number {
  const distanceTo = (x: readonly number[]): number => sumOf(ranges, (_, j) => (x[j] - row[j]) ** 2);
  if (avoided.length > 0 && minOf(avoided, distanceTo) < minOf(state.sites, ({ x }) => distanceTo(x)))
    return 0;
  return ranges.reduce((weight, [low, high], j) => {
    const beyond = Math.max(low - row[j], row[j] - high);
    const share = beyond > 0 ? Math.max(0, 1 - beyond / (SEAM * widths[j])) : 1;
    return weight * share * share * (3 - 2 * share);
  }, 1);
}

export function closeLayer(layer: Layer, ranges: Ranges, avoided?: readonly number[][]): CloseLayer {
  const widths = ranges.map((_, j) => {
    const column = layer.state.frame.scaling.columns[j];
    return column.kind === 'number' && column.factor > 0 ? 1 / column.factor : 1;
  });
  return { ...layer, ranges, widths, avoided };
}
