import type { Kernel, Parameter } from '@simkrig/kernels';
import { selectRows, transpose } from '@simkrig/linalg';
import { createRandom, latinHypercube, normalQuantile, shuffled } from '@simkrig/stats';
import type { Observations, Process } from './conditioning.js';
import { type LikelihoodForm, negativeLogLikelihood } from './likelihood.js';
import { type Evaluation, type Minimum, minimize } from './minimize.js';
import { type Prior, priorPull } from './prior.js';

export type Range = Pick<Parameter, 'lower' | 'upper'> & Prior;

const LOG_VARIANCE: Range = { lower: -25, upper: 16, prior: { mean: 0.5, sd: 2 } };

function fixedAt(value: number): Range {
  return { lower: value, upper: value, prior: { mean: value, sd: 1 } };
}

/** A kernel that may be chosen, and by how much its log posterior must beat the others' for that. */
export interface Contender {
  readonly kernel: Kernel;
  readonly handicap: number;
}

export interface Estimation extends LikelihoodForm {
  readonly contenders: readonly Contender[];
  readonly priors: boolean;
  /** Multiplies the prior sds of the variance and the lengthscales. Default 1. */
  readonly slack?: number;
  readonly logVariance?: Range;
  /** Of the log of a multiplier on the noise. Default: held at 0. */
  readonly logNoise?: Range;
  readonly start?: Process;
  readonly starts?: number;
  /** Holds the process at `start`, leaving only the noise to estimate. */
  readonly frozen?: boolean;
  /** Estimates from a subset when there are more points than this. */
  readonly mostPoints?: number;
  readonly tolerance?: number;
  /** Of each descent. Default: until it converges. */
  readonly mostSteps?: number;
}

export interface Estimate {
  readonly process: Process;
  readonly noiseMultiplier: number;
  /** The negative log posterior, up to a constant. */
  readonly score: number;
}

/** Starts are compared on this many points; only the best goes on to the rest. */
function screeningPoints(dimension: number): number {
  return Math.min(300, Math.max(120, 20 * dimension));
}

/** Searches each contender from several starts on a subset, then refines the winner on ever more points. */
export function estimate(data: Observations, estimation: Estimation): Estimate {
  const total = Math.min(data.y.length, estimation.mostPoints ?? Infinity);
  const least = screeningPoints(data.x.columns);
  const sizes = [total];
  while (sizes[0] > 1.3 * least) sizes.unshift(Math.max(least, Math.round(sizes[0] / 2)));
  let searches = estimation.contenders.map((contender) => new Search(contender, data.x.columns, estimation));
  sizes.forEach((size, stage) => {
    const subset = subsetOf(data, size);
    const last = stage === sizes.length - 1;
    for (const search of searches) search.advance(subset, last);
    searches.sort((a, b) => a.score - b.score);
    // More points show finer detail, which can change the winner, so a close rival stays while it is cheap.
    searches = searches.filter(
      (search, rank) => rank === 0 || (size < 400 && search.score < searches[0].score + 10),
    );
  });
  return searches[0].result();
}

function subsetOf(data: Observations, size: number): Observations {
  if (size === data.y.length) return data;
  const rows = shuffled([...data.y.keys()], createRandom('subset')).slice(0, size);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
  return {
    x: selectRows(data.x, rows),
    basis: selectRows(data.basis, rows),
    y: pick(data.y),
    noise: pick(data.noise),
    shared: data.shared && selectRows(transpose(selectRows(data.shared, rows)), rows),
  };
}

class Search {
  private readonly ranges: Range[];
  private best: Minimum | undefined;
  private size = 0;

  constructor(
    private readonly contender: Contender,
    dimension: number,
    private readonly estimation: Estimation,
  ) {
    const { logVariance = LOG_VARIANCE, logNoise = fixedAt(0), start, frozen, slack = 1 } = estimation;
    const loosen = (range: Range): Range => ({
      ...range,
      prior: { ...range.prior, sd: slack * range.prior.sd },
    });
    const own = contender.kernel
      .parameters(dimension)
      .map((each) => (each.name === 'logLengthscale' ? loosen(each) : each));
    this.ranges =
      frozen && start
        ? [fixedAt(Math.log(start.variance)), logNoise, ...Array.from(start.values, fixedAt)]
        : [loosen(logVariance), logNoise, ...own];
  }

  get score(): number {
    return (this.best?.value ?? Infinity) + this.contender.handicap;
  }

  advance(data: Observations, last: boolean): void {
    const size = data.y.length;
    const objective = this.objective(data);
    const final = this.estimation.tolerance ?? (size > 300 ? 5e-3 : 1e-4);
    const settings = {
      lower: Float64Array.from(this.ranges, (range) => range.lower),
      upper: Float64Array.from(this.ranges, (range) => range.upper),
      tolerance: last ? final : Math.max(final, 0.1),
      mostSteps: this.estimation.mostSteps,
    };
    if (!this.best) {
      const rough = { ...settings, tolerance: Math.max(settings.tolerance, 0.01) };
      const found = this.startingPoints(objective, size).map((start) => minimize(objective, start, rough));
      this.best = found.reduce((a, b) => (b.value < a.value - 1e-6 ? b : a));
      this.size = size;
      if (settings.tolerance >= rough.tolerance) return;
    }
    // Information grows about in proportion to the number of points.
    const { point, curvature } = this.best;
    const grown = { ...curvature, data: curvature.data.map((value) => (value * size) / this.size) };
    this.best = minimize(objective, point, { ...settings, curvature: grown });
    this.size = size;
  }

  result(): Estimate {
    const { point } = this.best as Minimum;
    const process = { kernel: this.contender.kernel, values: point.slice(2), variance: Math.exp(point[0]) };
    return { process, noiseMultiplier: Math.exp(point[1]), score: this.score };
  }

  private objective(data: Observations): (theta: Float64Array) => Evaluation {
    const likelihood = negativeLogLikelihood(this.contender.kernel, data, this.estimation);
    // The noise's "prior" is the evidence of the replicates, so it counts under plain likelihood too.
    const counts = (i: number): boolean => this.estimation.priors || i === 1;
    return (theta) => {
      const { value, gradient } = likelihood(theta);
      const gaps = theta.map((coordinate, i) => coordinate - this.ranges[i].prior.mean);
      const pull = priorPull(this.ranges, gaps).map((each, i) => (counts(i) ? each : 0));
      return {
        value: gaps.reduce((sum, gap, i) => sum + 0.5 * pull[i] * gap, value),
        gradient: () =>
          gradient().map((slope, i) => (this.ranges[i].lower < this.ranges[i].upper ? slope + pull[i] : 0)),
      };
    };
  }

  /** The given start, the centre of the prior, and the most likely of a spread of other points. */
  private startingPoints(objective: (theta: Float64Array) => Evaluation, size: number): Float64Array[] {
    const { start, priors } = this.estimation;
    const usual = priors ? (size <= 120 ? 3 : 2) : size < 80 ? Math.min(12, Math.floor(600 / size)) : 3;
    const count = this.estimation.starts ?? (start ? 0 : usual);
    const centre = Float64Array.from(this.ranges, (range) => range.prior.mean);
    const points = start ? [Float64Array.of(Math.log(start.variance), centre[1], ...start.values)] : [];
    if (count > 0 || !start) points.push(centre);
    if (count < 2) return points;
    const spread = priors ? 1 : 1.5;
    const draws = latinHypercube(4 * count, centre.length, createRandom('starts')).map((levels) => {
      const point = Float64Array.from(this.ranges, ({ prior, lower, upper }, i) =>
        Math.min(upper, Math.max(lower, prior.mean + spread * prior.sd * normalQuantile(levels[i]))),
      );
      return { point, value: objective(point).value };
    });
    draws.sort((a, b) => a.value - b.value);
    return [...points, ...draws.slice(0, count - 1).map((draw) => draw.point)];
  }
}
