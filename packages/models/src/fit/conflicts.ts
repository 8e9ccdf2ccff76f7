import type { Observations } from '../data/frame.js';

const CLOSE = 1e-4;
const STEEPEST = 1e3;

/**
 * Two points all but on top of each other, said to be all but exact, may still disagree. No smooth surface
 * passes through both, so their disagreement is counted as noise. Returns how many points that touched.
 */
export function reconcileConflicts({ x, y, noise }: Observations): number {
  const exact = [...noise.keys()].filter((i) => noise[i] < 1e-6);
  const touched = new Set<number>();
  exact.forEach((i, position) => {
    // Rows are sorted, so the first column soon rules out the rest.
    for (const j of exact.slice(position + 1)) {
      if (x.data[j * x.columns] - x.data[i * x.columns] > CLOSE) break;
      let distance = 0;
      for (let d = 0; d < x.columns; d++)
        distance = Math.max(distance, Math.abs(x.data[i * x.columns + d] - x.data[j * x.columns + d]));
      const gap = Math.abs(y[i] - y[j]);
      if (distance > CLOSE || gap <= STEEPEST * distance || gap * gap < noise[i] + noise[j]) continue;
      for (const k of [i, j]) {
        noise[k] = Math.max(noise[k], (gap * gap) / 2);
        touched.add(k);
      }
    }
  });
  return touched.size;
}
