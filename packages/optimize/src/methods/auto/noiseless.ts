// What the default does once repeats have shown that the simulator has no noise.
import { argMax, Moments } from '@simkrig/stats';
import * as z from 'zod/mini';
import type { Assessment, Context } from '../../method.js';
import { lowest } from '../../parts/maximize.js';
import { memorySlot } from '../../parts/memory.js';
import { assessAll, type Marginals, worthOf } from '../../parts/worth.js';
import type { Request, Site, Summary } from '../../runs/site.js';
import type { Lookahead } from './lookahead.js';

const RECHECKED_AT = memorySlot('recheckedAt', z.number());

/** The new point of highest expected improvement, or none once that is lost in rounding. */
export function pickExact(
  lookahead: Lookahead,
  { sites, space }: Context,
  known: readonly number[],
  left: number,
  scale: number,
): number | undefined {
  if (left === 1 && !known.includes(lookahead.leader())) return lookahead.leader();
  const scores = lookahead.improvement().map((score, index) => (known.includes(index) ? -Infinity : score));
  const floor = sites.length > 30 * space.dimension ? Math.log(1e-8 * scale) : -Infinity;
  return scores[argMax(scores)] > floor ? argMax(scores) : undefined;
}

/** Noise may be confined to one region, so the best run is repeated whenever the points have doubled, and before stopping. */
export function recheck(context: Context, stopping: boolean): Request[] {
  const { sites } = context;
  if (!stopping && sites.length < 2 * (RECHECKED_AT.read(context) ?? 0)) return [];
  RECHECKED_AT.write(context, sites.length);
  const [{ point, x }] = rankExact(context);
  const { count, pending, failures } = sites.find((site) => site.x === x) as Site;
  return count + pending + failures > 1 ? [] : [{ point, x, count: 1 }];
}

export function rankExact(context: Context): Assessment[] {
  const eligible = context.sites.filter((site) => site.eligible);
  const exactly = (output: (site: Site) => Summary): Marginals => ({
    mean: Float64Array.from(eligible, (site) => output(site).mean),
    variance: new Float64Array(eligible.length),
  });
  const outputs = {
    objective: exactly((site) => site),
    constrained: context.constraints.map((_, c) => exactly((site) => site.constrained[c])),
  };
  const spread = Math.sqrt(Moments.of(outputs.objective.mean).variance) || 1;
  const worth = worthOf(outputs, context.constraints, spread);
  return lowest(assessAll(eligible, outputs, worth), worth.risk, Infinity);
}
