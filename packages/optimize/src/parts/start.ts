// Today's practice is the answer unless the search has found something better.
import { Moments } from '@simkrig/stats';
import type { Assessment, Context } from '../method.js';
import { looksNoiseless } from '../runs/noiseless.js';
import { type Site, type Summary, summaryOf } from '../runs/site.js';
import { type Candidate, isSamePoint } from '../space/domain.js';
import { sampleInterval, symmetricInterval } from './intervals.js';
import { worthOf } from './worth.js';

/** A gain under this many of its standard errors is no reason to change. More keeps the start against real gains. */
const LEAST_GAIN = 0.5;

export function siteAt(place: Candidate | undefined, { sites }: Context): Site | undefined {
  return place && sites.find((site) => isSamePoint(site, place));
}

/** The method's belief about the start if that has an interval of its own, and otherwise the start's runs'. */
export function assessStart(ranking: readonly Assessment[], context: Context): Assessment | undefined {
  const site = siteAt(context.start, context);
  if (!site) return undefined;
  const ranked = ranking.find((each) => isSamePoint(each, site));
  if (ranked && (ranked.interval || context.scenarios || looksNoiseless(context.sites))) return ranked;
  // Under drawn inputs a point has a site for each draw.
  const values = context.sites.flatMap((other) => (isSamePoint(other, site) ? other.values : []));
  return byOwnRuns({ ...site, ...summaryOf(values) }, ranking[0], context);
}

function byOwnRuns(site: Site, best: Assessment, context: Context): Assessment {
  const { point, x, mean, values } = site;
  const isExact = looksNoiseless(context.sites);
  const errorOf = (own: Summary, output: (other: Site) => Summary): number => {
    const repeated = context.sites.map(output).filter(({ count }) => count > 1);
    const pooled = Moments.of(repeated.map(({ variance }) => variance)).mean || 0;
    return isExact ? 0 : Math.sqrt((own.count > 1 ? own.variance : pooled) / own.count);
  };
  // A few runs may have missed the rare ones, so the start is taken to be no better known than the answer.
  const sd = Math.max(
    errorOf(site, (other) => other),
    best.sd,
  );
  const [least, most] = symmetricInterval(mean, sd);
  const [low, high] = values.length > 1 && !isExact ? sampleInterval(values) : [mean, mean];
  const interval = [Math.min(low, least), Math.max(high, most)] as const;
  if (context.constraints.length === 0) return { point, x, mean, sd, interval };

  const constrained = site.constrained.map((own, c) => ({
    mean: own.mean,
    sd: errorOf(own, (other) => other.constrained[c]),
  }));
  const [objective, ...others] = [{ mean, sd }, ...constrained].map((each) => ({
    mean: Float64Array.of(each.mean),
    variance: Float64Array.of(each.sd ** 2),
  }));
  const { logFeasible } = worthOf({ objective, constrained: others }, context.constraints, 1);
  return { point, x, mean, sd, interval, constrained, feasibility: Math.exp(logFeasible[0]) };
}

/** The ranking, with the start first unless its leader beats it. */
export function preferStart(ranking: readonly Assessment[], context: Context): Assessment[] {
  const [best] = ranking;
  const start = assessStart(ranking, context);
  if (!start || isSamePoint(start, best)) return [...ranking];
  const isAsFeasible = (start.feasibility ?? 1) >= Math.max(0.5, Math.min(0.9, best.feasibility ?? 1));
  const gain = pairedGain(start, best, context) ?? {
    mean: start.mean - best.mean,
    sd: Math.hypot(start.sd, best.sd),
  };
  const isBeaten = gain.mean > LEAST_GAIN * gain.sd && (best.feasibility ?? 1) >= 0.5;
  return isAsFeasible && !isBeaten
    ? [start, ...ranking.filter((each) => !isSamePoint(each, start))]
    : [...ranking];
}

const FEWEST_PAIRS = 5;

export interface Gain {
  readonly mean: number;
  readonly sd: number;
  readonly interval: [number, number];
}

/** From the runs of both points on the same seeds. Undefined unless those tell more than the two means apart. */
export function pairedGain(start: Assessment, best: Assessment, context: Context): Gain | undefined {
  const [before, after] = [start, best].map((each) => siteAt(each, context));
  if (!before?.seeds || !after?.seeds || context.scenarios) return undefined;
  const bySeed = new Map(after.seeds.map((seed, run) => [seed, after.values[run]]));
  bySeed.delete(Number.NaN);
  const gains = before.seeds.flatMap((seed, run) => {
    const other = bySeed.get(seed);
    return other === undefined ? [] : [before.values[run] - other];
  });
  if (gains.length < FEWEST_PAIRS) return undefined;
  const { mean, variance, standardError } = Moments.of(gains);
  // Two runs may agree on every seed so far and still part on a rare one.
  const unseen = Math.sqrt((before.variance + after.variance) / 2) / gains.length;
  const [low, high] = sampleInterval(gains, Math.hypot(standardError, unseen));
  const sd = (high - low) / 4;
  const isPaired = variance < (before.variance + after.variance) / 2;
  return isPaired && sd < Math.hypot(start.sd, best.sd) ? { mean, sd, interval: [low, high] } : undefined;
}
