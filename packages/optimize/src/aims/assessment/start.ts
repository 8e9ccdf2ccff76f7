// Today's practice is the answer unless the search has found something better.

import { Moments } from '@simkrig/stats';
import { isSamePoint } from '@simkrig/study/internal';
import type { Assessment, Context } from '../../method.js';
import { intervalOf, sampleInterval } from '../../posteriors/intervals.js';
import { panelOf } from '../../posteriors/joint.js';
import { confidenceIn } from '../../posteriors/outlook.js';
import { type Output, observedIn } from '../../posteriors/outputs.js';
import { seedsOf, sitesAt } from '../../posteriors/rows.js';
import type { Site } from '../../runs/site.js';

/** A gain under this many of its standard errors is no reason to change. More keeps the start against real gains. */
const LEAST_GAIN = 0.5;

/** The ranking, with the start first unless its leader beats it. A front is left as it is. */
export function preferStart(ranking: readonly Assessment[], context: Context): Assessment[] {
  const [best] = ranking;
  const start = ranking.find((each) => context.start && isSamePoint(each, context.start));
  if (!start || start === best || context.objectives) return [...ranking];
  const isAsFeasible =
    (start.feasibility ?? 1) >= Math.min(confidenceIn(context), Math.max(0.5, best.feasibility ?? 1));
  const gain = gainOver(start, best, observedIn(context).outputs[0], context);
  const isBeaten = gain.mean > LEAST_GAIN * gain.sd && (best.feasibility ?? 1) >= 0.5;
  return isAsFeasible && !isBeaten ? [start, ...ranking.filter((each) => each !== start)] : [...ranking];
}

const FEWEST_PAIRS = 5;

export interface Gain {
  readonly mean: number;
  readonly sd: number;
  readonly interval: [number, number];
}

/** How much lower one objective is at the answer than at the start. Both are assessments of that objective. */
export function gainOver(start: Assessment, best: Assessment, objective: Output, context: Context): Gain {
  if (isSamePoint(start, best)) return { mean: 0, sd: 0, interval: [0, 0] };
  const sd = Math.hypot(start.sd, best.sd);
  const paired = panelOf(context)
    ? undefined
    : pairedGain(sitesAt(start, context)[0], sitesAt(best, context)[0], objective);
  if (paired && paired.sd < sd) return paired;
  // Each end adds the two intervals' reaches that way in squares (Zou & Donner 2008).
  const [[startLow, startHigh], [bestLow, bestHigh]] = [start, best].map(intervalOf);
  const mean = start.mean - best.mean;
  const below = Math.hypot(start.mean - startLow, bestHigh - best.mean);
  const above = Math.hypot(startHigh - start.mean, best.mean - bestLow);
  return { mean, sd, interval: [mean - below, mean + above] };
}

/** From the runs of both points on the same seeds. Undefined unless those have noise in common. */
function pairedGain(start: Site, best: Site | undefined, objective: Output): Gain | undefined {
  if (!start.seeds || !best?.seeds) return undefined;
  const [before, after] = [start, best].map(objective.summaryAt);
  const bySeed = new Map(seedsOf(best, objective).map((seed, run) => [seed, after.values[run]]));
  bySeed.delete(Number.NaN);
  const gains = seedsOf(start, objective).flatMap((seed, run) => {
    const other = bySeed.get(seed);
    return other === undefined ? [] : [before.values[run] - other];
  });
  if (gains.length < FEWEST_PAIRS) return undefined;
  const { mean, variance, standardError } = Moments.of(gains);
  // Two runs may agree on every seed so far and still part on a rare one.
  const unseen = Math.sqrt((before.variance + after.variance) / 2) / gains.length;
  const [low, high] = sampleInterval(gains, Math.hypot(standardError, unseen));
  const isPaired = variance < (before.variance + after.variance) / 2;
  return isPaired ? { mean, sd: (high - low) / 4, interval: [low, high] } : undefined;
}
