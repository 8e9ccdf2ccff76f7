import { AVERAGE_DISTRIBUTION } from '@simkrig/kernels';
import { type DenseMatrix, rowOf, scaleAndAdd, stackRows, toDense, toRows, zeros } from '@simkrig/linalg';
import { sumOf } from '@simkrig/stats';
import { LEAST_JITTER } from '../averaging/chain.js';
import {
  alone,
  covarianceOf,
  isAlone,
  type Mixture,
  mixtureOf,
  predictMixture,
} from '../averaging/mixture.js';
import { furtherStandIns } from '../bounded/fit.js';
import {
  type BoundedLink,
  type BoundedMoments,
  boundedMoments,
  dispersionAt,
  roomAt,
} from '../bounded/link.js';
import { joinStandIns } from '../bounded/message.js';
import { type MeanAndSpread, scaleBothSides, type Wanted } from '../core/moments.js';
import { correlations } from '../core/shared-seeds/correlation.js';
import { scalePoints } from '../data/scaling.js';
import type { Site } from '../data/sites.js';
import { updateState } from '../fit/extend.js';
import { type ModelState, runNoise } from '../fit/state.js';
import { expectedLoss, type LossRate } from '../noise/losses/rate.js';
import {
  fromLinked,
  IDENTITY,
  isBounded,
  type Link,
  LOG,
  onTangent,
  stretchAt,
  toLinked,
} from '../transform/link.js';
import { furtherLogSites } from '../transform/log-response.js';

/** The posterior of an expected response over one region: a mixture on a linked scale, plus any expected loss. */
export interface Layer extends Mixture {
  /** Of the runs without their rare losses. */
  readonly link: Link;
  readonly losses?: LossRate;
  /** The number of input distributions, if the last column holds a position among them. */
  readonly scenarios?: number;
  /** Only in models that `fitFocused` made: what is added to the linked mean, and factors on the sd below and above it. */
  readonly shift?: Mixture;
  readonly offset?: number;
  readonly reach?: readonly [number, number];
}

/** A quick prediction averages over so many of the input distributions, which lie in random order. */
const FEWEST_SCENARIOS = 16;

/** The link of the whole response. It must be all but straight over the size of the expected loss. */
export function linkOf({ link, losses }: Layer): Link {
  if (!losses || isBounded(link)) return link;
  return {
    knee: link.knee,
    width: Math.sign(link.width) * Math.max(Math.abs(link.width), 3 * losses.average),
  };
}

/** On the scale of `linkOf`, from at most so many draws. */
export function linkedMoments(
  layer: Layer,
  points: DenseMatrix,
  wanted: Wanted,
  draws?: number,
): MeanAndSpread {
  const { losses, shift, offset = 0, link, scenarios } = layer;
  const body = predictMixture(layer, points, wanted, draws);
  if (scenarios && link !== IDENTITY)
    addJensenGap(body.mean, layer, points, draws ? Math.min(FEWEST_SCENARIOS, scenarios) : scenarios);
  const { mean, spread } = losses ? addLosses(layer, body, expectedLoss(losses, points, wanted)) : body;
  const added = shift && predictMixture(shift, points, 'mean').mean;
  return { mean: added ? mean.map((own, i) => own + added[i] + offset) : mean, spread };
}

function addLosses(layer: Layer, body: MeanAndSpread, loss: MeanAndSpread): MeanAndSpread {
  const { mean, onBody, onLoss } = withLoss(layer, body.mean, loss.mean);
  scaleAndAdd(scaleBothSides(body.spread, onBody), 1, scaleBothSides(loss.spread, onLoss), 1);
  return { mean, spread: body.spread };
}

/** The kernel averages over the distributions on the linked scale, and the objective is their average on the response's. */
function addJensenGap(means: Float64Array, layer: Layer, points: DenseMatrix, count: number): void {
  const rows = toRows(points);
  const averaged = [...rows.keys()].filter((i) => rows[i].at(-1) === AVERAGE_DISTRIBUTION);
  const underEach = averaged.flatMap((i) =>
    Array.from({ length: count }, (_, draw) => rows[i].with(-1, draw)),
  );
  const all = predictMixture(alone(layer.state), toDense(underEach), 'mean').mean;
  averaged.forEach((i, k) => {
    const linked = all.subarray(k * count, (k + 1) * count);
    const average = sumOf(linked, (own) => fromLinked(layer.link, own)) / count;
    means[i] += toLinked(layer.link, average) - sumOf(linked) / count;
  });
}

/** The linked sum of the body and the expected loss, and its derivative by each. */
function withLoss(
  layer: Layer,
  body: Float64Array,
  loss: Float64Array,
): Record<'mean' | 'onBody' | 'onLoss', Float64Array> {
  const link = linkOf(layer);
  const levels = body.map((linked) => fromLinked(layer.link, linked));
  const totals = levels.map((level, i) => level + (layer.losses?.side ?? 1) * loss[i]);
  const onLoss = totals.map((total) => 1 / stretchAt(link, total));
  const onBody = levels.map((level, i) => stretchAt(layer.link, level) * onLoss[i]);
  return { mean: totals.map((total) => toLinked(link, total)), onBody, onLoss };
}

/** In the response's own units, from at most so many draws. */
export function boundedAt(
  layer: Layer,
  link: BoundedLink,
  points: DenseMatrix,
  draws?: number,
): BoundedMoments[] {
  const { mean, spread } = linkedMoments(layer, points, 'variance', draws);
  return Array.from(mean, (linked, i) => boundedMoments(link, linked, spread[i]));
}

/** The variance of one run, on the scale of `linkOf`. */
export function linkedNoise(layer: Layer, points: DenseMatrix): Float64Array {
  const { losses, link } = layer;
  if (isBounded(link)) {
    const levels = boundedAt(layer, link, points, 1).map(({ mean }) => mean);
    return Float64Array.from(levels, (level) => dispersionAt(link, level) / roomAt(link, level));
  }
  const ofBody = runNoise(layer.state, points);
  if (!losses) return ofBody;
  const loss = expectedLoss(losses, points, 'mean').mean;
  const { onBody, onLoss } = withLoss(layer, predictMixture(layer, points, 'mean', 1).mean, loss);
  return ofBody.map((own, i) => own * onBody[i] ** 2 + losses.dispersion * loss[i] * onLoss[i] ** 2);
}

export function linkedCovariance(layer: Layer, points: DenseMatrix, others: DenseMatrix): DenseMatrix {
  if (isAlone(layer) && !layer.losses) return covarianceOf(layer.state, points, others);
  const size = points.rows + others.rows;
  const { spread } = linkedMoments(layer, stackRows(points, others), 'covariance');
  const out = zeros(points.rows, others.rows);
  for (let i = 0; i < points.rows; i++)
    rowOf(out, i).set(spread.subarray(i * size + points.rows, (i + 1) * size));
  return out;
}

/** Between runs at these points on one seed. */
export function runCorrelation({ state: { frame, sharedNoise } }: Layer, points: DenseMatrix): DenseMatrix {
  const x = scalePoints(frame.scaling, points);
  const matrix = sharedNoise ? correlations(sharedNoise.correlation, x) : zeros(x.rows, x.rows);
  const added = sharedNoise ? sharedNoise.correlation.own * (sharedNoise.ownFactor - 1) : 0;
  scaleAndAdd(matrix.data, 1 / (1 + added), matrix.data, 0);
  for (let i = 0; i < x.rows; i++) matrix.data[i * (x.rows + 1)] = 1;
  return matrix;
}

/** With these runs too. The regressor is of the earlier sites alone, so the draws that use it are dropped. */
export function updateLayer<Each extends Layer>(layer: Each, added: readonly Site[]): Each {
  if (added.length === 0) return layer;
  const { link, state, draws } = layer;
  const kept = isAlone(layer) ? [] : draws.filter(({ slope }) => slope === 0);
  const conditioned = (next: ModelState): Each => ({
    ...layer,
    ...mixtureOf(next, kept, undefined, LEAST_JITTER),
  });
  if (isBounded(link))
    return conditioned(updateState(state, furtherStandIns({ state, link }, added), joinStandIns));
  const linked = link === LOG ? furtherLogSites(state, added) : added.map((site) => onTangent(link, site));
  return conditioned(updateState(state, linked));
}
