// Ends a search once its answer is near enough to the best.
import { type MemorySlot, memorySlot, totalRuns } from '@simkrig/study/internal';
import * as z from 'zod/mini';
import type { Context } from '../method.js';
import { confidenceIn } from '../posteriors/outlook.js';
import { Conclusion } from './conclusion.js';
import { gapOf } from './gap.js';
import type { Planner } from './planner.js';

const LAST_LOOK: MemorySlot<{ runs: number; bound: number | null }> = memorySlot(
  'lastLook',
  z.object({ runs: z.number(), bound: z.nullable(z.number()) }),
);
/** A look takes a fit, so there is one each time the runs have grown by this factor. */
const GROWTH = 1.2;

/** Of many looks one would be lucky, so two in a row must agree. */
export function isWithin(tolerance: number, planner: Planner, context: Context): boolean {
  const [last, runs] = [LAST_LOOK.read(context), totalRuns(context.sites)];
  if (last && runs < GROWTH * last.runs) return false;
  const conclusion = new Conclusion(planner, {
    ...context,
    pending: [],
    memory: structuredClone(context.memory),
  });
  const keepsLimits = (conclusion.ranking[0].feasibility ?? 1) >= confidenceIn(context);
  const bound = (keepsLimits ? gapOf(conclusion)?.bound : undefined) ?? null;
  LAST_LOOK.write(context, { runs, bound });
  return [last?.bound, bound].every((own) => (own ?? Infinity) <= tolerance);
}
