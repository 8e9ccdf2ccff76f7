import type { DenseMatrix } from '@simkrig/linalg';

/** One number that a kernel depends on, on the scale on which it is searched. */
export interface Parameter {
  /** Such as `logLengthscale`, `warp` or `angle`. */
  readonly name: string;
  /** The input it belongs to, if to just one. */
  readonly column?: number;
  readonly lower: number;
  readonly upper: number;
  /**
   * A normal prior, for inputs scaled to [0, 1]. Searches start at its mean. `sharedSd` is that of a further
   * shift, which is the same for all parameters of this name.
   */
  readonly prior: { readonly mean: number; readonly sd: number; readonly sharedSd?: number };
}

/** A kernel as plain data, which `kernelFromJSON` turns back into a kernel. */
export interface KernelJSON {
  readonly type: string;
  readonly [setting: string]: unknown;
}

/** A family of covariance functions. It holds no state: `values` has one number for each parameter. */
export interface Kernel {
  parameters(dimension: number): Parameter[];
  /** k(a[i], b[j]) for all rows. Passing one matrix twice may halve the work. */
  fill(values: Float64Array, a: DenseMatrix, b: DenseMatrix, out?: DenseMatrix): DenseMatrix;
  /** k(x, x) for each row. */
  diagonal(values: Float64Array, points: DenseMatrix): Float64Array;
  /** For each parameter, the derivative of Σ weights[i][j] k(x[i], x[j]). `weights` is symmetric. */
  contract(values: Float64Array, points: DenseMatrix, weights: DenseMatrix): Float64Array;
  /** Columns that hold a position in a list, not a quantity. A model must not rescale them. */
  indexColumns?(dimension: number): number[];
  toJSON(): KernelJSON;
}

/** The prior mean of each parameter. */
export function defaultValues(kernel: Kernel, dimension: number): Float64Array {
  return Float64Array.from(kernel.parameters(dimension), (parameter) => parameter.prior.mean);
}

export function unitDiagonal(_values: Float64Array, points: DenseMatrix): Float64Array {
  return new Float64Array(points.rows).fill(1);
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** One log lengthscale per input. Distances grow with √dimension, and so does the prior's median. */
export function lengthscaleParameters(dimension: number, typical: number): Parameter[] {
  const prior = { mean: Math.log(typical * Math.sqrt(dimension)), sd: 1 };
  return range(dimension).map((column) => ({
    name: 'logLengthscale',
    column,
    lower: Math.log(1e-4),
    upper: Math.log(1e3),
    prior,
  }));
}

export function checkIndex(value: number, count: number, what: string): number {
  if (!(Number.isInteger(value) && value >= 0 && value < count)) {
    throw new RangeError(`There is no ${what} ${value}. Use a whole number from 0 to ${count - 1}.`);
  }
  return value;
}
