import type { DenseMatrix, MatrixLike } from '@simkrig/linalg';
import { variancesOf } from '../core/moments.js';
import { readPoints } from '../data/points.js';
import type { Replicates, Summaries } from '../data/sites.js';
import { readChecked } from '../fit/fit-sites.js';
import { once } from '../once.js';
import { fitLayer, type PosteriorOptions } from '../posterior/fit-layer.js';
import { linkedMoments, linkedNoise, linkOf, runCorrelation } from '../posterior/layer.js';
import { closeLayer, type Ranges, type Slab } from '../posterior/state.js';
import { fromLinked, isBounded, toLinked } from '../transform/link.js';
import { ofOneModel } from './fit.js';
import type { KrigingModel } from './model-types.js';
import { KrigingPosterior } from './posterior.js';

/**
 * The posterior of an expected response, made for deciding where it is best. It is normal on a linked scale,
 * which is the response's own near the best sample mean, and all its figures are on that scale.
 */
export interface ResponsePosterior {
  /** The best single model of the runs without their rare losses. */
  readonly model: KrigingModel;
  /** The model of the noise sd, if it serves as a regressor. */
  readonly regressor?: KrigingModel;
  /** The spread of the sample means. */
  readonly scale: number;
  /** How many runs were taken for rare large losses. */
  readonly losses: number;
  /** The positions of the sites whose own runs contradicted the first fit. The posterior is bent towards them. */
  readonly overruled: readonly number[];
  toLinked(value: number): number;
  fromLinked(linked: number): number;
  /** With `draws`, from that many only, which is cheaper. */
  marginals(points: MatrixLike, draws?: number): { mean: Float64Array; variance: Float64Array };
  joint(points: MatrixLike): { mean: Float64Array; variance: Float64Array; covariance: DenseMatrix };
  /** The variance of one run. */
  runVariance(points: MatrixLike): Float64Array;
  /** Whether runs on one seed were found to have noise in common. */
  readonly sharesNoise: boolean;
  /** Between runs at these points on one seed. */
  runCorrelation(points: MatrixLike): DenseMatrix;
}

/** Further runs, beyond the ranges that a posterior was fitted in. They get a coarse layer of their own. */
export interface Surroundings {
  /** All runs, those of the posterior included. */
  readonly data: Summaries & Replicates;
  readonly options: PosteriorOptions;
  /** For each column, the range in which the posterior serves. A side may be infinite. */
  readonly focus: Ranges;
  /** Points in those ranges that the posterior left out, and must not speak for. */
  readonly avoided?: readonly number[][];
  /** They cut a tilted box out of those ranges. */
  readonly slabs?: readonly Slab[];
}

export interface StorablePosterior extends ResponsePosterior {
  /** Whether the runs are taken for events at a bound. The linked scale is then a logarithm or a logit. */
  readonly isOfEvents: boolean;
  /** The same posterior, in the response's own units. */
  toModel(surroundings?: Surroundings): KrigingPosterior;
}

/** `values` has the runs behind each summary. Those lists must not be changed afterwards. */
export function fitPosterior(data: Summaries & Replicates, options: PosteriorOptions): StorablePosterior {
  const sites = readChecked(data, options);
  const { layer, overruled } = fitLayer(sites, options);
  const { state, problem } = layer;
  const link = linkOf(layer);
  const read = (points: MatrixLike): DenseMatrix => readPoints(points, 'points', sites[0].x.length);
  return {
    model: ofOneModel(state),
    regressor: problem.regressor && ofOneModel(problem.regressor.state),
    scale: state.frame.scaling.scale,
    losses: layer.losses?.count ?? 0,
    overruled: overruled.map(({ x }) => data.x.findIndex((row) => row.join() === x.join())),
    isOfEvents: isBounded(link),
    sharesNoise: state.sharedNoise !== undefined,
    toLinked: (value) => toLinked(link, value),
    fromLinked: (linked) => fromLinked(link, linked),
    marginals(points, draws) {
      const { mean, spread } = linkedMoments(layer, read(points), 'variance', draws);
      return { mean, variance: spread };
    },
    joint(points) {
      const moments = linkedMoments(layer, read(points), 'covariance');
      const { mean, spread } = moments;
      const covariance = { rows: mean.length, columns: mean.length, data: spread };
      return { mean, variance: variancesOf(moments).slice(), covariance };
    },
    runVariance: (points) => linkedNoise(layer, read(points)),
    runCorrelation: (points) => runCorrelation(layer, read(points)),
    toModel(surroundings) {
      if (!surroundings) return new KrigingPosterior({ sites, wide: () => layer });
      const all = readChecked(surroundings.data, surroundings.options);
      const wide = once(() => fitLayer(all, surroundings.options).layer);
      return new KrigingPosterior({
        sites: all,
        wide,
        close: closeLayer(layer, surroundings.focus, surroundings),
      });
    },
  };
}
