import type { Kernel } from '@simkrig/kernels';
import { type DenseMatrix, type MatrixLike, toDense } from '@simkrig/linalg';
import { studentQuantile } from '@simkrig/stats';
import { eachInputs } from './blocks.js';
import type { Inputs } from './conditioning.js';
import { type KrigingData, readPoints, readSites, toSummaries } from './data.js';
import { updateState } from './extend.js';
import { toInputs } from './frame.js';
import { toHyperparameters } from './hyperparameters.js';
import { writeState } from './json.js';
import { logLikelihood, misfitScale } from './likelihood.js';
import type { KrigingJSON, KrigingModel, LeaveOneOut, Prediction } from './model-types.js';
import { checkProbability, PLAIN_RUNS, runIntervals, runQuantiles } from './noise/single-runs.js';
import { noiseAt } from './noise/surface.js';
import { NORMAL_TAILS, type Tails } from './noise/tails.js';
import { once } from './once.js';
import type { FittedHyperparameters } from './options.js';
import { leaveSitesOut, type ModelState, thinState } from './state.js';

export class FittedModel implements KrigingModel {
  readonly #state: ModelState;
  readonly #leftOut = once(() => leaveSitesOut(this.#state));
  readonly #thinned = once(() => new FittedModel(thinState(this.#state)));

  constructor(state: ModelState) {
    this.#state = state;
  }

  get data(): KrigingModel['data'] {
    return toSummaries(this.#state.sites);
  }

  get kernel(): Kernel {
    return this.#state.fit.process.kernel;
  }

  get hyperparameters(): FittedHyperparameters {
    return toHyperparameters(this.#state.fit.process, this.#state.frame.scaling);
  }

  get logLikelihood(): number {
    const { fit, nu, sites, frame, approximation } = this.#state;
    const rest = approximation?.logRemainder ?? -sites.length * Math.log(frame.scaling.scale);
    return logLikelihood(fit, { restricted: false, nu }) + rest;
  }

  get jitter(): number {
    return this.#state.fit.factorization.jitter;
  }

  get degreesOfFreedom(): number {
    return 2 * (this.#state.nu ?? Infinity) + this.#state.fit.data.y.length;
  }

  get inducingPoints(): number | undefined {
    return this.#state.approximation && this.#state.fit.data.y.length;
  }

  get hasNormalRuns(): boolean {
    return this.#tails().length === 1;
  }

  get warnings(): string[] {
    const { notes, sites } = this.#state;
    const jitter = `A jitter of ${this.jitter} times the process variance was added to keep the fit stable.`;
    const alone = 'There is only one distinct point, so the uncertainty away from it is a guess.';
    return [...notes, ...(this.jitter > 0 ? [jitter] : []), ...(sites.length === 1 ? [alone] : [])];
  }

  predict(points: MatrixLike): Prediction {
    const { fit } = this.#state;
    const inputs = this.#inputs(points);
    const mean = new Float64Array(inputs.x.rows);
    const variance = new Float64Array(inputs.x.rows);
    eachInputs(inputs, fit.data.y.length, (block, first, work) => {
      const marginals = fit.marginals(block, fit.cross(block.x, work));
      mean.set(marginals.mean, first);
      variance.set(marginals.variance, first);
    });
    const predictNoise = (): Float64Array => this.#noiseAt(inputs.x);
    let noise: Float64Array | undefined;
    return {
      mean: this.#toResponse(mean),
      variance: this.#toVariance(variance),
      get noiseVariance(): Float64Array {
        noise ??= predictNoise();
        return noise;
      },
    };
  }

  predictMean(points: MatrixLike): Float64Array {
    const { fit } = this.#state;
    const inputs = this.#inputs(points);
    const mean = new Float64Array(inputs.x.rows);
    eachInputs(inputs, fit.data.y.length, (block, first, work) =>
      mean.set(fit.mean(block, fit.cross(block.x, work)), first),
    );
    return this.#toResponse(mean);
  }

  predictNoise(points: MatrixLike): Float64Array {
    return this.#noiseAt(this.#inputs(points).x);
  }

  interval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    checkProbability('level', level);
    const { mean, variance } = this.predict(points);
    const degrees = this.degreesOfFreedom;
    const reach = studentQuantile(0.5 + level / 2, degrees) * Math.sqrt(1 - 2 / degrees);
    return {
      low: mean.map((centre, i) => centre - reach * Math.sqrt(variance[i])),
      high: mean.map((centre, i) => centre + reach * Math.sqrt(variance[i])),
    };
  }

  runInterval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    return runIntervals(this.predict(points), level, this.#tails(), PLAIN_RUNS);
  }

  runQuantile(points: MatrixLike, probability: number): Float64Array {
    return runQuantiles(this.predict(points), probability, this.#tails(), PLAIN_RUNS);
  }

  covariance(points: MatrixLike, others: MatrixLike = points): DenseMatrix {
    const { fit } = this.#state;
    const a = this.#inputs(points);
    const b = others === points ? a : this.#inputs(others);
    const right = fit.project(b);
    const prior = this.kernel.fill(fit.process.values, a.x, b.x);
    const out = fit.covariance(prior, a === b ? right : fit.project(a), right);
    this.#toVariance(out.data);
    return out;
  }

  leaveOneOut(): LeaveOneOut {
    const { fit, frame, inflation, nu, optimism = 1 } = this.#state;
    const { y, noise, residual, variance } = this.#leftOut();
    const unknown = variance.map((value, i) => inflation * Math.max(0, value - noise[i]));
    // The t-process rescales by the misfit of the other points.
    const spread = variance.map((value, i) =>
      misfitScale(nu, fit.misfit - residual[i] ** 2 / value, fit.data.y.length - 1),
    );
    return {
      mean: this.#toResponse(y.map((own, i) => own - residual[i])),
      variance: unknown.map((value, i) => value * spread[i] * frame.scaling.scale ** 2),
      standardized: residual.map(
        (value, i) => value / Math.sqrt((unknown[i] / optimism + noise[i]) * spread[i]),
      ),
    };
  }

  levelCorrelations(column: number): number[][] {
    const { fit, frame } = this.#state;
    const { columns } = frame.scaling;
    const factor = columns[column];
    if (factor?.kind !== 'level')
      throw new RangeError(`Column ${column} is not categorical. Name it in the option "categorical".`);
    const at = (position: number): DenseMatrix =>
      toDense(
        factor.levels.map((_, level) =>
          columns.map(({ kind }, j) => (j === column ? level : kind === 'number' ? position : 0)),
        ),
      );
    // Taking off the covariance at an endless distance leaves out each level's own constant mean.
    const near = this.kernel.fill(fit.process.values, at(0), at(0)).data;
    const far = columns.some(({ kind }) => kind === 'number')
      ? this.kernel.fill(fit.process.values, at(0), at(1e30)).data
      : undefined;
    const shared = (r: number, s: number): number =>
      near[r * factor.levels.length + s] - (far?.[r * factor.levels.length + s] ?? 0);
    return factor.levels.map((_, r) =>
      factor.levels.map((__, s) => shared(r, s) / Math.sqrt(shared(r, r) * shared(s, s))),
    );
  }

  update(data: KrigingData): KrigingModel {
    const { frame, noise } = this.#state;
    const added = readSites(data, frame.scaling.columns.length, noise === 'sample');
    return new FittedModel(updateState(this.#state, added));
  }

  thinned(): KrigingModel {
    return this.#state.approximation ? this.#thinned() : this;
  }

  toJSON(): KrigingJSON {
    return writeState(this.#state);
  }

  #inputs(points: MatrixLike): Inputs {
    const { frame } = this.#state;
    return toInputs(frame, readPoints(points, 'points', frame.scaling.columns.length));
  }

  #noiseAt(x: DenseMatrix): Float64Array {
    const { surface, frame } = this.#state;
    return noiseAt(surface(), x).map((value) => value * frame.scaling.scale ** 2);
  }

  #tails(): Tails {
    return this.#state.tails?.() ?? NORMAL_TAILS;
  }

  #toResponse(values: Float64Array): Float64Array {
    const { offset, scale } = this.#state.frame.scaling;
    for (let i = 0; i < values.length; i++) values[i] = offset + scale * values[i];
    return values;
  }

  #toVariance(values: Float64Array): Float64Array {
    const { fit, frame, inflation, nu } = this.#state;
    const factor = inflation * frame.scaling.scale ** 2 * misfitScale(nu, fit.misfit, fit.data.y.length);
    for (let i = 0; i < values.length; i++) values[i] *= factor;
    return values;
  }
}
