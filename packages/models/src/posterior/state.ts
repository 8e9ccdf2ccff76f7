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

/** The points whose weighted sum of columns lies between two values. */
export interface Slab {
  readonly weights: readonly number[];
  readonly low: number;
  readonly high: number;
}

/** The layer of a box in which runs crowd. */
export interface CloseLayer extends Layer {
  readonly ranges: Ranges;
  /** What the seam at each closed end is a share of. */
  readonly widths: readonly number[];
  /** Points in the box that it leaves out, as those on a huge penalty. The wide layer serves around them. */
  readonly avoided?: readonly number[][];
  /** Of a tilted box. The layer serves only where all of them overlap. */
  readonly slabs?: readonly Slab[];
}

/** A value of the user's is offset + scale × the model's. */
export interface Unit {
  readonly offset: number;
  readonly scale: number;
}

export interface Units {
  /** Of the model's columns. Further ones are taken as they are. */
  readonly columns: readonly Unit[];
  /** The positions of the user's columns that never varied, and that the model therefore lacks. */
  readonly held?: readonly number[];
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
  const held = units?.held;
  const seen = held ? row.filter((_, j) => !held.includes(j)) : row;
  return seen.map((value, j) => toModel(value, units?.columns[j]));
}

/** One item for each of the user's columns, from one for each of the model's. */
export function withHeld<Item>(
  items: readonly Item[],
  units: Units | undefined,
  at: (column: number) => Item,
): Item[] {
  return (units?.held ?? []).reduce((all, column) => all.toSpliced(column, 0, at(column)), [...items]);
}

export function toModelSite(site: Site, units?: Units): Site {
  return units ? { ...site, x: toModelRow(site.x, units), mean: toModel(site.mean, units.response) } : site;
}

export function isInBox(row: readonly number[], close: CloseLayer): boolean {
  return distancesBeyond(row, close).every((beyond) => beyond <= 0);
}

/** For each side and each slab, in its own width. */
function distancesBeyond(row: readonly number[], { ranges, widths, slabs = [] }: CloseLayer): number[] {
  const beyondSlabs = slabs.map(({ weights, low, high }) => {
    const sum = sumOf(weights, (weight, j) => weight * row[j]);
    return Math.max(low - sum, sum - high) / (high - low);
  });
  return [
    ...ranges.map(([low, high], j) => Math.max(low - row[j], row[j] - high) / widths[j]),
    ...beyondSlabs,
  ];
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
function closeness(row: readonly number[], close: CloseLayer): number {
  const { ranges, avoided = [], state } = close;
  const distanceTo = (x: readonly number[]): number => sumOf(ranges, (_, j) => (x[j] - row[j]) ** 2);
  if (avoided.length > 0 && minOf(avoided, distanceTo) < minOf(state.sites, ({ x }) => distanceTo(x)))
    return 0;
  return distancesBeyond(row, close).reduce((weight, beyond) => {
    const share = beyond > 0 ? Math.max(0, 1 - beyond / SEAM) : 1;
    return weight * share * share * (3 - 2 * share);
  }, 1);
}

export function closeLayer(
  layer: Layer,
  ranges: Ranges,
  { avoided, slabs }: Pick<CloseLayer, 'avoided' | 'slabs'> = {},
): CloseLayer {
  const widths = ranges.map((_, j) => {
    const column = layer.state.frame.scaling.columns[j];
    return column.kind === 'number' && column.factor > 0 ? 1 / column.factor : 1;
  });
  return { ...layer, ranges, widths, avoided, slabs };
}
