import { type DenseMatrix, scaleAndAdd, toDense } from '@simkrig/linalg';
import type { KrigingModel } from '@simkrig/models';
import { Moments } from '@simkrig/stats';
import type { Context, Site, Summary } from '../method.js';
import { refit } from '../parts/model.js';
import { dataOf, structureOf, toKernel } from '../parts/rows.js';
import { sampleMembers } from './chain.js';
import type { Evidence, Hypothesis, Member } from './hypothesis.js';
import { predictMixture } from './mixture.js';
import { fitNoiseLink } from './noise-link.js';

export interface BeliefSettings {
  readonly members: number;
  readonly averaging: boolean;
  readonly noiseRegressor: boolean;
}

export type Detail = 'rough' | 'marginal' | 'joint';

export interface Forecast {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
  /** Only when asked for. */
  readonly covariance?: DenseMatrix;
}

/** The best single model's hyperparameters, for the unit cube and a standardised output. */
function hypothesisOf(model: KrigingModel, dimension: number, scale: number): Hypothesis {
  const { variance, lengthscales, other } = model.hyperparameters;
  const [logs, rest] = [lengthscales.map(Math.log), [...other]];
  const values = Float64Array.from(model.kernel.parameters(dimension), ({ name, lower, upper, prior }) => {
    const value = (name === 'logLengthscale' ? logs : rest).shift() as number;
    return Number.isFinite(value) ? Math.min(upper, Math.max(lower, value)) : prior.mean;
  });
  return { values, slope: 0, logVariance: Math.max(-25, Math.log(variance / scale ** 2)) };
}

/** What the default method believes about one output: an average over many models, each as likely as the data makes it. */
export class Belief {
  /** The best single model, which also has the noise surface. */
  readonly model: KrigingModel;
  /** The spread of the site means. */
  readonly scale: number;
  readonly #offset: number;
  readonly #evidence: Evidence;
  readonly #members: Member[];

  constructor(context: Context, name: string, output: (site: Site) => Summary, settings: BeliefSettings) {
    const data = dataOf(context, output);
    const kernel = toKernel(context.model.kernel ?? 'matern52');
    this.model = refit(context, name, data, { ...structureOf(context, kernel), perLevel: true }, 1);
    const means = Moments.of(Array.from(data.mean));
    const variances = this.model.predictNoise(data.x);
    const noise = variances.map((variance, i) => variance / data.n[i]);
    this.#offset = means.mean;
    this.scale = Math.sqrt(means.variance || Moments.of(noise).mean) || Math.abs(means.mean) || 1;
    const link = settings.noiseRegressor ? fitNoiseLink(context, data.x, variances) : undefined;
    const correlation = link?.correlation ?? 0;
    this.#evidence = {
      kernel: this.model.kernel,
      x: toDense(data.x),
      y: Float64Array.from(data.mean, (mean) => (mean - means.mean) / this.scale),
      noise: noise.map((value) => (value / this.scale ** 2) * (1 - correlation ** 2)),
      link,
      carried: link ? ((correlation / Math.sqrt(link.relativeNoise)) * link.unit) / this.scale : 0,
      nu: context.model.nu,
    };
    const start = hypothesisOf(this.model, data.x[0].length, this.scale);
    this.#members = sampleMembers(
      this.#evidence,
      start,
      settings.members,

      context.rng,
      settings.averaging,
    );
  }

  /** The variance of one run, less what its share in measuring the noise tells about the mean. */
  runVariance(rows: number[][]): Float64Array {
    const { link } = this.#evidence;
    const gains = this.#members.map(({ slope, logVariance }) => {
      if (!link || slope === 0) return 1;
      // A rule of thumb: were the sd all there is to the mean, the gain would be 1 + 1 / (relative noise × slope²).
      const explained = slope ** 2 / (slope ** 2 + 10 * Math.exp(logVariance));
      return 1 + explained ** 2 / (0.02 + link.relativeNoise * ((slope * this.scale) / link.unit) ** 2);
    });
    const gain = Math.exp(Moments.of(gains.map(Math.log)).mean);
    return this.model.predictNoise(rows).map((variance) => variance / gain);
  }

  /** The mean and variance of the mixture. `rough` uses a few members only; `joint` adds the covariance. */
  forecast(rows: number[][], detail: Detail): Forecast {
    const stride = detail === 'rough' ? Math.ceil(this.#members.length / 3) : 1;
    const { mean, spread } = predictMixture(
      this.#members.filter((_, i) => i % stride === 0),
      this.#evidence,
      toDense(rows),
      detail === 'joint',
    );
    scaleAndAdd(spread, this.scale ** 2, spread, 0);
    return {
      mean: mean.map((value) => this.#offset + this.scale * value),
      variance: mean.map((_, i) => Math.max(0, spread[detail === 'joint' ? i * (rows.length + 1) : i])),
      covariance: detail === 'joint' ? { rows: rows.length, columns: rows.length, data: spread } : undefined,
    };
  }
}
