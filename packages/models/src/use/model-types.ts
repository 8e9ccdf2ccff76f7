import type { Kernel } from '@simkrig/kernels';
import type { DenseMatrix, MatrixLike } from '@simkrig/linalg';
import type { Kind } from '../data/kind.js';
import type { FittedHyperparameters } from '../data/options.js';
import type { KrigingData, Summaries } from '../data/sites.js';
import type { LeaveOneOut } from '../fit/state.js';
import type { KrigingJSON } from '../store/single.js';

export interface Prediction {
  /** Of the expected response. */
  readonly mean: Float64Array;
  /** The uncertainty about the expected response. It holds no noise. */
  readonly variance: Float64Array;
  /** The variance of one more run. */
  readonly noiseVariance: Float64Array;
}

/** A fitted model. It never changes, and takes and gives the data's own units. */
export interface KrigingModel {
  /** The distinct points and their pooled runs. */
  readonly data: Summaries & { readonly x: readonly number[][] };
  /** For each column, the range in which a study's model is finest, if it has one. An open side is infinite. */
  readonly focus?: readonly (readonly [number, number])[];
  /** What kind of value the response is taken to be. No mean, interval or quantile leaves its range. */
  readonly kind?: Kind;
  readonly kernel: Kernel;
  readonly hyperparameters: FittedHyperparameters;
  /** Of the sample means, with the trend at its estimate. Never restricted, and without priors. */
  readonly logLikelihood: number;
  /** What had to be added to the diagonal, as a share of the process variance. Usually 0, at most 1e-5. */
  readonly jitter: number;
  /** Of the predictive distribution: 2ν + points for the t-process, otherwise infinite. */
  readonly degreesOfFreedom: number;
  /** How many points stand for the data, if the model is an approximation. */
  readonly inducingPoints?: number;
  /** False if single runs proved skewed or heavy-tailed, so that a mean and a variance do not describe them. */
  readonly hasNormalRuns: boolean;
  /** What the fit had to work around. */
  readonly warnings: readonly string[];
  predict(points: MatrixLike): Prediction;
  /** The mean alone, in O(n) for each point and not O(n²). */
  predictMean(points: MatrixLike): Float64Array;
  /** The variance of one run alone. */
  predictNoise(points: MatrixLike): Float64Array;
  /** For the expected response. `level` defaults to 0.95. */
  interval(points: MatrixLike, level?: number): { low: Float64Array; high: Float64Array };
  /** For one more run, with the skew and the tails that the runs so far show. `level` defaults to 0.95. */
  runInterval(points: MatrixLike, level?: number): { low: Float64Array; high: Float64Array };
  /** The value that one more run stays under with this probability. */
  runQuantile(points: MatrixLike, probability: number): Float64Array;
  /** The posterior covariance of the expected responses. `others` defaults to `points`. */
  covariance(points: MatrixLike, others?: MatrixLike): DenseMatrix;
  leaveOneOut(): LeaveOneOut;
  /** The fitted correlations between the surfaces at the levels of a categorical column, in increasing order. */
  levelCorrelations(column: number): number[][];
  /** A model that has these runs too, with the same hyperparameters and noise surface, in O(n²) for each point. */
  update(data: KrigingData): KrigingModel;
  /** The same predictions. An approximation keeps only a sample of its `data`, and is then quicker to check and store. */
  thinned(): KrigingModel;
  toJSON(): KrigingJSON;
}
