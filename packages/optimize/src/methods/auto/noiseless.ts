// What the default does for as long as repeats agree.
import { argMax, argMin, Moments, quantile } from '@simkrig/stats';
import * as z from 'zod/mini';
import type { Assessment, Context, Plan } from '../../method.js';
import { lowest } from '../../parts/maximize.js';
import { memorySlot } from '../../parts/memory.js';
import { type Marginals, worthOf } from '../../parts/worth.js';
import { issued, type Request, type Site, type Summary } from '../../runs/site.js';
import { looksAfar, pickAfar } from './afar.js';
import type { Focused } from './focus.js';
import { repeatJumps } from './jumps.js';
import { Picks } from './picks.js';
import { shortlist } from './shortlist.js';
import { fillGaps } from './spread.js';

const RECHECKED_AT = memorySlot('recheckedAt', z.number());
/** Gains are negligible under this share of the distance from the lowest value to the median. */
const [LEAST_EXPECTED_GAIN, LEAST_PROGRESS] = [1e-8, 1e-5];
const FEWEST_SITES_PER_VARIABLE = 30;
const MOST_PICKS = 30;
/** Before stopping early, the best point is run this often, or once for every five sites if that is less. */
const MOST_FINAL_RUNS = 20;

export function planExact(context: Context, focused: Focused): Plan {
  const { sites, space, remaining } = context;
  const { local, posteriors } = focused;
  const means = focused.everywhere.sites.map(({ mean }) => mean);
  const depth = quantile(means, 0.5) - quantile(means, 0);
  const mayConverge = sites.length > FEWEST_SITES_PER_VARIABLE * space.dimension;
  const count = Math.min(remaining, 1 + Math.floor(sites.length / 30), MOST_PICKS);
  const picks = new Picks({ ...local, sites }, posteriors, shortlist(focused, true, 0));
  for (let pick = 0; pick < count; pick++) {
    const index = mostPromising(picks, remaining - pick, mayConverge ? LEAST_EXPECTED_GAIN * depth : 0);
    if (index === undefined) break;
    picks.add(index, 1);
  }

  const requests = [...picks.requests];
  if (requests.length === 0) requests.push(...pickAfar(focused, picks.leader, count, 1));
  else if (looksAfar(context)) requests.push(...pickAfar(focused, picks.leader, Math.ceil(count / 2), 1));
  if (requests.length === 0 && !(mayConverge && hasStalled(context, LEAST_PROGRESS * depth)))
    requests.push(...fillGaps(context, count + 2).map((place) => ({ ...place, count: 1 })));
  const jumps = repeatJumps(context, true);
  const rechecks = recheck(context, requests.length === 0);
  return { requests: [...jumps, ...rechecks, ...requests], leader: picks.leader };
}

/** The new point of highest expected improvement, or none once that is below `least`. */
function mostPromising({ lookahead, known }: Picks, left: number, least: number): number | undefined {
  if (left === 1 && !known.includes(lookahead.leader())) return lookahead.leader();
  const scores = lookahead.improvement().map((score, index) => (known.includes(index) ? -Infinity : score));
  return scores[argMax(scores)] > Math.log(least) ? argMax(scores) : undefined;
}

/** A model may be sure and wrong, so the later half of the sites must have found nothing better either. */
function hasStalled(context: Context, tolerance: number): boolean {
  const earlier = context.sites.slice(0, context.sites.length >> 1);
  if (!earlier.some((site) => site.eligible)) return false;
  const [[then], [now]] = [rankExact({ ...context, sites: earlier }), rankExact(context)];
  return then.feasibility === now.feasibility && then.mean - now.mean <= tolerance;
}

/** Noise may be rare, or confined to one region, so the best run is repeated whenever the points have doubled. */
function recheck(context: Context, stopping: boolean): Request[] {
  const { sites, domain } = context;
  if (!stopping && sites.length < 2 * (RECHECKED_AT.read(context) ?? 0)) return [];
  RECHECKED_AT.write(context, sites.length);
  const [{ point, x }] = rankExact(context);
  const isExhausted = sites.length >= (domain.all?.length ?? Infinity);
  const final = isExhausted ? MOST_FINAL_RUNS / 2 : Math.min(MOST_FINAL_RUNS, Math.ceil(sites.length / 5));
  const count = Math.max(2, stopping ? final : 0) - issued(sites.find((site) => site.x === x) as Site);
  return count > 0 ? [{ point, x, count }] : [];
}

export function rankExact({ sites, constraints }: Context): Assessment[] {
  const eligible = sites.filter((site) => site.eligible);
  const exactly = (output: (site: Site) => Summary): Marginals => ({
    mean: Float64Array.from(eligible, (site) => output(site).mean),
    variance: new Float64Array(eligible.length),
  });
  const outputs = {
    objective: exactly((site) => site),
    constrained: constraints.map((_, c) => exactly((site) => site.constrained[c])),
  };
  const spread = Math.sqrt(Moments.of(outputs.objective.mean).variance) || 1;
  const { risk, logFeasible } = worthOf(outputs, constraints, spread);
  const sd = roundingAt(eligible[argMin(risk)], sites);
  const assessments = eligible.map(({ point, x, mean, constrained }, i) => {
    const limited = constrained.map((own) => ({ mean: own.mean, sd: 0 }));
    return {
      point,
      x,
      mean,
      sd,
      ...(limited.length > 0 && { feasibility: Math.exp(logFeasible[i]), constrained: limited }),
    };
  });
  return lowest(assessments, risk, Infinity);
}

/** Twice the largest relative sd of any repeats, which is 0 if they agree to the last digit. */
function roundingAt({ mean }: Site, sites: readonly Site[]): number {
  const relative = sites.map((site) => Math.sqrt(site.variance) / (Math.abs(site.mean) || Infinity));
  return 2 * Math.abs(mean) * quantile(relative, 1);
}
