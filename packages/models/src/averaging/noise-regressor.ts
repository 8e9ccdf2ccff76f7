import { Moments, sumOf } from '@simkrig/stats';
import { variancesOf } from '../core/moments.js';
import { pointsOf } from '../data/frame.js';
import type { KrigingOptions } from '../data/options.js';
import { type Site, STATED_DEGREES, siteOf } from '../data/sites.js';
import { fitSites } from '../fit/fit-sites.js';
import { type ModelState, runNoise } from '../fit/state.js';
import type { NoiseRegressor } from './draw.js';
import { alone, predictMixture } from './mixture.js';

const FEWEST_DEGREES = 60;
const FEWEST_SITES = 6;
/** The estimates of the noise's shape lean on as many normal runs as this. */
const PRIOR_RUNS = 30;
const STRONGEST_CORRELATION = 0.8;

/** Skewness and kurtosis, pooled over the sites through their unbiased cumulants, and shrunk towards the normal. */
function noiseShape(sites: readonly Site[], variances: Float64Array): { skewness: number; kurtosis: number } {
  let [third, fourth, runs] = [0, 0, 0];
  sites.forEach(({ values: own }, i) => {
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
function isTwoValued(sites: readonly Site[]): boolean {
  const seen = new Set<number>();
  return sites.every(({ values }) => values.every((value) => seen.add(value).size <= 2));
}

/** Undefined when the replicates say too little. `fitted` is the model of the means, for its noise surface. */
export function fitNoiseRegressor(fitted: ModelState, options: KrigingOptions): NoiseRegressor | undefined {
  const { sites } = fitted;
  const smooth = runNoise(fitted, pointsOf(sites));
  const tooFew =
    sumOf(sites, ({ values }) => values.length - 1) < FEWEST_DEGREES || sites.length < FEWEST_SITES;
  if (tooFew || !smooth.every((variance) => variance > 0) || isTwoValued(sites)) return undefined;

  const { skewness, kurtosis } = noiseShape(sites, smooth);
  const relativeNoise = (kurtosis - 1) / 4;
  const sds = sites.map(({ x, count, variance }, i) => ({
    // Linear in the sample variance, so unbiased however few the runs and whatever their distribution.
    ...siteOf(x, [count > 1 ? (variance + smooth[i]) / (2 * Math.sqrt(smooth[i])) : Math.sqrt(smooth[i])]),
    variance: smooth[i] * (count > 1 ? relativeNoise / (count - 1) : 100),
    degrees: STATED_DEGREES,
  }));
  const state = fitSites(sds, { ...options, nu: undefined, noise: 'sample' }, 'model');
  const correlation = skewness / Math.sqrt(kurtosis - 1);
  return regressorOf(
    state,
    relativeNoise,
    Math.max(-STRONGEST_CORRELATION, Math.min(STRONGEST_CORRELATION, correlation)),
  );
}

/** From the model of the measured sds. Undefined if they have no spread. */
export function regressorOf(
  state: ModelState,
  relativeNoise: number,
  correlation: number,
): NoiseRegressor | undefined {
  const moments = predictMixture(alone(state), pointsOf(state.sites), 'covariance');
  const unit = Math.sqrt(Moments.of(moments.mean).variance + Moments.of(variancesOf(moments)).mean);
  if (!(unit > 0)) return undefined;
  const size = state.sites.length;
  const measured = Float64Array.from(state.sites, (site) => site.mean / unit);
  const mean = moments.mean.map((value) => value / unit);
  const covariance = { rows: size, columns: size, data: moments.spread.map((value) => value / unit ** 2) };
  return { state, measured, mean, covariance, unit, relativeNoise, correlation };
}
