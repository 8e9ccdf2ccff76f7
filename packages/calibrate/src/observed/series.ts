import { range } from '../numerics/rows.js';
import type { Target } from './targets.js';

const MOST_BLOCKS = 24;

/** The positions among the targets of each observation's values. A single value is a series of one. */
export function seriesOf(targets: readonly Target[]): number[][] {
  const starts = range(targets.length).filter(
    (j) => targets[j].position === undefined || targets[j].name !== targets[j - 1]?.name,
  );
  return starts.map((start, k) => range((starts[k + 1] ?? targets.length) - start).map((i) => start + i));
}

/** Each series cut into stretches of neighbours, at most so many. */
export function blocksOf(targets: readonly Target[], most: number = MOST_BLOCKS): number[][] {
  return seriesOf(targets).flatMap((columns) => {
    const count = Math.min(most, columns.length);
    const edge = (k: number): number => Math.round((k * columns.length) / count);
    return range(count).map((k) => columns.slice(edge(k), edge(k + 1)));
  });
}
