// What the default does once repeats have shown that the simulator has no noise.
import { argMax, Moments } from '@simkrig/stats';
import type { Assessment, Context, Request, Site, Summary } from '../method.js';
import { highest } from '../space/maximize.js';
import type { Forecast } from './belief.js';
import { assessAt, type Outlook, risks } from './outlook.js';
import type { Table } from './table.js';

function exactOutlook(sites: readonly Site[]): Outlook {
  const exactly = (output: (site: Site) => Summary): Forecast => ({
    mean: Float64Array.from(sites, (site) => output(site).mean),
    variance: new Float64Array(sites.length),
  });
  return {
    objective: exactly((site) => site),
    constrained: sites[0].constrained.map((_, c) => exactly((site) => site.constrained[c])),
  };
}

/** The new point of highest expected improvement, or none once that is lost in rounding. */
export function pickExact(
  table: Table,
  { sites, space }: Context,
  known: readonly number[],
  left: number,
  scale: number,
): number | undefined {
  if (left === 1 && !known.includes(table.leader())) return table.leader();
  const scores = table.improvement().map((score, index) => (known.includes(index) ? -Infinity : score));
  const floor = sites.length > 30 * space.dimension ? Math.log(1e-8 * scale) : -Infinity;
  return scores[argMax(scores)] > floor ? argMax(scores) : undefined;
}

/** Noise may be confined to one region, so the best run is repeated whenever the points have doubled, and before stopping. */
export function recheck(context: Context, stopping: boolean): Request[] {
  const { sites, memory } = context;
  if (!stopping && sites.length < 2 * ((memory.recheckedAt as number | undefined) ?? 0)) return [];
  memory.recheckedAt = sites.length;
  const [{ point, x }] = rankExact(context);
  const { count, pending, failures } = sites.find((site) => site.x === x) as Site;
  return count + pending + failures > 1 ? [] : [{ point, x, count: 1 }];
}

export function rankExact(context: Context): Assessment[] {
  const eligible = context.sites.filter((site) => site.eligible);
  const outlook = exactOutlook(eligible);
  const spread = Math.sqrt(Moments.of(outlook.objective.mean).variance) || 1;
  return highest(
    eligible.map(assessAt(outlook, context)),
    risks(outlook, context.constraints, spread).map((risk) => -risk),
    Infinity,
  );
}
