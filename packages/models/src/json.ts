import { type KernelJSON, type KernelReaders, kernelFromJSON } from '@simkrig/kernels';
import { toDense, toRows } from '@simkrig/linalg';
import { condition } from './conditioning.js';
import type { Site } from './data.js';
import { scaleSites } from './frame.js';
import type { KrigingJSON } from './model-types.js';
import type { NoiseSurface } from './noise-surface.js';
import type { TrendFunction } from './options.js';
import type { Scaling } from './scaling.js';
import { type FittedSharing, observeSharing } from './shared-seeds/observations.js';
import type { ModelState } from './state.js';

/** What JSON cannot hold and must be given again. */
export interface ReadOptions {
  readonly trend?: TrendFunction;
  readonly kernels?: KernelReaders;
}

export const NEWEST_KRIGING = 3;

interface StoredSharing extends Omit<FittedSharing, 'correlation' | 'meanNoise'> {
  readonly kernel: KernelJSON;
  readonly values: number[];
  readonly own: number;
  readonly linear: number;
  readonly quadratic: number;
}

interface Version1 extends KrigingJSON {
  readonly sites: readonly Site[];
  readonly scaling: Scaling;
  readonly trend: 'constant' | 'linear' | 'none' | 'own';
  readonly combinations: readonly number[][];
  readonly process: { kernel: KernelJSON; values: number[]; variance: number };
  readonly noise: ModelState['noise'];
  readonly meanNoise: number[];
  readonly surface: {
    level: number;
    shape?: { kernel: KernelJSON; values: number[]; centres: number[][]; weights: number[] };
  };
  readonly jitter: number;
  readonly inflation: number;
  readonly nu?: number;
  readonly notes: readonly string[];
}

/** Version 1, for runs that share their seeds. */
interface Version3 extends Version1 {
  readonly sharedNoise?: StoredSharing;
}

export function writeState({
  sites,
  frame,
  fit,
  surface,
  noise,
  nu,
  notes,
  inflation,
  sharedNoise,
}: ModelState): KrigingJSON {
  const { level, shape } = surface();
  const { kernel, values, variance } = fit.process;
  const stored: Version3 = {
    format: 'simkrig-kriging',
    version: sharedNoise ? 3 : 1,
    sites,
    scaling: frame.scaling,
    trend: typeof frame.trend === 'function' ? 'own' : frame.trend,
    combinations: frame.combinations,
    process: { kernel: kernel.toJSON(), values: [...values], variance },
    noise,
    meanNoise: [...(sharedNoise?.meanNoise ?? fit.data.noise)],
    ...(sharedNoise && { sharedNoise: writeSharing(sharedNoise) }),
    surface: {
      level,
      shape: shape && {
        kernel: shape.kernel.toJSON(),
        values: [...shape.values],
        centres: toRows(shape.centres),
        weights: [...shape.weights],
      },
    },
    jitter: fit.factorization.jitter,
    inflation,
    nu,
    notes,
  };
  return stored;
}

/** Returns the version. */
export function checkFormat(json: unknown, format: string, newest: number = 1): number {
  const header = json as Partial<KrigingJSON> | null;
  if (header?.format !== format) {
    throw new TypeError(
      `This is not a saved model: its "format" is ${JSON.stringify(header?.format)}, not "${format}".`,
    );
  }
  const { version = 0 } = header;
  if (Number.isInteger(version) && version >= 1 && version <= newest) return version;
  throw new RangeError(
    `This model has format version ${header.version}, and this simkrig reads up to version ${newest}. Use a newer simkrig.`,
  );
}

export function unreadable(cause: unknown): TypeError {
  const message = `The saved model cannot be read (${(cause as Error).message}). Restore the file, or fit it again.`;
  return new TypeError(message, { cause });
}

export function readState(json: unknown, options: ReadOptions): ModelState {
  checkFormat(json, 'simkrig-kriging', NEWEST_KRIGING);
  const stored = json as Version3;
  const trend = stored.trend === 'own' ? options.trend : stored.trend;
  if (!trend)
    throw new TypeError('This model has a trend function of its own. Pass the same function as { trend }.');
  try {
    const { sites, scaling, combinations, noise, nu, notes, inflation } = stored;
    const frame = { scaling, trend, combinations };
    const { kernel, values, variance } = stored.process;
    const process = { kernel: kernelFromJSON(kernel, options.kernels), values: numbers(values), variance };
    const observed = { ...scaleSites(frame, sites), noise: numbers(stored.meanNoise, sites.length) };
    const sharedNoise = stored.version === 3 ? readSharing(stored, observed.noise, options) : undefined;
    const fit = condition(
      process,
      sharedNoise ? observeSharing(observed, sharedNoise) : observed,
      stored.jitter,
    );
    const surface = readSurface(stored.surface);
    numbers([...fit.weights, ...sites.flatMap((site) => [...site.x, site.mean]), surface.level, inflation]);
    return {
      sites,
      frame,
      fit,
      surface: () => surface,
      noise,
      nu,
      inflation,
      notes: [...notes],
      sharedNoise,
    };
  } catch (cause) {
    throw unreadable(cause);
  }
}

function numbers(values: readonly number[], length: number = values.length): Float64Array {
  if (values.length !== length || !values.every(Number.isFinite)) throw new RangeError('a number is missing');
  return Float64Array.from(values);
}

function readSurface({ level, shape }: Version1['surface']): NoiseSurface {
  if (!shape) return { level };
  const { kernel, values, centres, weights } = shape;
  return {
    level,
    shape: {
      kernel: kernelFromJSON(kernel),
      values: numbers(values),
      centres: toDense(centres),
      weights: numbers(weights, centres.length),
    },
  };
}

function writeSharing({ correlation, cells, ownFactor, counts }: FittedSharing): StoredSharing {
  return {
    ...correlation,
    kernel: correlation.kernel.toJSON(),
    values: [...correlation.values],
    cells,
    ownFactor,
    counts,
  };
}

function readSharing(
  { sharedNoise }: Version3,
  meanNoise: Float64Array,
  options: ReadOptions,
): FittedSharing {
  if (!sharedNoise) throw new RangeError('its shared noise is missing');
  const { kernel, values, own, linear, quadratic, cells, ownFactor, counts } = sharedNoise;
  numbers([own, linear, quadratic, ownFactor, ...numbers(counts, meanNoise.length)]);
  const correlation = {
    kernel: kernelFromJSON(kernel, options.kernels),
    values: numbers(values),
    own,
    linear,
    quadratic,
  };
  return { correlation, cells, ownFactor, counts, meanNoise };
}
