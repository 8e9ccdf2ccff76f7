import { type DenseMatrix, dot, toDense } from '@simkrig/linalg';
import { logSumExp, sumOf } from '@simkrig/stats';
import { type Conditioned, condition, type Process } from '../../core/conditioning.js';
import { logLikelihood } from '../../core/likelihood.js';
import {
  type MeanAndSpread,
  mixMoments,
  momentsOf,
  priorOf,
  scaleBothSides,
  variancesOf,
  type Wanted,
} from '../../core/moments.js';
import type { KrigingOptions } from '../../data/options.js';
import { chooseScaling, type Scaling, scalePoints } from '../../data/scaling.js';
import { siteOf } from '../../data/sites.js';
import { constantBasis } from '../../data/trend.js';
import { noiseKernel, stretchedValues } from '../../estimation/choose-kernel.js';
import type { RelevantLosses } from './relevant.js';

/** Priors for the log of the expected loss, from nearly constant to steep: its sd, and a factor on the lengthscales. */
const SHAPES = [
  { sd: 3, stretch: 0.4 },
  { sd: 0.4, stretch: 2 },
  { sd: 2, stretch: 1 },
  { sd: 3, stretch: 4 },
  { sd: 9, stretch: 4 },
  { sd: 30, stretch: 4 },
];
/** Where no loss was seen, the normal approximation has an upper tail that the runs rule out, so it is cut to this. */
const LARGEST_LOG_VARIANCE = 1.5;

/** The expected loss in one run, as a function of the point. */
export interface LossRate {
  /** The losses that were seen, and their total over the number of runs. */
  readonly count: number;
  readonly average: number;
  /** The variance of one run's loss over its mean: about the size of a loss. */
  readonly dispersion: number;
  /** -1 where the losses are low runs. */
  readonly side: number;
  readonly scaling: Scaling;
  /** Of the log rate. The weights sum to 1. */
  readonly fits: readonly { readonly fit: Conditioned; readonly weight: number }[];
}

interface Counts {
  readonly x: DenseMatrix;
  /** Each site's total loss in units of the dispersion, which has the variance of a Poisson count. */
  readonly events: Float64Array;
  readonly runs: Float64Array;
}

/** Gaussian processes for the log rate under a quasi-Poisson likelihood, averaged by their Laplace evidence. */
export function fitLossRate({ telling: sites, side }: RelevantLosses, options: KrigingOptions): LossRate {
  const sizes = Float64Array.from(sites.flatMap(({ losses }) => losses));
  const dispersion = dot(sizes, sizes) / sumOf(sizes);
  const events = Float64Array.from(sites, ({ losses, weight = 1 }) => (weight * sumOf(losses)) / dispersion);
  const runs = Float64Array.from(sites, ({ runs: count, weight = 1 }) => weight * count);
  const places = sites.map((site) => siteOf(site.x, [0]));
  const scaling = chooseScaling(places, options);
  const x = scalePoints(scaling, toDense(sites.map((site) => site.x)));
  const kernel = noiseKernel(scaling);
  const modes = SHAPES.map(({ sd, stretch }) => {
    const values = stretchedValues(kernel, x.columns, stretch);
    return poissonMode({ kernel, values, variance: sd * sd }, { x, events, runs });
  });
  const logTotal = logSumExp(modes.map(({ evidence }) => evidence));
  const likely = modes.filter(({ evidence }) => evidence - logTotal > Math.log(0.01));
  const logKept = logSumExp(likely.map(({ evidence }) => evidence));
  const fits = likely.map(({ fit, evidence }) => ({ fit, weight: Math.exp(evidence - logKept) }));
  return { count: sizes.length, average: sumOf(sizes) / sumOf(runs), dispersion, side, scaling, fits };
}

/** Newton's method, with steps upwards held to 1 so that none overshoots. */
function poissonMode(process: Process, { x, events, runs }: Counts): { fit: Conditioned; evidence: number } {
  const overall = sumOf(events) / sumOf(runs);
  const basis = constantBasis(x.rows);
  let logs: Float64Array = runs.map(() => Math.log(overall));
  for (let step = 0; ; step++) {
    const expected = logs.map((log, i) => runs[i] * Math.exp(Math.max(log, -30)));
    const information = expected.map((own, i) => Math.max(own, events[i]));
    const y = logs.map((log, i) => log + (events[i] - expected[i]) / information[i]);
    const noise = information.map((own) => 1 / own);
    const fit = condition(process, { x, basis, y, noise });
    const next = fit.fitted();
    const change = next.reduce((sum, log, i) => sum + information[i] * (log - logs[i]) ** 2, 0);
    logs = next;
    if (change > 0.02 && step < 15) continue;
    // The Gaussian evidence of the working responses, with their likelihood exchanged for the Poisson one.
    const exchange = logs.reduce((sum, log, i) => {
      const working = -0.5 * (information[i] * (y[i] - log) ** 2 + Math.log(noise[i]));
      return sum + events[i] * log - runs[i] * Math.exp(log) - working;
    }, 0);
    return { fit, evidence: logLikelihood(fit, { restricted: true }) + exchange };
  }
}

export function expectedLoss(
  { fits, dispersion, scaling }: LossRate,
  points: DenseMatrix,
  wanted: Wanted,
): MeanAndSpread {
  const x = scalePoints(scaling, points);
  const inputs = { x, basis: constantBasis(x.rows) };
  const components = fits.map(({ fit, weight }) => {
    const logs = momentsOf(fit, inputs, wanted, fit.cross(x), priorOf(fit.process, x, wanted));
    const mean = logs.mean.map((log) => dispersion * Math.exp(Math.min(log, 0)));
    // A log-normal's sd over that of its logarithm.
    const factors = variancesOf(logs).map(
      (own, i) => mean[i] * Math.sqrt(Math.expm1(Math.min(own, LARGEST_LOG_VARIANCE)) / own) || 0,
    );
    return { weight, mean, spread: scaleBothSides(logs.spread, factors) };
  });
  return mixMoments(components);
}
