// The parameters of the additive Matérn kernel, and the forms in which its terms use their values.

import { lengthscaleParameters, type Parameter, range } from '../kernel.js';
import { DEGREE } from './main-effects.js';

export interface AdditiveMaternOptions {
  /** Adds a curvature that all inputs share, and the products of pairs of inputs. A few points can then show a bowl. */
  readonly quadratic?: boolean;
  /** Adds a radial Gaussian term. It learns a smooth valley across the axes from fewer points than the Matérn term. */
  readonly smooth?: boolean;
}

export type Term = 'matern' | 'effects' | 'nugget' | 'bowl' | 'pairs' | 'gaussian';

export interface Terms extends AdditiveMaternOptions {
  /** They sum to 1. */
  readonly shares: Readonly<Record<Term, number>>;
  /** For each input. */
  readonly rates: readonly number[];
  readonly curvatures: readonly number[];
  readonly growths: readonly number[];
  readonly byInput: readonly number[];
  readonly byDegree: readonly number[];
  /** The sd of each polynomial's coefficient: √(its input's share × its degree's share). */
  readonly sizes: readonly number[];
  /** The Gaussian term's rates over the Matérn term's. */
  readonly gaussianRate: number;
}

/**
 * The log of the bowl's share over that of the main effects. Were it free, the bowl could take their place. The warps
 * would then set its floor, and no posterior would know how unsure that is.
 */
const LOG_BOWL = -1;
const DEGREES = range(DEGREE);
const PAIRS: Parameter[] = [{ name: 'logPairs', lower: -14, upper: 14, prior: { mean: -1, sd: 2 } }];
const GAUSSIAN: Parameter[] = [
  { name: 'logSmooth', lower: -14, upper: 14, prior: { mean: 1, sd: 3 } },
  { name: 'logSmoothRate', lower: -4, upper: 2, prior: { mean: -0.2, sd: 0.6 } },
];

export function parametersOf(dimension: number, { quadratic, smooth }: AdditiveMaternOptions): Parameter[] {
  // Inputs tend to be alike in smoothness, and bounds that are too wide for one input are so for others.
  // Where the Gaussian term has the broad shape, the Matérn term is left with finer detail.
  const lengthscales = lengthscaleParameters(dimension, smooth ? 0.3 : 0.4).map((each) => ({
    ...each,
    prior: { mean: each.prior.mean, sd: 0.7, sharedSd: 0.7 },
  }));
  const warpPrior = { mean: 0, sd: 0.7, sharedSd: 0.8 };
  return [
    ...lengthscales,
    ...range(dimension).map((column) => ({ name: 'logWarp', column, lower: -3, upper: 3, prior: warpPrior })),
    { name: 'logAdditive', lower: -12, upper: 14, prior: { mean: 0, sd: 2.5 } },
    { name: 'logNugget', lower: -28, upper: 8, prior: { mean: -9, sd: 4 } },
    { name: 'logDecay', lower: -6, upper: 1, prior: { mean: -1, sd: 0.8 } },
    ...(quadratic ? PAIRS : []),
    ...(smooth ? GAUSSIAN : []),
  ];
}

function softmax(logs: readonly number[]): number[] {
  const top = Math.max(...logs);
  const sizes = logs.map((log) => Math.exp(log - top));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return sizes.map((size) => size / total);
}

export function termsOf(values: Float64Array, dimension: number, options: AdditiveMaternOptions): Terms {
  const { quadratic, smooth } = options;
  // Plain arrays are many times quicker to make than small typed ones, and a search makes millions.
  const all: number[] = [];
  for (let p = 0; p < values.length; p++) all.push(values[p]);
  const logLengths = all.slice(0, dimension);
  const [logAdditive, logNugget, logDecay, logPairs] = all.slice(2 * dimension);
  const [logSmooth, logSmoothRate] = smooth ? all.slice(-2) : [-Infinity, 0];
  // The sinh lets a normal prior keep most warps slight, and still allow a logarithm.
  const curvatures = all.slice(dimension, 2 * dimension).map(Math.sinh);
  const byInput = softmax(logLengths.map((log) => -2 * log));
  const byDegree = softmax(DEGREES.map((degree) => degree * logDecay));
  const sizes: number[] = [];
  for (const own of byInput) for (const share of byDegree) sizes.push(Math.sqrt(own * share));
  const logQuadratic = quadratic ? [logAdditive + LOG_BOWL, logPairs] : [-Infinity, -Infinity];
  const logShares = [0, logAdditive, logNugget, ...logQuadratic, logSmooth];
  const [matern, effects, nugget, bowl, pairs, gaussian] = softmax(logShares);
  return {
    quadratic,
    smooth,
    shares: { matern, effects, nugget, bowl, pairs, gaussian },
    rates: logLengths.map((log) => Math.sqrt(5) * Math.exp(-log)),
    curvatures,
    growths: curvatures.map(Math.expm1),
    byInput,
    byDegree,
    sizes,
    gaussianRate: Math.exp(logSmoothRate) / Math.sqrt(5),
  };
}
