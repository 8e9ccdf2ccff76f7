import type { Space } from './space.js';

/** A part of the unit cube. It holds every level, and reaches past each bound that it touches. */
export interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export function wholeBox({ dimension }: Space): Box {
  return { low: new Array(dimension).fill(0), high: new Array(dimension).fill(1) };
}

export function isWhole({ low, high }: Box): boolean {
  return low.every((value) => value <= 0) && high.every((value) => value >= 1);
}

export function isInBox({ low, high }: Box, { x }: { readonly x: readonly number[] }): boolean {
  return x.every((value, j) => (low[j] <= 0 || value >= low[j]) && (high[j] >= 1 || value <= high[j]));
}

/** With each side moved out by this share of the box's width, as far as the bounds allow. */
export function widened({ low, high }: Box, share: number): Box {
  const margins = low.map((value, j) => share * (high[j] - value));
  return {
    low: low.map((value, j) => Math.max(0, value - margins[j])),
    high: high.map((value, j) => Math.min(1, value + margins[j])),
  };
}
