import type { DenseMatrix } from '@simkrig/linalg';
import { Moments } from '@simkrig/stats';
import type { Replicates } from '../data.js';
import { fitKriging } from '../fit.js';
import type { KrigingModel } from '../model-types.js';
import type { KrigingOptions } from '../options.js';

/**
 * The noise's standard deviation as a regressor of the mean. It is often known far more precisely than the
 * mean, and in many simulators the two move together. All is in units of the sd's own spread over the sites.
 */
export interface NoiseRegressor {
  /** The model of the sd. */
  readonly model: KrigingModel;
  readonly sites: readonly number[][];
  /** At the sites: the measured sd, and the posterior of the true one. */
  readonly measured: Float64Array;
  readonly mean: Float64Array;
  readonly covariance: DenseMatrix;
  /** The sd's spread over the sites, in the response's units. */
  readonly unit: number;
  /** The variance of a measured sd over that of a mean of the same runs. */
  readonly relativeNoise: number;
  /** Between the errors of a site's mean and its sd. Not 0 when the noise is skewed. */
  readonly correlation: number;
}

const FEWEST_DEGREES = 60;
const FEWEST_SITES = 6;
/** The estimates of the noise's shape lean on as many normal runs as this. */
const PRIOR_RUNS = 30;
const STRONGEST_CORRELATION = 0.8;

/** Skewness and kurtosis, pooled over the sites through their unbiased cumulants, and shrunk towards the normal. */
function noiseShape({ x, values }: Replicates, fitted: KrigingModel): { skewness: number; kurtosis: number } {
  const variances = fitted.predictNoise(x);
  let [third, fourth, runs] = [0, 0, 0];
  values.forEach((own, i) => {
    const { count: n, mean, variance } = Moments.of(own);
    if (n < 4 || variance === 0) return;
    const sd = Math.sqrt(variances[i]);
    let [m2, m3, m4] = [0, 0, 0];
    for (const value of own) {
      const z = (value - mean) / sd;
      m2 += (z * z) / n;
      m3 += (z * z * z) / n;
      m4 += (z * z * z * z) / n;
    }
    third += (n * n * m3) / (n - 1);
    fourth += (n * n * ((n + 1) * m4 - 3 * (n - 1) * m2 * m2)) / ((n - 1) * (n - 2));
    runs += n - 2.5;
  });
  const skewness = third / (runs + PRIOR_RUNS);
  const pooledKurtosis = 3 + Math.max(0, fourth / (runs + PRIOR_RUNS));
  // No distribution has a kurtosis under 1 + skewness².
  return { skewness, kurtosis: Math.max(pooledKurtosis, 1.2 + 1.3 * skewness ** 2) };
}

/** With two values the variance is a function of the mean, and would count the same evidence twice. */
function isTwoValued({ values }: Replicates): boolean {
  const seen = new Set<number>();
  return values.every((own) => own.every((value) => seen.add(value).size <= 2));
}

/** Undefined when the replicates say too little. `fitted` is a model of the same runs, for its noise surface. */
export function fitNoiseRegressor(
  replicates: Replicates,
  fitted: KrigingModel,
  options: KrigingOptions,
): NoiseRegressor | undefined {
  const { x: sites, variance: sample, n } = fitted.data;
  const smooth = fitted.predictNoise(sites);
  const degrees = replicates.values.reduce((sum, own) => sum + own.length - 1, 0);
  const tooFew = degrees < FEWEST_DEGREES || sites.length < FEWEST_SITES;
  if (tooFew || !smooth.every((variance) => variance > 0) || isTwoValued(replicates)) return undefined;

  const { skewness, kurtosis } = noiseShape(replicates, fitted);
  const relativeNoise = (kurtosis - 1) / 4;
  // Linear in the sample variance, so unbiased however few the runs and whatever their distribution.
  const measured = smooth.map((variance, i) =>
    n[i] > 1 ? (sample[i] + variance) / (2 * Math.sqrt(variance)) : Math.sqrt(variance),
  );
  const errors = smooth.map((variance, i) => variance * (n[i] > 1 ? relativeNoise / (n[i] - 1) : 100));
  const model = fitKriging(
    { x: sites, mean: measured, variance: errors, n: sites.map(() => 1) },
    { ...options, nu: undefined, noise: 'sample' },
  );
  const { mean, variance } = model.predict(sites);
  const unit = Math.sqrt(Moments.of(mean).variance + Moments.of(variance).mean);
  if (!(unit > 0)) return undefined;
  const covariance = model.covariance(sites);
  const correlation = skewness / Math.sqrt(kurtosis - 1);
  return {
    model,
    sites,
    measured: measured.map((value) => value / unit),
    mean: mean.map((value) => value / unit),
    covariance: { ...covariance, data: covariance.data.map((value) => value / unit ** 2) },
    unit,
    relativeNoise,
    correlation: Math.max(-STRONGEST_CORRELATION, Math.min(STRONGEST_CORRELATION, correlation)),
  };
}
