import type { Kernel, Parameter } from '@simkrig/kernels';
import type { DenseMatrix } from '@simkrig/linalg';
import { createRandom, latinHypercube, normalQuantile } from '@simkrig/stats';
import type { Process } from '../core/conditioning.js';
import { type LikelihoodForm, negativeLogLikelihood } from '../core/likelihood.js';
import { type Evaluation, type Minimum, minimize } from '../core/minimize.js';
import type { Observations } from '../data/frame.js';
import type { KrigingOptions } from '../data/options.js';
import { selectObservations, shuffledRows } from '../data/sample.js';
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

export const only = (kernel: Kernel): Contender[] => [{ kernel, handicap: 0 }];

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
  /** Goes to all those points at once, and not through ever larger subsets. */
  readonly skipsSubsets?: boolean;
  readonly tolerance?: number;
  /** Of each descent. Default: until it converges. */
  readonly mostSteps?: number;
  /** What repeats say of the multiplier on the noise: their variance at a multiplier of 1, and its degrees of freedom. */
  readonly repeats?: { readonly ratio: number; readonly degrees: number };
  /** What the search that ended at `start` learned on its way. */
  readonly resume?: Curvature;
  /** Under priors, starts each larger descent from the average information, which saves most of its steps. */
  readonly byInformation?: boolean;
  readonly onProgress?: KrigingOptions['onProgress'];
}

/** The Hessian of the score on so many points. */
interface Curvature {
  readonly hessian: DenseMatrix;
  readonly points: number;
}

export interface Estimate {
  readonly process: Process;
  readonly noiseMultiplier: number;
  /** The negative log posterior, up to a constant. */
  readonly score: number;
  readonly curvature: Curvature;
}

/** An estimation that carries on where another ended, with that kernel alone. */
export function resuming(estimation: Estimation, { process, curvature }: Estimate): Estimation {
  return { ...estimation, contenders: only(process.kernel), start: process, starts: 0, resume: curvature };
}

/** With fewer points a step costs less than the average information does. */
const FEWEST_FOR_INFORMATION = 400;

/** Starts are compared on this many points; only the best goes on to the rest. */
function screeningPoints(dimension: number): number {
  return Math.min(300, Math.max(120, 20 * dimension));
}

/** Searches each contender from several starts on a subset, then refines the winner on ever more points. */
export function estimate(data: Observations, estimation: Estimation): Estimate {
  const total = Math.min(data.y.length, estimation.mostPoints ?? Infinity);
  const least = Math.max(screeningPoints(data.x.columns), 2 * (estimation.resume?.points ?? 0));
  const sizes = [total];
  while (sizes[0] > 1.3 * least && !estimation.skipsSubsets)
    sizes.unshift(Math.max(least, Math.round(sizes[0] / 2)));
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
  return selectObservations(data, shuffledRows(data.y.length).slice(0, size));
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
    if (!(start && estimation.resume)) return;
    this.best = { point: this.pointAt(start), value: Infinity, curvature: estimation.resume.hessian };
    this.size = estimation.resume.points;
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
      stiffness: new Float64Array(this.ranges.length).with(1, (this.estimation.repeats?.degrees ?? 0) / 2),
      asksCurvature: this.estimation.byInformation && this.estimation.priors && size > FEWEST_FOR_INFORMATION,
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
    const { point, curvature: hessian } = this.best as Minimum;
    const process = { kernel: this.contender.kernel, values: point.slice(2), variance: Math.exp(point[0]) };
    return {
      process,
      noiseMultiplier: Math.exp(point[1]),
      score: this.score,
      curvature: { hessian, points: this.size },
    };
  }

  private pointAt({ variance, values }: Process): Float64Array {
    return Float64Array.of(Math.log(variance), this.ranges[1].prior.mean, ...values);
  }

  private objective(data: Observations): (theta: Float64Array) => Evaluation {
    const likelihood = negativeLogLikelihood(this.contender.kernel, data, this.estimation);
    // The noise's "prior" is the evidence of the replicates, so it counts under plain likelihood too.
    const counts = (i: number): boolean => this.estimation.priors || i === 1;
    return (theta) => {
      this.estimation.onProgress?.({ step: 'kernel', points: data.y.length });
      const { value, gradient, curvature } = likelihood(theta);
      const gaps = theta.map((coordinate, i) => coordinate - this.ranges[i].prior.mean);
      const pull = priorPull(this.ranges, gaps).map((each, i) => (counts(i) ? each : 0));
      const ofPriors = gaps.reduce((sum, gap, i) => sum + 0.5 * pull[i] * gap, value);
      // The χ² likelihood. Unlike a normal one in the log, it lets a few repeats agree by chance.
      const { ratio, degrees } = this.estimation.repeats ?? { ratio: 0, degrees: 0 };
      const excess = ratio * Math.exp(-theta[1]);
      pull[1] += (degrees / 2) * (1 - excess);
      return {
        value: ofPriors + (degrees / 2) * (theta[1] + excess),
        gradient: () =>
          gradient().map((slope, i) => (this.ranges[i].lower < this.ranges[i].upper ? slope + pull[i] : 0)),
        curvature: curvature && (() => this.withPriors(curvature(), (degrees / 2) * excess)),
      };
    };
  }

  private withPriors(information: DenseMatrix, ofRepeats: number): DenseMatrix {
    for (const [i, { prior }] of this.ranges.entries())
      information.data[i * (information.rows + 1)] += prior.sd ** -2 + (i === 1 ? ofRepeats : 0);
    return information;
  }

  /** The given start, the centre of the prior, and the most likely of a spread of other points. */
  private startingPoints(objective: (theta: Float64Array) => Evaluation, size: number): Float64Array[] {
    const { start, priors } = this.estimation;
    const usual = priors ? (size <= 120 ? 3 : 2) : size < 80 ? Math.min(12, Math.floor(600 / size)) : 3;
    const count = this.estimation.starts ?? (start ? 0 : usual);
    const centre = Float64Array.from(this.ranges, (range) => range.prior.mean);
    const points = start ? [this.pointAt(start)] : [];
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
