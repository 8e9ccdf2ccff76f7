import type { Kernel } from '@simkrig/kernels';
import type { DenseMatrix, MatrixLike } from '@simkrig/linalg';
import { type KrigingData, readSites, type Site, toSummaries } from '../data.js';
import { mergeInto, updateState } from '../extend.js';
import { writeState } from '../json.js';
import { FittedModel } from '../model.js';
import type { KrigingJSON, KrigingModel, LeaveOneOut, Prediction } from '../model-types.js';
import { LOG_RUNS, runIntervals, runQuantiles } from '../noise/single-runs.js';
import { NORMAL_TAILS, type Tails } from '../noise/tails.js';
import { once } from '../once.js';
import type { FittedHyperparameters } from '../options.js';
import { sampleOf } from '../sample.js';
import { type ModelState, THINNED_SITES, thinState } from '../state.js';
import { onTangent } from './log-response.js';

/** Far from the data, squares must stay finite and above 0. */
const [LARGEST_LOG, LARGEST_LOG_VARIANCE] = [330, 40];

const exp = (log: number): number => Math.exp(Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, log)));
/** A log-normal's covariance over the product of its means. */
const relative = (logCovariance: number): number => Math.expm1(Math.min(LARGEST_LOG_VARIANCE, logCovariance));

/** A model of the logarithm of the expected response, which speaks in the response's own units. */
export class LogModel implements KrigingModel {
  readonly #state: ModelState;
  readonly #logs: FittedModel;
  readonly #sites: readonly Site[];
  readonly #thinned = once(() => new LogModel(thinState(this.#state), sampleOf(this.#sites, THINNED_SITES)));
  readonly kernel: Kernel;
  readonly hyperparameters: FittedHyperparameters;
  readonly jitter: number;
  readonly degreesOfFreedom: number;
  readonly inducingPoints: number | undefined;
  readonly warnings: readonly string[];
  /** Even log-normal runs are skewed. */
  readonly hasNormalRuns = false;

  /** `sites` are those of the state, in the response's own units. */
  constructor(state: ModelState, sites: readonly Site[]) {
    const logs = new FittedModel(state);
    [this.#state, this.#logs, this.#sites] = [state, logs, sites];
    this.kernel = logs.kernel;
    this.hyperparameters = { ...logs.hyperparameters, log: { ...logs.hyperparameters.log, response: true } };
    this.jitter = logs.jitter;
    this.degreesOfFreedom = logs.degreesOfFreedom;
    this.inducingPoints = logs.inducingPoints;
    this.warnings = logs.warnings;
  }

  get data(): KrigingModel['data'] {
    return toSummaries(this.#sites);
  }

  get logLikelihood(): number {
    const logJacobian = this.#logs.predictMean(this.data.x).reduce((sum, log) => sum + log, 0);
    return this.#logs.logLikelihood - logJacobian;
  }

  predict(points: MatrixLike): Prediction {
    const logs = this.#logs.predict(points);
    const mean = logs.mean.map(exp);
    return {
      mean,
      variance: logs.variance.map((own, i) => mean[i] ** 2 * relative(own)),
      noiseVariance: logs.noiseVariance.map((own, i) => mean[i] ** 2 * own),
    };
  }

  predictMean(points: MatrixLike): Float64Array {
    return this.#logs.predictMean(points).map(exp);
  }

  predictNoise(points: MatrixLike): Float64Array {
    const mean = this.predictMean(points);
    return this.#logs.predictNoise(points).map((own, i) => mean[i] ** 2 * own);
  }

  interval(points: MatrixLike, level?: number): { low: Float64Array; high: Float64Array } {
    const { low, high } = this.#logs.interval(points, level);
    return { low: low.map(exp), high: high.map(exp) };
  }

  runInterval(points: MatrixLike, level: number = 0.95): { low: Float64Array; high: Float64Array } {
    return runIntervals(this.predict(points), level, this.#tails(), LOG_RUNS);
  }

  runQuantile(points: MatrixLike, probability: number): Float64Array {
    return runQuantiles(this.predict(points), probability, this.#tails(), LOG_RUNS);
  }

  covariance(points: MatrixLike, others: MatrixLike = points): DenseMatrix {
    const [down, across] = [this.predictMean(points), this.predictMean(others)];
    const logs = this.#logs.covariance(points, others);
    const data = logs.data.map(
      (own, at) => down[Math.floor(at / logs.columns)] * across[at % logs.columns] * relative(own),
    );
    return { ...logs, data };
  }

  leaveOneOut(): LeaveOneOut {
    const logs = this.#logs.leaveOneOut();
    const mean = logs.mean.map(exp);
    return { ...logs, mean, variance: logs.variance.map((own, i) => mean[i] ** 2 * relative(own)) };
  }

  levelCorrelations(column: number): number[][] {
    return this.#logs.levelCorrelations(column);
  }

  update(data: KrigingData): KrigingModel {
    const added = readSites(data, this.#sites[0].x.length, this.#state.noise === 'sample');
    const { mean, variance, noiseVariance } = this.#logs.predict(added.map(({ x }) => x));
    // The tangent is taken about where the new model will pass.
    const working = added.map((site, i) => {
      const trust = site.mean > 0 ? variance[i] / (variance[i] + noiseVariance[i] / site.count) || 0 : 0;
      return onTangent(site, exp(trust > 0 ? mean[i] + trust * (Math.log(site.mean) - mean[i]) : mean[i]));
    });
    return new LogModel(updateState(this.#state, working), mergeInto(this.#sites, added).sites);
  }

  thinned(): KrigingModel {
    return this.#state.approximation ? this.#thinned() : this;
  }

  toJSON(): KrigingJSON {
    return writeState(this.#state, this.#sites);
  }

  #tails(): Tails {
    return this.#state.tails?.() ?? NORMAL_TAILS;
  }
}
