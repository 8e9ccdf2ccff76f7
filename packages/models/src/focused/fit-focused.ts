import { quantile } from '@simkrig/stats';
import { type Replicates, readSites, repeatedRuns, type Summaries } from '../data.js';
import { fitForSearch } from '../fit.js';
import { IDENTITY, linkSummaries, toLinked } from '../link.js';
import { FittedModel } from '../model.js';
import type { KrigingModel } from '../model-types.js';
import { PLAIN_RUNS, tailsOf } from '../noise/single-runs.js';
import { once } from '../once.js';
import type { KrigingOptions } from '../options.js';
import { chooseLink } from '../robust/choose-link.js';
import { withNoiseFloors } from '../robust/noise-floors.js';
import { FocusedModel } from './focused-model.js';
import { type Layer, linkedMean, type Ranges } from './layer.js';
import type { FocusedState } from './state.js';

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

type Data = Summaries & Replicates;

/** A model of runs that crowd in one place, as a search's do. It is as fine there as they are, and can be stored. */
export function fitFocused(given: Data, options: FocusedOptions): KrigingModel {
  const state = fitLayers(given, options);
  const runsAt = repeatedRuns(given, state.sites);
  return new FocusedModel({
    ...state,
    tails: once(() => tailsOf(new FocusedModel(state), runsAt, PLAIN_RUNS)),
  });
}

function fitLayers(given: Data, options: FocusedOptions): FocusedState {
  const { focus, known } = options;
  const sites = readSites(given);
  const data = { ...given, variance: options.runVariances ?? given.variance };
  const wide = fitLayer(data, options);
  if (!focus) return { sites, wide: follow(wide, known, options) };

  const isInside = (row: readonly number[]): boolean =>
    focus.every(([low, high], j) => row[j] >= low && row[j] <= high);
  const rows = [...data.x.keys()].filter((i) => isInside(data.x[i]));
  const pick = <Item>(all: ArrayLike<Item>): Item[] => rows.map((i) => all[i]);
  const { x, mean, variance, n, values, seedsAt } = data;
  const inside = {
    x: pick(x),
    mean: pick(mean),
    variance: pick(variance),
    n: pick(n),
    values: pick(values),
    seedsAt: seedsAt && pick(seedsAt),
  };
  const ranges = focus.map(([low, high], j): [number, number] => {
    const spanned = [...data.x.map((row) => row[j]), ...(options.ranges?.[j] ?? [])];
    return [Math.max(low, quantile(spanned, 0)), Math.min(high, quantile(spanned, 1))];
  });
  const widths = ranges.map(([low, high]) => high - low);
  const close = follow(fitLayer(inside, { ...options, ranges }), known, { ...options, ranges });
  return { sites, wide, close: { ...close, ranges: focus, widths } };
}

function fitLayer(data: Data, options: FocusedOptions): Layer {
  const side = options.bad === 'low' ? -1 : 1;
  const floored = options.bad ? withNoiseFloors(data, side) : data;
  const chosen = options.bad ? chooseLink(floored, options, side) : IDENTITY;
  const link = chosen === IDENTITY ? chosen : { ...chosen, end: quantile(data.mean, side > 0 ? 1 : 0) };
  const model = new FittedModel(fitForSearch(linkSummaries(floored, link), { ...options, perLevel: true }));
  return { model, link, offset: 0, reach: [1, 1] };
}

/** Adds an interpolant of what the layer lacks of the known means, and stretches its intervals to the known one. */
function follow(layer: Layer, { x, mean, interval }: KnownMeans, options: KrigingOptions): Layer {
  const own = linkedMean(layer, x);
  const lacking = mean.map((value, i) => toLinked(layer.link, value) - own[i]);
  const exactly = { x, mean: lacking, variance: lacking.map(() => 0), n: lacking.map(() => 2) };
  const settings = { ...options, nu: undefined, noise: 'sample' as const, starts: 1 };
  const shift = new FittedModel(fitForSearch(exactly, settings));
  const shifted = { ...layer, shift, offset: lacking[0] - shift.predictMean([x[0]])[0] };
  const { low, high } = layer.model.interval([x[0]]);
  const halfWidth = (high[0] - low[0]) / 2;
  if (!interval || !(halfWidth > 0 && interval[1] > interval[0])) return shifted;
  const centre = toLinked(layer.link, mean[0]);
  const [below, above] = interval.map((end) => Math.abs(toLinked(layer.link, end) - centre) / halfWidth);
  return { ...shifted, reach: [below, above] };
}
