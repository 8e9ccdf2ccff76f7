import { toDense } from '@simkrig/linalg';
import { createRandom, maxOf, minOf } from '@simkrig/stats';
import { alone, predictMixture } from '../averaging/mixture.js';
import type { KrigingOptions } from '../data/options.js';
import { type Replicates, readSites, type Site, type Summaries } from '../data/sites.js';
import { fitSites, readChecked } from '../fit/fit-sites.js';
import { once } from '../once.js';
import { unitVarianceQuantile } from '../posterior/belief.js';
import { fitLayer } from '../posterior/fit-layer.js';
import { type Layer, linkedMoments, linkOf } from '../posterior/layer.js';
import { closeLayer, type Ranges } from '../posterior/state.js';
import { toLinked } from '../transform/link.js';
import type { KrigingModel } from '../use/model-types.js';
import { KrigingPosterior } from '../use/posterior.js';

/** Expected responses that a better posterior has given, and its 95% interval for the first. */
export interface KnownMeans {
  readonly x: readonly number[][];
  readonly mean: readonly number[];
  readonly interval?: readonly [number, number];
}

export interface FocusedOptions extends KrigingOptions {
  /** The direction in which the response may explode. Without one, no link is tried. */
  readonly bad?: 'high' | 'low';
  /** For each column, the range that gets a close model of its own. A side may be infinite. */
  readonly focus?: Ranges;
  /** What the model is to say inside that range. */
  readonly known: KnownMeans;
  /** For each point, a variance of one run to use in place of its sample variance, which may have missed rare losses. */
  readonly runVariances?: readonly number[];
}

/**
 * A model of runs that crowd in one place, bent to say what is `known` there.
 * @deprecated `fitPosterior(...).toModel()` stores the posterior itself.
 */
export function fitFocused(given: Summaries & Replicates, options: FocusedOptions): KrigingModel {
  const { focus, runVariances = given.variance } = options;
  const sites = readSites(given);
  const fitted = readChecked({ ...given, variance: runVariances }, options);
  const wide = layerOf(fitted, options);
  if (!focus) return new KrigingPosterior({ sites, wide: once(() => follow(wide, options)) });
  const ranges = focus.map(([low, high], j): [number, number] => {
    const spanned = [...sites.map(({ x }) => x[j]), ...(options.ranges?.[j] ?? [])];
    return [Math.max(low, minOf(spanned)), Math.min(high, maxOf(spanned))];
  });
  const inside = fitted.filter(({ x }) => focus.every(([low, high], j) => x[j] >= low && x[j] <= high));
  const close = follow(layerOf(inside, { ...options, ranges }), { ...options, ranges });
  return new KrigingPosterior({ sites, wide: () => wide, close: closeLayer(close, focus) });
}

function layerOf(sites: readonly Site[], options: FocusedOptions): Layer {
  return fitLayer(sites, { ...options, kind: undefined, perLevel: true, draws: 0, rng: createRandom(0) })
    .layer;
}

/** Adds an interpolant of what the layer lacks of the known means, and stretches its intervals to the known one. */
function follow(layer: Layer, options: FocusedOptions): Layer {
  const { x, mean, interval } = options.known;
  const link = linkOf(layer);
  const own = linkedMoments(layer, toDense(x), 'variance');
  const lacking = mean.map((value, i) => toLinked(link, value) - own.mean[i]);
  const exactly = readSites({ x, mean: lacking, variance: lacking.map(() => 0), n: lacking.map(() => 2) });
  const shift = alone(fitSites(exactly, { ...options, nu: undefined, noise: 'sample', starts: 1 }, 'search'));
  // Jitter keeps the shift from passing exactly through the first.
  const shifted = {
    ...layer,
    shift,
    offset: lacking[0] - predictMixture(shift, toDense([x[0]]), 'mean').mean[0],
  };
  const halfWidth = unitVarianceQuantile(0.975, layer) * Math.sqrt(own.spread[0]);
  if (!interval || !(halfWidth > 0 && interval[1] > interval[0])) return shifted;
  const [below, above] = interval.map(
    (end) => Math.abs(toLinked(link, end) - toLinked(link, mean[0])) / halfWidth,
  );
  return { ...shifted, reach: [below, above] };
}
