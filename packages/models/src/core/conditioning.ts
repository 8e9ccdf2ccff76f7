import type { Kernel } from '@simkrig/kernels';
import {
  type Cholesky,
  cholesky,
  type DenseMatrix,
  dot,
  multiplyTransposed,
  multiplyVector,
  rowOf,
  rowSquares,
  scaleAndAdd,
  stackRows,
  transpose,
  tryCholesky,
} from '@simkrig/linalg';
import type { Inputs, Observations } from '../data/frame.js';

/** A Gaussian process before any data: covariance = variance × kernel. */
export interface Process {
  readonly kernel: Kernel;
  readonly values: Float64Array;
  readonly variance: number;
}

/** The kernel's matrix, plus the shared noise in units of the process variance. */
export function fillCovariance(
  { kernel, values, variance }: Process,
  { x, shared }: Observations,
  out?: DenseMatrix,
): DenseMatrix {
  const matrix = kernel.fill(values, x, x, out);
  if (shared) scaleAndAdd(matrix.data, 1, shared.data, 1 / variance);
  return matrix;
}

/** A factor of K + (noise / variance) + jitter I, with K the kernel's matrix. */
export interface Factorization {
  readonly factor: Cholesky;
  readonly jitter: number;
}

/** Smaller pivots are mostly rounding error. */
export const PIVOT_TOLERANCE = 1e-12;
export const JITTERS: readonly number[] = [0, 1e-11, 1e-9, 1e-7, 1e-5];

/** `matrix` holds the kernel's matrix, and does so again on return. */
export function factorize(
  matrix: DenseMatrix,
  variance: number,
  noise: Float64Array,
  jitters: readonly number[] = JITTERS,
): Factorization | undefined {
  const { rows, data } = matrix;
  const diagonal = noise.map((_, i) => data[i * (rows + 1)]);
  for (const jitter of jitters) {
    for (let i = 0; i < rows; i++) data[i * (rows + 1)] = diagonal[i] * (1 + jitter) + noise[i] / variance;
    const factor = tryCholesky(matrix, PIVOT_TOLERANCE);
    for (let i = 0; i < rows; i++) data[i * (rows + 1)] = diagonal[i];
    if (factor) return { factor, jitter };
  }
  return undefined;
}

/** Uses no less jitter than `leastJitter`. */
export function condition(process: Process, data: Observations, leastJitter: number = 0): Conditioned {
  const matrix = fillCovariance(process, data);
  const factorization = factorize(
    matrix,
    process.variance,
    data.noise,
    JITTERS.filter((jitter) => jitter >= leastJitter),
  );
  if (!factorization) {
    throw new RangeError(
      `The covariance matrix is not positive definite, even with a jitter of ${JITTERS.at(-1)}. Check the kernel.`,
    );
  }
  return new Conditioned(process, data, factorization);
}

/** Points as the data sees them: the covariance of two is k - explained · explained + trend · trend. */
export interface Projection {
  readonly explained: DenseMatrix;
  readonly trend: DenseMatrix;
}

/** Each y minus its prediction from the others, and that residual's variance. */
export interface LeftOut {
  readonly residual: Float64Array;
  readonly variance: Float64Array;
}

/** A process given data, with the trend estimated by generalised least squares. Every model runs on this. */
export class Conditioned {
  readonly coefficients: Float64Array;
  /** R⁻¹ (y - F β), where R is the factorised matrix. */
  readonly weights: Float64Array;
  /** rᵀ C⁻¹ r, with C = variance × R. */
  readonly misfit: number;
  /** The rows of (L⁻¹ F)ᵀ. */
  private readonly whiteBasis: DenseMatrix;
  /** The factor of Fᵀ R⁻¹ F. */
  readonly information: Cholesky;
  #leftOut?: LeftOut;

  constructor(
    readonly process: Process,
    readonly data: Observations,
    readonly factorization: Factorization,
  ) {
    const { factor } = factorization;
    const { rows: size, columns: terms } = data.basis;
    const white = factor.solveLower(
      stackRows(transpose(data.basis), { rows: 1, columns: size, data: data.y }),
    );
    this.whiteBasis = { rows: terms, columns: size, data: white.data.subarray(0, terms * size) };
    const residual = rowOf(white, terms);
    this.information = factorizeGram(multiplyTransposed(this.whiteBasis, this.whiteBasis));
    this.coefficients = this.information.solve([multiplyVector(this.whiteBasis, residual)]).data;
    this.coefficients.forEach((coefficient, j) => {
      for (let i = 0; i < size; i++) residual[i] -= coefficient * white.data[j * size + i];
    });
    this.misfit = dot(residual, residual) / process.variance;
    this.weights = factor.solveUpper([residual]).data;
  }

  mean({ x, basis }: Inputs, cross: DenseMatrix = this.cross(x)): Float64Array {
    const trend = multiplyVector(basis, this.coefficients);
    return multiplyVector(cross, this.weights).map((value, i) => value + trend[i]);
  }

  /** The posterior mean at the data's own points, if they have no shared noise. */
  fitted(): Float64Array {
    const { y, noise } = this.data;
    return y.map((value, i) => value - (this.weights[i] * noise[i]) / this.process.variance);
  }

  cross(x: DenseMatrix, out?: DenseMatrix): DenseMatrix {
    return this.process.kernel.fill(this.process.values, x, this.data.x, out);
  }

  /** `cross` and `prior` are the kernel's values between the points and the data, and at each point. */
  marginals(
    inputs: Inputs,
    cross: DenseMatrix,
    prior: Float64Array = this.process.kernel.diagonal(this.process.values, inputs.x),
  ): { mean: Float64Array; variance: Float64Array } {
    const { squares, products } = this.factorization.factor.measure(cross, this.whiteBasis);
    const added = rowSquares(this.trendError(inputs, products));
    return {
      mean: this.mean(inputs, cross),
      variance: prior.map((own, i) => this.process.variance * Math.max(0, own - squares[i] + added[i])),
    };
  }

  /** Overwrites `cross`. */
  project(inputs: Inputs, cross: DenseMatrix = this.cross(inputs.x)): Projection {
    const explained = this.factorization.factor.solveLower(cross, cross);
    return { explained, trend: this.trendError(inputs, multiplyTransposed(explained, this.whiteBasis)) };
  }

  /** The regressors less what the data's weights reproduce of them, in units of the trend's uncertainty. */
  private trendError({ basis }: Inputs, reproduced: DenseMatrix): DenseMatrix {
    scaleAndAdd(reproduced.data, -1, basis.data, 1);
    return this.information.solveLower(reproduced, reproduced);
  }

  /** Turns `prior`, the kernel's values between two sets of points, into their posterior covariance. */
  covariance(prior: DenseMatrix, left: Projection, right: Projection): DenseMatrix {
    const { variance } = this.process;
    const removed = multiplyTransposed(left.explained, right.explained).data;
    const added = multiplyTransposed(left.trend, right.trend).data;
    for (let at = 0; at < removed.length; at++)
      prior.data[at] = variance * (prior.data[at] - removed[at] + added[at]);
    return prior;
  }

  /** Rows whose outer products sum to R⁻¹ F (Fᵀ R⁻¹ F)⁻¹ Fᵀ R⁻¹: what estimating the trend takes from R⁻¹. */
  trendDirections(): DenseMatrix {
    return this.factorization.factor.solveUpper(
      transpose(this.information.solveLower(transpose(this.whiteBasis))),
    );
  }

  /** By Dubrule (1983). The variance is infinite where the others cannot fix the trend. */
  leaveOneOut(): LeftOut {
    this.#leftOut ??= this.#leaveEachOut();
    return this.#leftOut;
  }

  #leaveEachOut(): LeftOut {
    const inverse = this.factorization.factor.inverse();
    const taken = rowSquares(transpose(this.trendDirections()));
    const precision = taken.map((share, i) => {
      const whole = inverse.data[i * (inverse.rows + 1)];
      return whole - share > 1e-9 * whole ? whole - share : 0;
    });
    return {
      residual: precision.map((value, i) => (value > 0 ? this.weights[i] / value : 0)),
      variance: precision.map((value) => this.process.variance / value),
    };
  }
}

/** A subset of the data may leave a regressor undetermined; a faint ridge then stands in for it. */
function factorizeGram(gram: DenseMatrix): Cholesky {
  const exact = tryCholesky(gram, 1e-14);
  if (exact) return exact;
  const ridge = 1e-12 * gram.data.reduce((largest, value) => Math.max(largest, value), 1e-200);
  for (let i = 0; i < gram.rows; i++) gram.data[i * (gram.rows + 1)] += ridge;
  return cholesky(gram);
}
