import { KERNEL_NAMES, type Kernel, type KernelJSON, type KernelName } from '@simkrig/kernels';
import { checkKind, type Kind, type KindChoice } from './kind.js';

export type { KernelName };
export type LevelKernelName = 'exchangeable' | 'multiplicative' | 'hypersphere' | 'hypersphere-general';

/** Regressors of your own at a point, in the data's units. A constant is always added to them. */
export type TrendFunction = (point: number[]) => number[];
export type Trend = 'constant' | 'linear' | 'none' | TrendFunction;

/** In the data's own units. */
export interface Hyperparameters {
  readonly variance: number;
  readonly lengthscales: readonly number[];
  /** The kernel's remaining parameters (warps, angles, weights), in its own order. */
  readonly other?: readonly number[];
  /** The whole kernel that these belong to. Used when the option `kernel` is left out. */
  readonly kernel?: KernelJSON;
  /** Lengthscales and the variance are in logarithms where this says so. */
  readonly log?: LogScales;
  /** Given when they are of the logarithm or the logit of a response of this kind. */
  readonly kind?: Kind;
}

/** A model's own. They have `log` and `kind` only if those set a scale. */
export type FittedHyperparameters = Hyperparameters & Required<Omit<Hyperparameters, 'log' | 'kind'>>;

export interface KrigingOptions {
  /** For the columns that are not categorical. Default: a warped kernel, chosen by the data. */
  readonly kernel?: KernelName | Kernel;
  readonly trend?: Trend;
  /** `learned` (the default) fits a noise surface; `sample` takes variance / n as given; `constant` pools. */
  readonly noise?: 'learned' | 'sample' | 'constant';
  /** `map` (the default) is REML under weak priors. */
  readonly estimate?: 'map' | 'ml' | 'reml';
  /** When given, the kernel is not estimated. */
  readonly hyperparameters?: Hyperparameters;
  /** Columns that hold level numbers 0, 1, 2, ... */
  readonly categorical?: readonly number[];
  /** For each categorical column, its number of levels, when some are not yet in the data. */
  readonly levelCounts?: readonly number[];
  /** For each column, a range that the kernel's [0, 1] is to cover besides the data. */
  readonly ranges?: readonly (readonly [number, number] | undefined)[];
  /** Default: the richest that the data can support. */
  readonly levelKernel?: LevelKernelName;
  /** Gives each level its own mean and scale. Default: as the data prefers, or false if `kernel` is given. */
  readonly perLevel?: boolean;
  /** ν > 1 makes the model the heteroscedastic t-process of Xie & Chen (2017). */
  readonly nu?: number;
  /** A place to start the search, such as an earlier model's `hyperparameters`. */
  readonly start?: Hyperparameters;
  /** As `start`, but passed over if the kernel has other parameters, as when more data earns the levels a richer one. */
  readonly hint?: Hyperparameters;
  /** How many fresh starts to search from. Default: by the size of the data, or none with `start`. */
  readonly starts?: number;
  /** Ends each descent after this many steps. Default: when it has converged. */
  readonly mostSteps?: number;
  /** What must be on a log scale. The default model finds the rest by itself, unless this is false. */
  readonly log?: LogScales | false;
  /** What kind of value the response is. The default model finds that from the runs, and any other takes `real`. */
  readonly kind?: KindChoice;
  /** True never approximates, and takes up to 10,000 points. Default: exact up to a few thousand. */
  readonly exact?: boolean;
  /** Called as each step of the fit begins, and during the long ones. */
  readonly onProgress?: (progress: FitProgress) => void;
}

/** What is modelled on a log scale. Points and predictions keep the data's own units. */
export interface LogScales {
  readonly inputs?: readonly number[];
  readonly response?: boolean;
}

export interface FitProgress {
  /** Choosing the scales, estimating the kernel or the noise, or taking in the points of a large table. */
  readonly step: 'scales' | 'kernel' | 'noise' | 'points';
  /** How many points the step works on. */
  readonly points: number;
  /** The share of the step that is done, where that is known. */
  readonly done?: number;
}

const CHOICES = {
  kernel: KERNEL_NAMES,
  trend: ['constant', 'linear', 'none'],
  noise: ['learned', 'sample', 'constant'],
  estimate: ['map', 'ml', 'reml'],
  levelKernel: ['exchangeable', 'multiplicative', 'hypersphere', 'hypersphere-general'],
};

export function loggedInputs({ log }: KrigingOptions): readonly number[] {
  return log ? (log.inputs ?? []) : [];
}

export function checkOptions(options: KrigingOptions, dimension: number): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value: unknown = options[name as keyof typeof CHOICES];
    const own =
      (name === 'kernel' && typeof value === 'object') || (name === 'trend' && typeof value === 'function');
    if (value !== undefined && !own && !choices.some((choice) => choice === value)) {
      throw new RangeError(`${name} is "${value}". Use one of: ${choices.join(', ')}.`);
    }
  }
  const { nu, starts, kind, categorical = [] } = options;
  if (kind !== undefined) checkKind(kind, 'kind');
  if (nu !== undefined && !(nu > 1 && nu < Infinity))
    throw new RangeError(`nu is ${nu}. Use a finite number above 1.`);
  if (starts !== undefined && !(Number.isInteger(starts) && starts >= 0)) {
    throw new RangeError(`starts is ${starts}. Use a whole number, 0 or more.`);
  }
  for (const column of loggedInputs(options)) {
    if (!(Number.isInteger(column) && column >= 0 && column < dimension) || categorical.includes(column))
      throw new RangeError(
        `log.inputs names column ${column}. Name columns of numbers, from 0 to ${dimension - 1}.`,
      );
  }
  categorical.forEach((column, i) => {
    if (!(Number.isInteger(column) && column >= 0 && column < dimension) || categorical.indexOf(column) < i) {
      throw new RangeError(`categorical names column ${column}. Name each once, from 0 to ${dimension - 1}.`);
    }
  });
}

/** Beyond this an exact model's matrices outgrow the 4 GiB of WebAssembly, or the user's patience. */
export const MOST_EXACT_POINTS = 10_000;

/** An approximation's time and memory grow with the points, and its memory with their numbers in all. */
const [MOST_POINTS, MOST_NUMBERS] = [250_000, 10_000_000];

export function checkSize(points: number, inputs: number, exact: boolean): void {
  const limit = exact
    ? MOST_EXACT_POINTS
    : Math.max(MOST_EXACT_POINTS, Math.min(MOST_POINTS, Math.floor(MOST_NUMBERS / inputs)));
  if (points <= limit) return;
  const cure = exact ? 'Leave out the option "exact"' : 'Round the inputs';
  throw new RangeError(
    `The data has ${points} distinct points; the limit is ${limit}. ${cure}, or fit a sample.`,
  );
}
