// What a model is told of the runs below the highest fidelity. Its last column is their level, and 0 for the truth.
import { digamma, sumOf, trigamma } from '@simkrig/stats';
import type { Fidelity } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import type { Site } from '../runs/site.js';
import { lowest } from '../space/ranking.js';
import type { Output } from './outputs.js';

/** The prior sd of the log of a level's noise over that of the highest: of a shorter run, and of another model. */
const [DOUBT_OF_LENGTH, DOUBT_OF_MODEL] = [0.5, 1.5];
/** A level whose repeats agree counts as having this share of the noise. */
const LEAST_NOISE_FACTOR = 1e-4;
/** The noise at a point is compared with that at so many of the nearest cheap ones. */
const NEAREST_REPEATED = 3;
/** Most of a short run's bias is its warm-up. This share is expected to be left once that is cut. */
const BIAS_AFTER_CUT = 1 / 3;

/** The bias of a run falls as 1 / its cost. This is at most 1 for the cheapest level, and would be 0 for the highest. */
export function distancesOf({ levels, isNumber }: Fidelity, cutsWarmUp: boolean = false): number[] {
  const excess = levels.slice(1).map(({ cost }) => 1 / cost - 1);
  const farthest = isNumber && cutsWarmUp ? BIAS_AFTER_CUT : 1;
  return excess.map((own) => (farthest * own) / Math.max(...excess));
}

export function cheapSitesWith({ summaryAt }: Output, { cheaper = [] }: Context): Site[] {
  return cheaper.filter((site) => site.count > 0 && summaryAt(site).count > 0);
}

/** For each level, the variance of one run over that at the highest. That of a run of length T falls as 1 / T. */
export function noiseFactors(output: Output, context: Context, { levels, isNumber }: Fidelity): number[] {
  const { summaryAt, heldKind } = output;
  const isRepeated = (site: Site): boolean => summaryAt(site).count > 1;
  const degreesOf = (sites: readonly Site[]): number => sumOf(sites, (site) => summaryAt(site).count - 1);
  const pooled = (sites: readonly Site[]): number =>
    sumOf(sites, (site) => summaryAt(site).variance * (summaryAt(site).count - 1)) / degreesOf(sites);
  const fine = context.sites.filter(isRepeated);
  return levels.map(({ cost }, level) => {
    // The noise of a flag follows from its mean.
    if (level === 0 || heldKind.name === 'flag') return 1;
    const own = cheapSitesWith(output, context).filter((site) => site.fidelity === level && isRepeated(site));
    const near = fine.flatMap(({ x }) =>
      lowest(own, (site) => context.space.squaredDistance(x, site.x), NEAREST_REPEATED),
    );
    const [expected, doubt] = isNumber ? [-Math.log(cost), DOUBT_OF_LENGTH] : [0, DOUBT_OF_MODEL];
    if (own.length > 0 && pooled(own) === 0 && !heldKind.step) return LEAST_NOISE_FACTOR;
    const [ofNear, ofFine] = [[...new Set(near)], fine].map((sites) => {
      const half = degreesOf(sites) / 2;
      return { log: Math.log(pooled(sites) * half) - digamma(half), error: trigamma(half) };
    });
    const error = ofNear.error + ofFine.error;
    if (!Number.isFinite(ofNear.log - ofFine.log)) return Math.exp(expected);
    const weight = doubt ** 2 / (doubt ** 2 + error);
    // This is 1 / E[1 / factor]. The cheap runs fix the noise, and that of the true ones follows from it.
    return Math.exp(expected + weight * (ofNear.log - ofFine.log - expected) - (weight * error) / 2);
  });
}
