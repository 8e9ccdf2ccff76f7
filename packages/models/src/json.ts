import { type KernelJSON, type KernelReaders, kernelFromJSON } from '@simkrig/kernels';
import { condition } from './conditioning.js';
import type { Site } from './data.js';
import { scaleSites } from './frame.js';
import { readApproximation, type StoredApproximation, writeApproximation } from './inducing/json.js';
import type { KrigingJSON } from './model-types.js';
import { readSurface, readTails, type StoredSurface, writeSurface, writeTails } from './noise/json.js';
import type { Tails } from './noise/tails.js';
import type { TrendFunction } from './options.js';
import { loggedColumns, type Scaling } from './scaling.js';
import { type FittedSharing, observeSharing } from './shared-seeds/observations.js';
import type { ModelState } from './state.js';
import { numbers } from './stored-numbers.js';

/** What JSON cannot hold and must be given again. */
export interface ReadOptions {
  readonly trend?: TrendFunction;
  readonly kernels?: KernelReaders;
}

export const NEWEST_KRIGING = 4;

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
  readonly surface: StoredSurface;
  readonly jitter: number;
  readonly inflation: number;
  readonly nu?: number;
  readonly notes: readonly string[];
}

/** Version 1, for runs that share their seeds. */
interface Version3 extends Version1 {
  readonly sharedNoise?: StoredSharing;
}

/** Version 3, with the noise surface's uncertainty and floor, inputs on a log scale, and these. All are optional. */
interface Version4 extends Version3 {
  readonly optimism?: number;
  readonly tails?: Tails;
  readonly approximation?: StoredApproximation;
  /** Where the response is on a log scale: each site's mean and variance in its own units. */
  readonly natural?: { readonly mean: number[]; readonly variance: number[] };
}

/** In the oldest version that can hold the state. `natural` has the sites of a response on a log scale. */
export function writeState(state: ModelState, natural?: readonly Site[]): KrigingJSON {
  const { sites, frame, fit, noise, nu, notes, inflation, sharedNoise, optimism, approximation } = state;
  const { kernel, values, variance } = fit.process;
  const surface = writeSurface(state.surface());
  const added = {
    ...(optimism && { optimism }),
    ...writeTails(state.tails),
    ...(approximation && { approximation: writeApproximation(approximation, fit.data) }),
    ...(natural && {
      natural: { mean: natural.map(({ mean }) => mean), variance: natural.map((site) => site.variance) },
    }),
  };
  const needsFour =
    Object.keys(added).length > 0 || surface.uncertainty || loggedColumns(frame.scaling).length > 0;
  const older = sharedNoise ? 3 : 1;
  const stored: Version4 = {
    format: 'simkrig-kriging',
    version: needsFour ? 4 : older,
    sites,
    scaling: frame.scaling,
    trend: typeof frame.trend === 'function' ? 'own' : frame.trend,
    combinations: frame.combinations,
    process: { kernel: kernel.toJSON(), values: [...values], variance },
    noise,
    meanNoise: [...(approximation?.noise ?? sharedNoise?.meanNoise ?? fit.data.noise)],
    ...(sharedNoise && { sharedNoise: writeSharing(sharedNoise) }),
    surface,
    jitter: fit.factorization.jitter,
    inflation,
    nu,
    notes,
    ...added,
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
  const stored = json as Version4;
  const trend = stored.trend === 'own' ? options.trend : stored.trend;
  if (!trend)
    throw new TypeError('This model has a trend function of its own. Pass the same function as { trend }.');
  try {
    const { sites, scaling, combinations, noise, nu, notes, inflation, optimism } = stored;
    const frame = { scaling, trend, combinations };
    const { kernel, values, variance } = stored.process;
    const process = { kernel: kernelFromJSON(kernel, options.kernels), values: numbers(values), variance };
    const observed = { ...scaleSites(frame, sites), noise: numbers(stored.meanNoise, sites.length) };
    const hasSharing = stored.version === 3 || stored.sharedNoise !== undefined;
    const sharedNoise = hasSharing ? readSharing(stored, observed.noise, options) : undefined;
    const compressed = stored.approximation && readApproximation(stored.approximation, observed.noise);
    const data = sharedNoise ? observeSharing(observed, sharedNoise) : observed;
    const fit = condition(process, compressed?.data ?? data, stored.jitter);
    const surface = readSurface(stored.surface);
    for (const { x, mean } of sites) numbers([...x, mean]);
    numbers([...fit.weights, inflation, optimism ?? 1]);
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
      optimism,
      tails: readTails(stored),
      approximation: compressed?.approximation,
    };
  } catch (cause) {
    throw unreadable(cause);
  }
}

/** The sites in the response's own units, if it is on a log scale. */
export function readNaturalSites(json: unknown): Site[] | undefined {
  const { sites, natural } = json as Version4;
  if (!natural) return undefined;
  try {
    const [means, variances] = [natural.mean, natural.variance].map((all) => numbers(all, sites.length));
    return sites.map((site, i) => ({ ...site, mean: means[i], variance: variances[i] }));
  } catch (cause) {
    throw unreadable(cause);
  }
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
