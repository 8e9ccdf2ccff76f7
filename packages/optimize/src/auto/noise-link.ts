import type { DenseMatrix } from '@simkrig/linalg';
import type { KrigingModel } from '@simkrig/models';
import { Moments } from '@simkrig/stats';
import type { Context, Site } from '../method.js';
import { refit } from '../parts/model.js';
import { structureOf } from '../parts/rows.js';

/**
 * The noise's standard deviation as a regressor of the mean. It is often known far more precisely than the
 * mean, and in many simulators the two move together. All is in units of the sd's own spread over the sites.
 */
export interface NoiseLink {
  /** The model of the sd. */
  readonly model: KrigingModel;
  /** At the sites: the measured sd, and the posterior of the true one. */
  readonly measured: Float64Array;
  readonly mean: Float64Array;
  readonly covariance: DenseMatrix;
  /** The sd's spread over the sites, in the objective's units. */
  readonly unit: number;
  /** The variance of a measured sd over that of a mean of the same runs. */
  readonly relativeNoise: number;
  /** Between the errors of a site's mean and its sd. Not 0 when the noise is skewed. */
  readonly correlation: number;
}

const LEAST_DEGREES = 60;

/** Skewness and kurtosis, pooled over the sites through their unbiased cumulants, and shrunk towards the normal. */
function noiseShape(sites: readonly Site[], variances: Float64Array): { skewness: number; kurtosis: number } {
  let [third, fourth, runs] = [0, 0, 0];
  sites.forEach(({ values, mean, count: n, variance }, i) => {
    if (n < 4 || variance === 0) return;
    const sd = Math.sqrt(variances[i]);
    let [m2, m3, m4] = [0, 0, 0];
    for (const value of values) {
      const z = (value - mean) / sd;
      m2 += (z * z) / n;
      m3 += (z * z * z) / n;
      m4 += (z * z * z * z) / n;
    }
    third += (n * n * m3) / (n - 1);
    fourth += (n * n * ((n + 1) * m4 - 3 * (n - 1) * m2 * m2)) / ((n - 1) * (n - 2));
    runs += n - 2.5;
  });
  const skewness = third / (runs + 30);
  return { skewness, kurtosis: Math.max(3 + Math.max(0, fourth / (runs + 30)), 1.2 + 1.3 * skewness ** 2) };
}

/** With two values the variance is a function of the mean, and would count the same evidence twice. */
function isTwoValued(sites: readonly Site[]): boolean {
  const seen = new Set<number>();
  return sites.every((site) => site.values.every((value) => seen.add(value).size <= 2));
}

/** Undefined when the replicates say too little. `variances` is the smooth noise surface at the sites. */
export function fitNoiseLink(
  context: Context,
  rows: number[][],
  variances: Float64Array,
): NoiseLink | undefined {
  const { sites } = context;
  const degrees = sites.reduce((sum, site) => sum + site.count - 1, 0);
  if (
    degrees < LEAST_DEGREES ||
    sites.length < 6 ||
    variances.some((variance) => !(variance > 0)) ||
    isTwoValued(sites)
  )
    return undefined;
  const { skewness, kurtosis } = noiseShape(sites, variances);
  const relativeNoise = (kurtosis - 1) / 4;
  // Linear in the sample variance, so unbiased however few the runs and whatever their distribution.
  const measured = variances.map((smooth, i) =>
    sites[i].count > 1 ? (sites[i].variance + smooth) / (2 * Math.sqrt(smooth)) : Math.sqrt(smooth),
  );
  const errors = variances.map(
    (smooth, i) => smooth * (sites[i].count > 1 ? relativeNoise / (sites[i].count - 1) : 100),
  );
  const options = { ...structureOf(context, 'matern52'), nu: undefined, noise: 'sample' as const };
  const model = refit(
    context,
    'noiseLink',
    { x: rows, mean: measured, variance: errors, n: rows.map(() => 1) },
    options,
    1,
  );
  const { mean, variance } = model.predict(rows);
  const centre = Moments.of(mean);
  const unit = Math.sqrt(centre.variance + Moments.of(variance).mean);
  if (!(unit > 0)) return undefined;
  const covariance = model.covariance(rows);
  return {
    model,
    measured: measured.map((value) => value / unit),
    mean: mean.map((value) => value / unit),
    covariance: { ...covariance, data: covariance.data.map((value) => value / unit ** 2) },
    unit,
    relativeNoise,
    correlation: Math.max(-0.8, Math.min(0.8, skewness / Math.sqrt(kurtosis - 1))),
  };
}
