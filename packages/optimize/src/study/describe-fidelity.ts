import type { Fidelity, Run } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { HELPFUL_SHARE, judgeCheapRuns } from '../posteriors/trust.js';
import type { FidelityUse } from './result.js';

/** Where the budget went, and whether the cheap runs helped. */
export function describeFidelity(fidelity: Fidelity, runs: Iterable<Run>, context: Context): FidelityUse {
  const levels = fidelity.levels.map(({ value }) => ({ value, runs: 0, spent: 0 }));
  for (const { point } of runs) {
    const level = levels[Math.max(0, fidelity.levelOf(point))];
    level.runs++;
    level.spent += fidelity.costOf(point);
  }
  for (const level of levels) level.spent = Number(level.spent.toPrecision(10));
  const { share, helps } = judgeCheapRuns(context) ?? { share: 1, helps: false };
  return {
    name: fidelity.name,
    levels,
    errorShare: helps ? share : 1,
    helped: helps && share <= HELPFUL_SHARE,
  };
}
