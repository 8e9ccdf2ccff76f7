import type { Slab } from '@simkrig/models';
import { sumOf } from '@simkrig/stats';
import type { Space } from './space.js';

type Row = readonly number[];

/** Where variables act together, a valley runs across the box. One slab for each of those variables cuts it out. */
export interface Tilt {
  readonly columns: readonly number[];
  readonly slabs: readonly Slab[];
}

/** A part of the unit cube. It holds every level, and reaches past each bound that it touches unless it is tilted. */
export interface Box {
  readonly low: Row;
  readonly high: Row;
  readonly tilt?: Tilt;
}

export function wholeBox({ dimension }: Space): Box {
  return { low: new Array(dimension).fill(0), high: new Array(dimension).fill(1) };
}

export function isWhole({ low, high, tilt }: Box): boolean {
  return !tilt && low.every((value) => value <= 0) && high.every((value) => value >= 1);
}

export const weightedSum = (weights: Row, x: Row): number => sumOf(weights, (weight, j) => weight * x[j]);

export function isInBox({ low, high, tilt }: Box, { x }: { readonly x: Row }): boolean {
  if (!x.every((value, j) => (low[j] <= 0 || value >= low[j]) && (high[j] >= 1 || value <= high[j])))
    return false;
  const isInSlab = (slab: Slab): boolean => {
    const sum = weightedSum(slab.weights, x);
    return sum >= slab.low && sum <= slab.high;
  };
  return !tilt || (tilt.columns.every((j) => x[j] >= 0 && x[j] <= 1) && tilt.slabs.every(isInSlab));
}

/** The box, with no slab reaching beyond its corners. */
export function trimmed({ low, high, tilt }: Box): Box {
  if (!tilt) return { low, high };
  const slabs = tilt.slabs.map(({ weights, ...ends }) => {
    const [least, most] = [Math.min, Math.max].map((endOf) =>
      sumOf(weights, (weight, j) => endOf(weight * low[j], weight * high[j])),
    );
    return { weights, low: Math.max(least, ends.low), high: Math.min(most, ends.high) };
  });
  return { low, high, tilt: { ...tilt, slabs } };
}

/** With each side moved out by this share of the box's width, as far as the bounds allow. */
export function widened({ low, high, tilt }: Box, share: number): Box {
  const margins = low.map((value, j) => share * (high[j] - value));
  const widen = (slab: Slab): Slab => {
    const margin = share * (slab.high - slab.low);
    return { ...slab, low: slab.low - margin, high: slab.high + margin };
  };
  return trimmed({
    low: low.map((value, j) => Math.max(0, value - margins[j])),
    high: high.map((value, j) => Math.min(1, value + margins[j])),
    tilt: tilt && { ...tilt, slabs: tilt.slabs.map(widen) },
  });
}

/** One for each variable. That of a variable which is not tilted is its own side of the box. */
export function slabsOf({ low, high, tilt }: Box): Slab[] {
  return low.map((_, j) => {
    const upright = { weights: low.map((_, k) => Number(j === k)), low: low[j], high: high[j] };
    return tilt?.slabs[tilt.columns.indexOf(j)] ?? upright;
  });
}

export const rangesOf = ({ low, high }: Box): [number, number][] => low.map((own, j) => [own, high[j]]);
