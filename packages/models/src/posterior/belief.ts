// What a layer says of the expected response, in the response's own units. All widening of intervals is here.

import { type DenseMatrix, rowOf } from '@simkrig/linalg';
import { normalQuantile, skewedReach, studentQuantile } from '@simkrig/stats';
import { alone, type Mixture, predictMixture } from '../averaging/mixture.js';
import { type BoundedLink, boundedMoments, reachingBounds, toBounded } from '../bounded/link.js';
import type { MeanAndSpread } from '../core/moments.js';
import type { Site } from '../data/sites.js';
import {
  fromLinked,
  IDENTITY,
  isBounded,
  stretchAt,
  toLinked,
  unlinkedCovariance,
} from '../transform/link.js';
import { boundedAt, type Layer, linkedMoments, linkedNoise, linkOf } from './layer.js';

/** What the runs of a search cannot yet rule out. */
export interface Caution {
  /** The degrees of freedom behind the noise. They make an interval Student's. */
  readonly degrees?: number;
  /** Of one run. An interval is longer on the side of the long tail. */
  readonly skewness?: number;
  /** On each side of an interval. */
  readonly factor?: number;
}

export interface Doubts extends Caution {
  /** A model of the finest layer's sites with a rough kernel. Smooth ones round off a sharp minimum, and are too sure of it. */
  readonly rough?: Mixture;
  /** The runs at exactly this point, if there are any. */
  siteAt(point: Float64Array): Site | undefined;
}

export type Belief = Record<'mean' | 'variance' | 'low' | 'high', Float64Array>;

/** The weight of the chance that the surface is far rougher than the models assume. */
const ROUGH_WEIGHT = 0.25;
/** That adds no more than so many variances of a site's own mean, or of the posterior where there is no site. */
const [MOST_OF_OWN_MEAN, MOST_OF_POSTERIOR] = [3, 12];
export const Z_95: number = normalQuantile(0.975);

export function degreesOf({ state }: Layer): number {
  return 2 * (state.nu ?? Infinity) + state.fit.data.y.length;
}

/** Of the normal, or of the t-process's t scaled to unit variance. */
export function unitVarianceQuantile(probability: number, layer: Layer): number {
  return studentQuantile(probability, degreesOf(layer)) * Math.sqrt(1 - 2 / degreesOf(layer));
}

export function beliefOf(layer: Layer, points: DenseMatrix, level: number, doubts?: Doubts): Belief {
  const link = linkOf(layer);
  const moments = linkedMoments(layer, points, 'variance');
  if (isBounded(link)) {
    const excess = doubts?.rough && roughExcess(layer, points, moments, doubts.rough);
    return beliefAtBounds(link, moments, level, excess);
  }
  const mean = moments.mean.map((linked) => fromLinked(link, linked));
  const { variance: linked, skewness } = doubts
    ? widen(layer, points, moments, doubts)
    : { variance: moments.spread };
  const factors = layer.reach ?? [doubts?.factor ?? 1, doubts?.factor ?? 1];
  const endsAt = (probability: number): Float64Array[] => {
    const z = doubts?.degrees
      ? studentQuantile(probability, doubts.degrees)
      : unitVarianceQuantile(probability, layer);
    return factors.map((factor, side) =>
      moments.mean.map((centre, i) =>
        fromLinked(link, centre + factor * skewedReach(z, skewness?.[i] ?? 0)[side] * Math.sqrt(linked[i])),
      ),
    );
  };
  const [low, high] = endsAt(0.5 + level / 2);
  if (doubts) {
    // A widened interval is lopsided, so the variance is that of the normal whose interval is as long.
    const [least, most] = endsAt(0.975);
    return { mean, low, high, variance: least.map((end, i) => ((most[i] - end) / (2 * Z_95)) ** 2) };
  }
  const factor = (factors[0] + factors[1]) / 2;
  const variance = linked.map(
    (own, i) => (factor * stretchAt(link, mean[i])) ** 2 * unlinkedCovariance(link, own),
  );
  return { mean, low, high, variance };
}

/**
 * The likelihood knows the noise and its skew there, so only a rough model's `excess` widens the interval. It counts
 * in full, since the logarithm of a smooth bowl has a sharp dip.
 */
function beliefAtBounds(
  link: BoundedLink,
  { mean, spread }: MeanAndSpread,
  level: number,
  excess?: Float64Array,
): Belief {
  const z = normalQuantile(0.5 + level / 2);
  const each = Array.from(mean, (linked, i) => {
    const own = boundedMoments(link, linked, spread[i]);
    const widening = 1 + Math.min((excess?.[i] ?? 0) / spread[i] || 0, MOST_OF_POSTERIOR);
    const [least, most] = [-z, z].map((score) =>
      toBounded(link, linked + score * Math.sqrt(widening * spread[i])),
    );
    const ends = reachingBounds(link, least, most);
    // Beside a bound, a long tail can carry the mean past the 97.5% quantile. The interval that is shown must hold it.
    const [low, high] = level < 0.95 ? ends : [Math.min(ends[0], own.mean), Math.max(ends[1], own.mean)];
    return { mean: own.mean, variance: widening * own.variance, low, high };
  });
  const column = (key: keyof Belief): Float64Array => Float64Array.from(each, (own) => own[key]);
  return { mean: column('mean'), variance: column('variance'), low: column('low'), high: column('high') };
}

/** The linked variance at each point with what the doubts add, and the skewness of its estimate. */
function widen(
  layer: Layer,
  points: DenseMatrix,
  moments: MeanAndSpread,
  doubts: Doubts,
): { variance: Float64Array; skewness?: Float64Array } {
  const { rough, skewness: ofRun = 0 } = doubts;
  const runVariance = linkedNoise(layer, points);
  const excess = rough ? roughExcess(layer, points, moments, rough) : new Float64Array(points.rows);
  const variance = moments.spread.map((own, i) => {
    const site = doubts.siteAt(rowOf(points, i));
    if (!site) return own + ROUGH_WEIGHT * Math.min(excess[i], MOST_OF_POSTERIOR * own);
    const ofOwnMean = runVariance[i] / site.count;
    const modelled = own + ROUGH_WEIGHT * Math.min(excess[i], MOST_OF_OWN_MEAN * ofOwnMean);
    // A gap to the site's own mean that its noise does not explain counts, by the weight that those runs carry.
    const gap = toLinked(linkOf(layer), site.mean) - moments.mean[i];
    const weight = ofOwnMean > 0 ? Math.min(0.5, modelled / ofOwnMean) : 0;
    return modelled + weight * Math.max(0, gap * gap - ofOwnMean);
  });
  // A count of n losses has the skewness 1 / √n.
  const ofLosses = layer.losses ? Math.sign(ofRun || 1) / Math.sqrt(layer.losses.count) : 0;
  const skewness = variance.map((own, i) => {
    const ofRuns = ofRun * Math.sqrt(own / runVariance[i]) || 0;
    return Math.abs(ofLosses) > Math.abs(ofRuns) ? ofLosses : ofRuns;
  });
  return { variance, skewness };
}

/** By how much the rough model's squared error about the smooth mean exceeds the smooth variance. */
function roughExcess(
  layer: Layer,
  points: DenseMatrix,
  moments: MeanAndSpread,
  rough: Mixture,
): Float64Array {
  // The rough model leaves out the rare losses, as the best single one does.
  const smooth = layer.losses ? predictMixture(alone(layer.state), points, 'variance') : moments;
  const { mean, spread } = predictMixture(rough, points, 'variance');
  return spread.map((own, i) => Math.max(0, own + (mean[i] - smooth.mean[i]) ** 2 - smooth.spread[i]));
}

export function meanOf(layer: Layer, points: DenseMatrix, draws?: number): Float64Array {
  const link = linkOf(layer);
  if (isBounded(link)) return Float64Array.from(boundedAt(layer, link, points, draws), ({ mean }) => mean);
  return linkedMoments(layer, points, 'mean', draws).mean.map((linked) => fromLinked(link, linked));
}

/** The variance of one run. */
export function noiseOf(layer: Layer, points: DenseMatrix): Float64Array {
  const link = linkOf(layer);
  if (isBounded(link)) return Float64Array.from(boundedAt(layer, link, points), (own) => own.noiseVariance);
  const linked = linkedNoise(layer, points);
  if (link === IDENTITY) return linked;
  return meanOf(layer, points, 1).map((mean, i) => linked[i] * stretchAt(link, mean) ** 2);
}
