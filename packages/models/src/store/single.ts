// Versions 1, 3 and 4 of a stored kriging model: one model of all sites.

import { type KernelJSON, type KernelReaders, kernelFromJSON } from '@simkrig/kernels';
import { condition } from '../core/conditioning.js';
import { type FittedSharing, observeSharing } from '../core/shared-seeds/observations.js';
import { scaleSites } from '../data/frame.js';
import type { TrendFunction } from '../data/options.js';
import { loggedColumns, type Scaling } from '../data/scaling.js';
import type { Site } from '../data/sites.js';
import type { ModelState } from '../fit/state.js';
import type { NoiseSurface } from '../noise/surface.js';
import type { Tails } from '../noise/tails.js';
import { readApproximation, type StoredApproximation, writeApproximation } from './approximation.js';
import { readSurface, type StoredSurface, writeSurface } from './noise.js';
import { numbers } from './numbers.js';

/** What JSON cannot hold and must be given again. */
export interface ReadOptions {
  readonly trend?: TrendFunction;
  readonly kernels?: KernelReaders;
}

/** A stored model. Beyond these two fields its layout belongs to the version. */
export interface KrigingJSON {
  readonly format: 'simkrig-kriging';
  readonly version: number;
}

interface StoredSharing extends Omit<FittedSharing, 'correlation' | 'meanNoise'> {
  readonly kernel: KernelJSON;
  readonly values: number[];
  readonly own: number;
  readonly linear: number;
  readonly quadratic: number;
}

export type StoredSite = Omit<Site, 'values' | 'seeds'>;

interface Version1 extends KrigingJSON {
  readonly sites: readonly StoredSite[];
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
export interface Version4 extends Version3 {
  readonly optimism?: number;
  readonly tails?: Tails;
  readonly approximation?: StoredApproximation;
  /** Where the response is on a log scale: each site's mean and variance in its own units. */
  readonly natural?: { readonly mean: number[]; readonly variance: number[] };
}

export function writeSites(sites: readonly Site[]): StoredSite[] {
  return sites.map(({ x, count, mean, variance, degrees }) => ({ x, count, mean, variance, degrees }));
}

export function readStoredSites(stored: readonly StoredSite[]): Site[] {
  for (const { x, mean } of stored) numbers([...x, mean], stored[0].x.length + 1);
  return stored.map((site) => ({ ...site, values: [] }));
}

/** In the oldest version that can hold the state, with what is `further` to it. */
export function writeState(
  state: ModelState,
  further: Pick<Version4, 'tails' | 'natural'> = {},
): KrigingJSON {
  const { sites, frame, fit, noise, nu, notes, inflation, sharedNoise, optimism, approximation } = state;
  const { kernel, values, variance } = fit.process;
  const surface = writeSurface(state.surface());
  const added = {
    ...(optimism && { optimism }),
    ...(approximation && { approximation: writeApproximation(approximation, fit.data) }),
    ...further,
  };
  const needsFour =
    Object.keys(added).length > 0 || surface.uncertainty || loggedColumns(frame.scaling).length > 0;
  const older = sharedNoise ? 3 : 1;
  const stored: Version4 = {
    format: 'simkrig-kriging',
    version: needsFour ? 4 : older,
    sites: writeSites(sites),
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

export function readState(json: KrigingJSON, options: ReadOptions): ModelState {
  const stored = json as Version4;
  const { scaling, combinations, noise, nu, notes, inflation, optimism } = stored;
  const trend = stored.trend === 'own' ? options.trend : stored.trend;
  if (!trend)
    throw new MissingTrendError(
      'This model has a trend function of its own. Pass the same function as { trend }.',
    );
  const sites = readStoredSites(stored.sites);
  const frame = { scaling, trend, combinations };
  const { kernel, values, variance } = stored.process;
  const process = { kernel: kernelFromJSON(kernel, options.kernels), values: numbers(values), variance };
  const observed = { ...scaleSites(frame, sites), noise: numbers(stored.meanNoise, sites.length) };
  const hasSharing = stored.version === 3 || stored.sharedNoise !== undefined;
  const sharedNoise = hasSharing ? readSharing(stored, observed.noise, options) : undefined;
  const { approximation, data: compressed } = stored.approximation
    ? readApproximation(stored.approximation, observed.noise)
    : {};
  const data = sharedNoise ? observeSharing(observed, sharedNoise) : observed;
  const fit = condition(process, compressed ?? data, stored.jitter);
  const fitted = readSurface(stored.surface);
  numbers([...fit.weights, inflation, optimism ?? 1]);
  const surface = (): NoiseSurface => fitted;
  return {
    sites,
    frame,
    fit,
    surface,
    noise,
    nu,
    inflation,
    notes: [...notes],
    sharedNoise,
    optimism,
    approximation,
  };
}

/** Unlike other errors of reading, this one is no sign of a damaged file. */
export class MissingTrendError extends TypeError {}

function writeSharing({ correlation, cells, ownFactor, counts }: FittedSharing): StoredSharing {
  const kernel = correlation.kernel.toJSON();
  return { ...correlation, kernel, values: [...correlation.values], cells, ownFactor, counts };
}

function readSharing(
  { sharedNoise }: Version3,
  meanNoise: Float64Array,
  options: ReadOptions,
): FittedSharing {
  if (!sharedNoise) throw new RangeError('its shared noise is missing');
  const { own, linear, quadratic, cells, ownFactor, counts } = sharedNoise;
  numbers([own, linear, quadratic, ownFactor, ...numbers(counts, meanNoise.length)]);
  const kernel = kernelFromJSON(sharedNoise.kernel, options.kernels);
  const correlation = { kernel, values: numbers(sharedNoise.values), own, linear, quadratic };
  return { correlation, cells, ownFactor, counts, meanNoise };
}
