// A few long runs are seldom repeated, and a queue's noise grows a thousandfold towards saturation. Repeats in a quiet place
// would make a lucky run in a loud one look exact. So each series is also asked for its own noise.
import { sumOf } from '@simkrig/stats';
import type { InnerNoise, Space } from '@simkrig/study/internal';
import type { Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { Purpose } from './effort.js';
import type { Output } from './outputs.js';

/** Runs are expected to differ as much as their batches say. That belief counts as so many repeats. */
const PRIOR_DEGREES = 4;
/** Runs that differ more than so many times as much have their noise from elsewhere, and the batches say nothing of it. */
const MOST_FACTOR = 10;
/** A site is compared with so many neighbours, unless its own batches have more than these degrees of freedom. */
const [NEIGHBOURS, AMPLE_DEGREES] = [3, 12];

interface Scatter {
  readonly site: Site;
  readonly within: InnerNoise;
  readonly between: InnerNoise;
  /** The noise of its fidelity over that of the highest. */
  readonly levelFactor: number;
}

/** Runs differ more than their batches say where each draws a level of its own, and less where all follow one daily pattern. */
function betweenOverWithin(all: readonly Scatter[]): number {
  // A ratio of variances has the mean ν / (ν - 2), where ν is the divisor's degrees of freedom.
  const ratios = sumOf(
    all,
    ({ within, between }) =>
      (between.degrees * between.variance * (1 - 2 / within.degrees)) / within.variance,
  );
  return (PRIOR_DEGREES + ratios) / (PRIOR_DEGREES + sumOf(all, ({ between }) => between.degrees));
}

/** A series that missed the rare long queues is low and quiet at once, and would pull an answer's figures down with it. */
function noQuieterThanNeighbours(scatter: Scatter, all: readonly Scatter[], space: Space): number {
  const { site, within, levelFactor } = scatter;
  const others = all.filter((own) => own !== scatter && own.site.draw === site.draw);
  if (within.degrees > AMPLE_DEGREES || others.length === 0) return within.variance;
  const near = lowest(others, (own) => space.squaredDistance(own.site.x, site.x), NEIGHBOURS);
  const usualLog = sumOf(near, (own) => Math.log(own.within.variance / own.levelFactor)) / near.length;
  return Math.max(within.variance, levelFactor * Math.exp(usualLog));
}

/** For each site, the variance of one run from its repeats and its batches together. Undefined unless the output is a series. */
export function noiseWithBatches(
  sites: readonly Site[],
  { name, measure, isRemainder, summaryAt }: Output,
  fit: { readonly space: Space; readonly purpose: Purpose; readonly noiseFactors?: readonly number[] },
): { variance: number[]; degrees: number[] } | undefined {
  if (measure || isRemainder || !sites.some(({ innerNoise }) => innerNoise?.[name]?.variance))
    return undefined;
  const scatters = sites.map((site, i) => ({
    site,
    within: site.innerNoise?.[name] ?? { variance: 0, degrees: 0 },
    between: { variance: summaryAt(site).variance, degrees: summaryAt(site).count - 1 },
    levelFactor: fit.noiseFactors?.[i] ?? 1,
  }));
  const varying = scatters.filter(({ within }) => within.variance > 0);
  const factor = betweenOverWithin(varying);
  if (factor > MOST_FACTOR) return undefined;
  const pooled = scatters.map((own): InnerNoise => {
    const { within, between } = own;
    if (within.variance === 0) return between;
    const ofBatches =
      fit.purpose === 'round' ? within.variance : noQuieterThanNeighbours(own, varying, fit.space);
    const degrees = between.degrees + within.degrees;
    const squares = between.degrees * between.variance + within.degrees * factor * ofBatches;
    return { variance: squares / degrees, degrees };
  });
  return { variance: pooled.map(({ variance }) => variance), degrees: pooled.map(({ degrees }) => degrees) };
}
