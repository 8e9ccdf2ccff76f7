import { type DenseMatrix, type MatrixLike, scaleAndAdd } from '@simkrig/linalg';
import { Moments } from '@simkrig/stats';
import {
  type AveragedPosterior,
  type AveragingOptions,
  fitAveraged,
} from '../averaging/averaged-posterior.js';
import { type Replicates, readPoints, type Summaries } from '../data.js';
import { toInputs } from '../frame.js';
import { fromLinked, IDENTITY, type Link, linkSummaries, stretchAt, toLinked } from '../link.js';
import type { KrigingModel } from '../model-types.js';
import { type MeanAndSpread, scaleBothSides, type Targets } from '../moments.js';
import { chooseLink } from './choose-link.js';
import { contradicts } from './contradiction.js';
import { fitLossRate, type LossRate } from './loss-rate.js';
import { withNoiseFloors } from './noise-floors.js';
import type { SplitSite } from './rare-losses.js';
import { findLosses, type RelevantLosses } from './relevant-losses.js';
import { sortedRuns } from './sorted-runs.js';

const CHECKED_SITES = 4;
/** A site that overrules the model counts as if it had this many times its runs. */
const OVERRULING_WEIGHT = 100;

export interface PosteriorOptions extends AveragingOptions {
  /** The direction in which the response is bad. It may then explode that way, or hold rare large losses. */
  readonly bad?: 'high' | 'low';
  /** Runs elsewhere, which only help to tell how often rare losses come. */
  readonly surroundings?: Replicates;
}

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
  /** The variance of one run, as far as it limits what the run tells about the mean. */
  runVariance(points: MatrixLike): Float64Array;
}

/** `values` has the runs behind each summary. */
export function fitPosterior(data: Summaries & Replicates, options: PosteriorOptions): ResponsePosterior {
  if (!options.bad) return new LinkedPosterior(fitAveraged(data, options), IDENTITY);
  const side = options.bad === 'high' ? 1 : -1;
  const found = findLosses(data, options.surroundings ?? { x: [], values: [] }, side);
  const first = fitParts(data, options, side, found);
  const doubted = contradictedSites(first, data, side);
  if (doubted.length === 0) return first;
  const n = Array.from(data.n, (count, i) => (doubted.includes(i) ? OVERRULING_WEIGHT * count : count));
  const isDoubted = ({ x }: SplitSite): boolean => doubted.some((i) => data.x[i] === x);
  const weigh = (sites: readonly SplitSite[]): SplitSite[] =>
    sites.map((site) => (isDoubted(site) ? { ...site, weight: OVERRULING_WEIGHT } : site));
  const weighed = found && { ...found, own: weigh(found.own), telling: weigh(found.telling) };
  return Object.assign(fitParts({ ...data, n }, options, side, weighed), { overruled: doubted });
}

function fitParts(
  data: Summaries & Replicates,
  options: PosteriorOptions,
  side: number,
  found?: RelevantLosses,
): LinkedPosterior {
  const rate = found && fitLossRate(found.telling, options);
  const body = found ? bodyOf(found.own, found.side) : withNoiseFloors(data, side);
  const link = chooseLink(body, options, side);
  // The regressor takes the mean to be linear in the sd.
  const regressor = link === IDENTITY && !found ? options.regressor : undefined;
  const averaged = fitAveraged(linkSummaries(body, link), { ...options, regressor });
  return new LinkedPosterior(averaged, link, found && rate && { rate, side: found.side, count: rate.count });
}

/** Only the sites that could be the answer are checked: the best by the posterior, and the best by their own runs. */
function contradictedSites(
  posterior: LinkedPosterior,
  { x, values, mean }: Summaries & Replicates,
  side: number,
): number[] {
  const bestBy = (means: ArrayLike<number>): number[] =>
    [...x.keys()]
      .filter((i) => values[i].length >= 3)
      .sort((a, b) => side * (means[a] - means[b]))
      .slice(0, CHECKED_SITES);
  const checked = [...new Set([...bestBy(posterior.marginals(x, 2).mean), ...bestBy(mean)])];
  if (checked.length === 0) return [];
  const rows = checked.map((i) => x[i]);
  const { mean: linked, variance } = posterior.marginals(rows);
  const runVariance = posterior.runVariance(rows);
  return checked.filter((i, k) => {
    const claimed = posterior.fromLinked(linked[k]);
    const stretch = stretchAt(posterior.link, claimed);
    const claim = {
      mean: side * claimed,
      sd: stretch * Math.sqrt(variance[k]),
      runSd: stretch * Math.sqrt(runVariance[k]),
      hasGains: posterior.rare?.side === -side,
    };
    return contradicts(sortedRuns(values[i], side), claim);
  });
}

function bodyOf(sites: readonly SplitSite[], side: number): Summaries & Replicates {
  const kept = sites.filter(({ body }) => body.length > 0);
  const values = kept.map(({ body }) => Array.from(body, (value) => side * value));
  const moments = values.map((own) => Moments.of(own));
  return {
    x: kept.map(({ x }) => x),
    values,
    mean: moments.map(({ mean }) => mean),
    variance: moments.map(({ variance }) => variance),
    n: kept.map(({ body, weight = 1 }) => weight * body.length),
  };
}

interface Losses {
  readonly rate: LossRate;
  readonly side: number;
  readonly count: number;
}

class LinkedPosterior implements ResponsePosterior {
  readonly model: KrigingModel;
  readonly regressor: KrigingModel | undefined;
  readonly scale: number;
  readonly losses: number;
  readonly link: Link;
  readonly overruled: readonly number[] = [];

  constructor(
    private readonly body: AveragedPosterior,
    private readonly bodyLink: Link,
    readonly rare?: Losses,
  ) {
    ({ model: this.model, regressor: this.regressor, scale: this.scale } = body);
    this.losses = rare?.count ?? 0;
    const reach = 3 * (rare?.rate.average ?? 0);
    this.link = {
      knee: bodyLink.knee,
      width: Math.sign(bodyLink.width) * Math.max(Math.abs(bodyLink.width), reach),
    };
  }

  toLinked(value: number): number {
    return toLinked(this.link, value);
  }

  fromLinked(linked: number): number {
    return fromLinked(this.link, linked);
  }

  marginals(points: MatrixLike, draws: number = Infinity): { mean: Float64Array; variance: Float64Array } {
    const { mean, spread } = this.#predict(this.#targets(points, false), draws);
    return { mean, variance: spread };
  }

  joint(points: MatrixLike): { mean: Float64Array; variance: Float64Array; covariance: DenseMatrix } {
    const { mean, spread } = this.#predict(this.#targets(points, true), Infinity);
    const size = mean.length;
    const variance = mean.map((_, i) => Math.max(0, spread[i * (size + 1)]));
    return { mean, variance, covariance: { rows: size, columns: size, data: spread } };
  }

  runVariance(points: MatrixLike): Float64Array {
    const targets = this.#targets(points, false);
    const ofBody = this.body.runVariance(targets.points);
    if (!this.rare) return ofBody;
    const { rate } = this.rare;
    const { loss, onBody, onLoss } = this.#combine(this.body.predict(targets, 1), targets, this.rare);
    return ofBody.map((own, i) => own * onBody[i] ** 2 + rate.dispersion * loss.mean[i] * onLoss[i] ** 2);
  }

  #targets(given: MatrixLike, joint: boolean): Targets {
    const { frame } = this.body.state;
    const points = readPoints(given, 'points', frame.scaling.columns.length);
    return { ...toInputs(frame, points), points, joint };
  }

  #predict(targets: Targets, draws: number): MeanAndSpread {
    const body = this.body.predict(targets, draws);
    if (!this.rare) return body;
    const { mean, loss, onBody, onLoss } = this.#combine(body, targets, this.rare);
    scaleAndAdd(scaleBothSides(body.spread, onBody), 1, scaleBothSides(loss.spread, onLoss), 1);
    return { mean, spread: body.spread };
  }

  /** The linked sum of the body and the expected loss, and its derivative by each. */
  #combine(
    body: MeanAndSpread,
    targets: Targets,
    { rate, side }: Losses,
  ): Record<'mean' | 'onBody' | 'onLoss', Float64Array> & { loss: MeanAndSpread } {
    const loss = rate.predict(targets);
    const levels = body.mean.map((linked) => fromLinked(this.bodyLink, linked));
    const totals = levels.map((level, i) => level + side * loss.mean[i]);
    const onLoss = totals.map((total) => 1 / stretchAt(this.link, total));
    const onBody = levels.map((level, i) => stretchAt(this.bodyLink, level) * onLoss[i]);
    return { mean: totals.map((total) => this.toLinked(total)), loss, onBody, onLoss };
  }
}
