// A check that passes or fails without noise is the sign of something smooth. A surface through its ones and zeros
// is as unsure deep among the failures as on their edge, so a search follows the distance to that edge instead.

import { maxOf, minOf } from '@simkrig/stats';
import type { Space } from '@simkrig/study/internal';
import type { Site } from '../runs/site.js';
import type { Output } from './outputs.js';

export function isCheck({ heldKind, isObjective }: Output, exact: boolean): boolean {
  return exact && heldKind.name === 'flag' && !isObjective;
}

/** Each flag moves toward the middle of the two values, the nearer it is to a site with the other. */
export function gradedByDistance(
  sites: readonly Site[],
  { summaryAt }: Output,
  space: Space,
): { mean: number[]; values: number[][] } {
  const flags = sites.map((site) => summaryAt(site).mean);
  const middle = (minOf(flags) + maxOf(flags)) / 2;
  const distances = sites.map(({ x }, i) => {
    const unlike = sites.filter((_, j) => flags[j] !== flags[i]);
    return Math.sqrt(minOf(unlike, (other) => space.squaredDistance(x, other.x)));
  });
  const farthest = maxOf(distances);
  const mean = flags.map((flag, i) => middle + (flag - middle) * (distances[i] / farthest || 1));
  return { mean, values: mean.map((value) => [value]) };
}
