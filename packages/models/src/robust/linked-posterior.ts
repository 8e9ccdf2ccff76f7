import { type DenseMatrix, type MatrixLike, scaleAndAdd, zeros } from '@simkrig/linalg';
import type { AveragedPosterior } from '../averaging/averaged-posterior.js';
import { readPoints } from '../data.js';
import { toInputs } from '../frame.js';
import { fromLinked, type Link, stretchAt, toLinked } from '../link.js';
import type { KrigingModel } from '../model-types.js';
import { type MeanAndSpread, scaleBothSides, type Targets } from '../moments.js';
import { correlations } from '../shared-seeds/correlation.js';
import type { LossRate } from './loss-rate.js';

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
  /** Whether runs on one seed were found to have noise in common. */
  readonly sharesNoise: boolean;
  /** Between runs at these points on one seed. */
  runCorrelation(points: MatrixLike): DenseMatrix;
}

export interface Losses {
  readonly rate: LossRate;
  /** -1 where the losses are low runs. */
  readonly side: number;
}

/** The body's averaged posterior, plus any expected loss. */
export class LinkedPosterior implements ResponsePosterior {
  readonly model: KrigingModel;
  readonly regressor: KrigingModel | undefined;
  readonly scale: number;
  readonly losses: number;
  readonly link: Link;

  constructor(
    private readonly body: AveragedPosterior,
    private readonly bodyLink: Link,
    readonly rare?: Losses,
    readonly overruled: readonly number[] = [],
  ) {
    ({ model: this.model, regressor: this.regressor, scale: this.scale } = body);
    this.losses = rare?.rate.count ?? 0;
    // The sum's link must be all but straight over the size of the expected loss.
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

  get sharesNoise(): boolean {
    return this.body.state.sharedNoise !== undefined;
  }

  runCorrelation(points: MatrixLike): DenseMatrix {
    const { x } = this.#targets(points, false);
    const { sharedNoise } = this.body.state;
    const matrix = sharedNoise ? correlations(sharedNoise.correlation, x) : zeros(x.rows, x.rows);
    const added = sharedNoise ? sharedNoise.correlation.own * (sharedNoise.ownFactor - 1) : 0;
    scaleAndAdd(matrix.data, 1 / (1 + added), matrix.data, 0);
    for (let i = 0; i < x.rows; i++) matrix.data[i * (x.rows + 1)] = 1;
    return matrix;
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
