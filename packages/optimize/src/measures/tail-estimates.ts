import { type Space, totalRuns } from '@simkrig/study/internal';
import type { Site, Summary } from '../runs/site.js';
import { NoiseShape, normalScores } from './noise-shape.js';
import { type Risk, runsPerTailRun, tailStatistic } from './tail-statistic.js';

/** A site's scale is taken from so many tail runs' worth of its neighbours, and at most this share of all runs. */
const [NEARBY_TAIL_RUNS, MOST_NEARBY_SHARE] = [20, 0.25];
/** A site whose own sd is this many times its neighbours' lies on a wall. */
const WALL = 5;
/** Fewer runs say too little about their own sd to be corrected by it. */
const FEWEST_FOR_OWN_SD = 3;

/**
 * The sd of a run at each site, from its neighbourhood. Under skewed noise a site's own sd is low just when its tail
 * looks good, so weights from it would flatter the answer.
 */
function localScales(
  sites: readonly Site[],
  summaries: readonly Summary[],
  space: Space,
  risk: Risk,
): number[] {
  const varying = [...sites.keys()].filter((i) => summaries[i].variance > 0);
  const wanted = Math.min(NEARBY_TAIL_RUNS * runsPerTailRun(risk), MOST_NEARBY_SHARE * totalRuns(summaries));
  return sites.map(({ x }, own) => {
    const nearest = varying
      .map((i) => ({ i, distance: space.squaredDistance(x, sites[i].x) }))
      .sort((a, b) => a.distance - b.distance);
    const taken: { weight: number; variance: number }[] = [];
    let degrees = 0;
    for (const { i } of nearest) {
      const weight = Math.min(summaries[i].count - 1, wanted - degrees);
      if (weight <= 0) break;
      degrees += weight;
      taken.push({ weight, variance: summaries[i].variance });
    }
    const averageOf = (change: (variance: number) => number): number =>
      taken.reduce((sum, { weight, variance }) => sum + (weight * change(variance)) / degrees, 0);
    const ceiling = WALL ** 2 * Math.exp(averageOf(Math.log));
    const nearby = averageOf((variance) => Math.min(variance, ceiling));
    return Math.sqrt(Math.max(nearby, summaries[own].variance / WALL ** 2));
  });
}

export interface TailEstimates {
  /** For each site, runs whose mean estimates the measure, and whose variance gives that estimate's. */
  readonly summaries: readonly Summary[];
  readonly scales: readonly number[];
  readonly shape: NoiseShape;
}

/** Each site's own statistic, raised by what so few runs miss on average. With many runs the pooled shape plays no part. */
export function estimateTails(
  sites: readonly Site[],
  ofRuns: readonly Summary[],
  space: Space,
  risk: Risk,
): TailEstimates {
  const scales = localScales(sites, ofRuns, space, risk);
  const shape = new NoiseShape(ofRuns, scales, risk);
  const summaries = ofRuns.map(({ count, values, mean: ownMean, variance: ownVariance }, i): Summary => {
    const mean =
      count < FEWEST_FOR_OWN_SD
        ? ownMean + shape.measure * scales[i]
        : tailStatistic(Float64Array.from(values).sort(), risk) +
          shape.shortfall(count) * Math.sqrt(ownVariance);
    const sd = Math.sqrt(shape.runVariance) * scales[i];
    const standIns = normalScores(count).map((score) => mean + sd * score);
    return { count, mean, variance: count > 1 ? sd * sd : 0, values: standIns };
  });
  return { summaries, scales, shape };
}
