import { defaultValues } from '@simkrig/kernels';
import { type DenseMatrix, dot, toDense } from '@simkrig/linalg';
import { logSumExp } from '@simkrig/stats';
import { noiseKernel } from '../choose-kernel.js';
import { type Conditioned, condition, type Process } from '../conditioning.js';
import { logLikelihood } from '../likelihood.js';
import { type MeanAndSpread, mixMoments, scaleBothSides, type Targets } from '../moments.js';
import type { KrigingOptions } from '../options.js';
import { chooseScaling, scalePoints } from '../scaling.js';
import { constantBasis } from '../trend.js';
import type { SplitSite } from './rare-losses.js';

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
  predict(targets: Targets): MeanAndSpread;
}

interface Counts {
  readonly x: DenseMatrix;
  /** Each site's total loss in units of the dispersion, which has the variance of a Poisson count. */
  readonly events: Float64Array;
  readonly runs: Float64Array;
}

/** Gaussian processes for the log rate under a quasi-Poisson likelihood, averaged by their Laplace evidence. */
export function fitLossRate(sites: readonly SplitSite[], options: KrigingOptions): LossRate {
  const sizes = Float64Array.from(sites.flatMap(({ losses }) => losses));
  const totalLoss = sizes.reduce((sum, size) => sum + size);
  const dispersion = dot(sizes, sizes) / totalLoss;
  const events = Float64Array.from(
    sites,
    ({ losses, weight = 1 }) => (weight * losses.reduce((sum, size) => sum + size, 0)) / dispersion,
  );
  const runs = Float64Array.from(sites, ({ runs: count, weight = 1 }) => weight * count);
  const places = sites.map((site) => ({ x: site.x, count: 1, mean: 0, variance: 0, degrees: 0 }));
  const scaling = chooseScaling(places, options);
  const x = scalePoints(scaling, toDense(sites.map((site) => site.x)));
  const kernel = noiseKernel(scaling);
  const parameters = kernel.parameters(x.columns);
  const fits = SHAPES.map(({ sd, stretch }) => {
    const values = defaultValues(kernel, x.columns).map((value, p) =>
      parameters[p].name === 'logLengthscale' ? value + Math.log(stretch) : value,
    );
    return poissonMode({ kernel, values, variance: sd * sd }, { x, events, runs });
  });
  const total = logSumExp(fits.map(({ evidence }) => evidence));
  const weighted = fits
    .map(({ fit, evidence }) => ({ fit, weight: Math.exp(evidence - total) }))
    .filter(({ weight }) => weight > 0.01);
  return {
    count: sizes.length,
    average: totalLoss / runs.reduce((a, b) => a + b),
    dispersion,
    predict: ({ points, joint }) => predictRate(weighted, dispersion, scalePoints(scaling, points), joint),
  };
}

/** Newton's method, with steps upwards held to 1 so that none overshoots. */
function poissonMode(process: Process, { x, events, runs }: Counts): { fit: Conditioned; evidence: number } {
  const overall = events.reduce((a, b) => a + b) / runs.reduce((a, b) => a + b);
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

function predictRate(
  fits: readonly { fit: Conditioned; weight: number }[],
  dispersion: number,
  x: DenseMatrix,
  joint: boolean,
): MeanAndSpread {
  const inputs = { x, basis: constantBasis(x.rows) };
  const total = fits.reduce((sum, { weight }) => sum + weight, 0);
  return mixMoments(
    fits.map(({ fit, weight }) => {
      const logs = fit.marginals(inputs, fit.cross(x));
      const mean = logs.mean.map((log) => dispersion * Math.exp(Math.min(log, 0)));
      const variance = logs.variance.map(
        (own, i) => mean[i] ** 2 * Math.expm1(Math.min(own, LARGEST_LOG_VARIANCE)),
      );
      if (!joint) return { weight: weight / total, mean, spread: variance };
      const projection = fit.project(inputs);
      const { data } = fit.covariance(
        fit.process.kernel.fill(fit.process.values, x, x),
        projection,
        projection,
      );
      const factors = variance.map((own, i) => Math.sqrt(own / logs.variance[i]) || 0);
      return { weight: weight / total, mean, spread: scaleBothSides(data, factors) };
    }),
  );
}
