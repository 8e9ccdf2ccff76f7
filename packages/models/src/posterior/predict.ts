// What a posterior says at points, in the user's units. Its layers are blended, and known points speak for themselves.

import { type DenseMatrix, toDense, toRows, zeros } from '@simkrig/linalg';
import { createRandom, normalQuantile } from '@simkrig/stats';
import { covarianceOf } from '../averaging/mixture.js';
import { boundedMoments } from '../bounded/link.js';
import { WIDEST_VARIANCE } from '../bounded/message.js';
import { quantileResidual } from '../bounded/runs.js';
import { pointsOf } from '../data/frame.js';
import { intoRange } from '../data/kind.js';
import type { Site } from '../data/sites.js';
import { type LeaveOneOut, leaveSitesOut } from '../fit/state.js';
import { expectedLoss } from '../noise/losses/rate.js';
import { fromLinked, IDENTITY, isBounded, stretchAt, unlinkedCovariance } from '../transform/link.js';
import { type Belief, beliefOf, type Doubts, meanOf, noiseOf, Z_95 } from './belief.js';
import { type Layer, linkedCovariance, linkedMoments } from './layer.js';
import {
  isPlain,
  type KnownPoint,
  type PosteriorState,
  type Share,
  sharesOf,
  toModel,
  toModelRow,
  toModelSite,
  toUser,
} from './state.js';

const indexes = new WeakMap<object, Map<string, unknown>>();

/** Looks items up by their rows. The index is made once for each list. */
function byRow<Item extends { readonly x: readonly number[] }>(
  items: readonly Item[],
  rowFor: (item: Item) => readonly number[] = ({ x }) => x,
): Map<string, Item> {
  if (!indexes.has(items)) indexes.set(items, new Map(items.map((item) => [rowFor(item).join(), item])));
  return indexes.get(items) as Map<string, Item>;
}

function knownAmong({ known }: PosteriorState, points: DenseMatrix): [number, KnownPoint][] {
  if (!known) return [];
  return toRows(points).flatMap((row, i): [number, KnownPoint][] => {
    const own = byRow(known).get(row.join());
    return own ? [[i, own]] : [];
  });
}

function toModelPoints({ units }: PosteriorState, points: DenseMatrix): DenseMatrix {
  if (!units) return points;
  if (units.held && points.rows > 0) return toDense(toRows(points).map((row) => toModelRow(row, units)));
  return {
    ...points,
    data: points.data.map((value, at) => toModel(value, units.columns[at % points.columns])),
  };
}

/** Each of the `count` quantities that `predict` gives, averaged over the layers by their weights. */
function blend(
  state: PosteriorState,
  points: DenseMatrix,
  count: number,
  predict: (share: Share) => Float64Array[],
): Float64Array[] {
  const totals = Array.from({ length: count }, () => new Float64Array(points.rows));
  for (const share of sharesOf(state, toModelPoints(state, points))) {
    for (const [k, own] of predict(share).entries())
      for (let i = 0; i < own.length; i++) totals[k][share.rows[i]] += share.weights[i] * own[i];
  }
  return totals;
}

function doubtsAbout(
  layer: Layer,
  { caution, rough, close, sites, units }: PosteriorState,
): Doubts | undefined {
  function siteAt(point: Float64Array): Site | undefined {
    const site = byRow(sites, ({ x }) => toModelRow(x, units)).get(point.join());
    return site && toModelSite(site, units);
  }
  return caution && { ...caution, rough: layer === (close ?? layer) ? rough : undefined, siteAt };
}

export function beliefAt(state: PosteriorState, points: DenseMatrix, level: number): Belief {
  const unit = state.units?.response;
  const [variance, ...levels] = blend(state, points, 4, (share) => {
    const own = beliefOf(share.layer, share.points, level, doubtsAbout(share.layer, state));
    return [own.variance, own.mean, ...(unit?.scale === -1 ? [own.high, own.low] : [own.low, own.high])];
  });
  const [mean, low, high] = levels.map((values) => values.map((value) => toUser(value, unit)));
  const shortening = 1 - normalQuantile(0.5 + level / 2) / Z_95;
  for (const [i, own] of knownAmong(state, points)) {
    [low[i], high[i]] = own.interval.map((end) => end - shortening * (end - own.mean));
    [mean[i], variance[i]] = [own.mean, ((own.interval[1] - own.interval[0]) / (2 * Z_95)) ** 2];
  }
  for (const [i, own] of mean.entries()) {
    // An interval moves with its mean, since cutting one that lies beyond a bound would leave nothing of it.
    const shift = intoRange(own, state.kind) - own;
    for (const column of [mean, low, high]) column[i] = intoRange(column[i] + shift, state.kind);
  }
  return { mean, variance, low, high };
}

export function meanAt(state: PosteriorState, points: DenseMatrix, draws?: number): Float64Array {
  const [blended] = blend(state, points, 1, (share) => [meanOf(share.layer, share.points, draws)]);
  const mean = blended.map((value) => toUser(value, state.units?.response));
  for (const [i, own] of knownAmong(state, points)) mean[i] = own.mean;
  return mean.map((value) => intoRange(value, state.kind));
}

export function noiseAtPoints(state: PosteriorState, points: DenseMatrix): Float64Array {
  return blend(state, points, 1, (share) => [noiseOf(share.layer, share.points)])[0];
}

/** The layers give the correlations, each by its weight, and are taken as independent. */
export function covarianceAt(state: PosteriorState, points: DenseMatrix, others: DenseMatrix): DenseMatrix {
  if (isPlain(state) && state.wide().link === IDENTITY)
    return covarianceOf(state.wide().state, points, others);
  const [lefts, rights] = [points, others].map((given) => {
    const { variance } = beliefAt(state, given, 0.95);
    return sharesOf(state, toModelPoints(state, given)).map((share) => {
      const { layer, rows, weights } = share;
      const { spread } = linkedMoments(layer, share.points, 'variance');
      const factorAt = (linked: number, i: number): number =>
        linked > 0 ? Math.sqrt((weights[i] * variance[rows[i]]) / unlinkedCovariance(layer.link, linked)) : 0;
      return { ...share, factors: spread.map(factorAt) };
    });
  });
  const out = zeros(points.rows, others.rows);
  for (const left of lefts) {
    const right = rights.find(({ layer }) => layer === left.layer);
    if (!right) continue;
    linkedCovariance(left.layer, left.points, right.points).data.forEach((linked, at) => {
      const [i, j] = [Math.floor(at / right.rows.length), at % right.rows.length];
      const own = unlinkedCovariance(left.layer.link, linked);
      out.data[left.rows[i] * others.rows + right.rows[j]] += left.factors[i] * own * right.factors[j];
    });
  }
  return out;
}

/**
 * Each site is left out of the best single model of the finest layer that has it. One that had only rare losses is
 * in none, and gets the plain prediction.
 */
export function leaveOutOfLayers(state: PosteriorState): LeaveOneOut {
  const { sites, wide, close, units } = state;
  const siteAt = byRow(sites, ({ x }) => toModelRow(x, units));
  const [sign, rng] = [units?.response.scale ?? 1, createRandom('ties')];
  const leftOut = [wide(), ...(close ? [close] : [])].flatMap(({ state: single, link, losses }) => {
    const { mean, variance, standardized } = leaveSitesOut(single);
    const loss =
      losses && expectedLoss(losses, pointsOf(single.sites), 'mean').mean.map((own) => losses.side * own);
    return single.sites.map(({ x }, i) => {
      const site = siteAt.get(x.join());
      if (isBounded(link) && site) {
        const others = boundedMoments(link, mean[i], Math.min(variance[i], WIDEST_VARIANCE));
        const score = quantileResidual(link, toModelSite(site, units), others, rng.uniform());
        return {
          x,
          mean: toUser(others.mean, units?.response),
          variance: others.variance,
          standardized: sign * score,
        };
      }
      const level = fromLinked(link, mean[i]);
      return {
        x,
        mean: toUser(level + (loss?.[i] ?? 0), units?.response),
        variance: stretchAt(link, level) ** 2 * unlinkedCovariance(link, variance[i]),
        standardized: sign * standardized[i],
      };
    });
  });
  const each = sites.map(({ x }) => {
    const found = byRow(leftOut).get(toModelRow(x, units).join());
    if (found) return { ...found, mean: intoRange(found.mean, state.kind) };
    const { mean, variance } = beliefAt(state, toDense([x]), 0.95);
    return { mean: mean[0], variance: variance[0], standardized: 0 };
  });
  const column = (key: keyof LeaveOneOut): Float64Array => Float64Array.from(each, (own) => own[key]);
  return { mean: column('mean'), variance: column('variance'), standardized: column('standardized') };
}
