// Bounds may be far too wide, and a setting may matter over a short stretch only. Today's practice shows where that is.

import { isUnsized } from '@simkrig/study/internal';
import type { Context, Setting } from '../method.js';
import type { Posteriors } from '../posteriors/posteriors.js';
import { targetRows } from '../posteriors/rows.js';
import type { Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';

/** A size is like the start's within this factor. */
export const LIKE_START = 3;
/** Sites on a larger scale contend once one of them is better by so many sds. */
const CLEAR_SDS = 2;

/** The positions of the positive quantities whose start is small beside their range. */
export function scaledByStart({ start, space }: Pick<Setting, 'start' | 'space'>): number[] {
  const isSmall = (share: number = 0): boolean => share > 0 && LIKE_START * share < 1;
  return space.inputs.flatMap((input, j) => (isUnsized(input) && isSmall(start?.x[j]) ? j : []));
}

/** Of the contenders, a leader first, those on the start's scale. They all stay if the leader clearly beats those. */
export function onStartScale(held: Site[], posteriors: Posteriors, context: Context): Site[] {
  const { start } = context;
  const scaled = scaledByStart(context);
  const near = held.filter(({ x }) => scaled.every((j) => x[j] <= LIKE_START * Number(start?.x[j])));
  if (near.length === 0 || near.length === held.length) return held;
  const [best] = lowest(near, posteriors.at(near).outputs[0].mean);
  const { mean, variance, covariance } = posteriors.each[0].joint(targetRows([held[0], best], context));
  const sd = Math.sqrt(Math.max(0, variance[0] + variance[1] - 2 * covariance.data[1]));
  return mean[1] - mean[0] > CLEAR_SDS * sd ? held : [...new Set([best, ...near])];
}
