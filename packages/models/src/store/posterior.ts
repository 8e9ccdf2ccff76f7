// Version 2 of a stored kriging model has layers, each with a model of another version. Version 5 adds all else that
// a posterior holds, and version 7 a tilted box and held columns. JSON has no infinity, so null stands for it.
import type { Draw } from '../averaging/draw.js';
import { alone, isAlone, mixtureOf } from '../averaging/mixture.js';
import { regressorOf } from '../averaging/noise-regressor.js';
import type { Blocks } from '../core/shared-seeds/observations.js';
import { checkKind } from '../data/kind.js';
import { NORMAL_TAILS, type Tails } from '../noise/tails.js';
import type { Layer } from '../posterior/layer.js';
import { type CloseLayer, isPlain, type PosteriorState } from '../posterior/state.js';
import { IDENTITY, isBounded, type Link, LOG } from '../transform/link.js';
import { readLosses, type StoredLosses, writeLosses } from './noise.js';
import { numbers } from './numbers.js';
import {
  checkFormat,
  type KrigingJSON,
  MissingTrendError,
  type ReadOptions,
  readState,
  readStoredSites,
  type StoredSite,
  type Version4,
  writeSites,
  writeState,
} from './single.js';

export const NEWEST_KRIGING = 7;

interface StoredLayer {
  readonly model: KrigingJSON;
  /** Null for the identity. */
  readonly link: Link | null;
  readonly shift?: KrigingJSON;
  readonly offset: number;
  readonly reach: readonly [number, number];
  /** From version 5 on. `times` counts the steps for which the chain stayed at a draw. */
  readonly draws?: readonly (Omit<Draw, 'values'> & { values: number[]; times: number })[];
  readonly jitter?: number;
  readonly regressor?: { model: KrigingJSON; relativeNoise: number; correlation: number };
  readonly blocks?: Blocks;
  readonly losses?: StoredLosses;
  readonly scenarios?: number;
}

interface Version5
  extends KrigingJSON,
    Pick<PosteriorState, 'units' | 'known' | 'caution' | 'kind' | 'hasLogRuns'> {
  readonly sites: readonly StoredSite[];
  readonly tails?: Tails;
  readonly wide: StoredLayer;
  readonly close?: StoredLayer &
    Pick<CloseLayer, 'widths' | 'avoided' | 'slabs'> & { readonly ranges: (number | null)[][] };
  readonly rough?: KrigingJSON;
}

/** A plain model keeps the version that earlier releases read. Normal tails are left out. */
export function writePosterior(state: PosteriorState, fittedTails: Tails): KrigingJSON {
  const { sites, close, units, known, caution, rough } = state;
  const wide = state.wide();
  const ofRuns = {
    ...(fittedTails.length > 1 && { tails: fittedTails }),
    ...(state.hasLogRuns && { hasLogRuns: true }),
  };
  const kind = state.kind && Object.keys(state.kind).length > 1 && { kind: state.kind };
  if (isPlain(state)) {
    const natural = { mean: sites.map(({ mean }) => mean), variance: sites.map(({ variance }) => variance) };
    return { ...writeState(wide.state, { ...ofRuns, ...(wide.link === LOG && { natural }) }), ...kind };
  }
  const ranges = close?.ranges.map((ends) => ends.map((end) => (Number.isFinite(end) ? end : null))) ?? [];
  const stored: Version5 = {
    format: 'simkrig-kriging',
    version: close?.slabs || units?.held ? NEWEST_KRIGING : 5,
    sites: writeSites(sites),
    ...ofRuns,
    ...kind,
    wide: writeLayer(wide),
    close: close && {
      ...writeLayer(close),
      ranges,
      widths: close.widths,
      avoided: close.avoided,
      slabs: close.slabs,
    },
    ...{ units, known, caution },
    rough: rough && writeState(rough.state),
  };
  return stored;
}

function writeLayer(layer: Layer): StoredLayer {
  const { state, problem, draws, link, shift, offset = 0, reach = [1, 1], losses, scenarios } = layer;
  const distinct = [...new Set(isAlone(layer) ? [] : draws)].map((draw) => {
    const { logVariance, values, slope, logNoise } = draw;
    const times = draws.filter((other) => other === draw).length;
    return { logVariance, values: [...values], slope, ...(logNoise !== undefined && { logNoise }), times };
  });
  const { relativeNoise = 0, correlation = 0, state: ofSd } = problem.regressor ?? {};
  return {
    model: writeState(state),
    link: link === IDENTITY ? null : link,
    shift: shift && writeState(shift.state),
    offset,
    reach,
    draws: distinct,
    jitter: draws[0].fit.factorization.jitter,
    regressor: ofSd && { model: writeState(ofSd), relativeNoise, correlation },
    blocks: state.sharedNoise?.blocks,
    losses: losses && writeLosses(losses),
    scenarios,
  };
}

export function readPosterior(json: unknown, options: ReadOptions): PosteriorState {
  const version = checkFormat(json, 'simkrig-kriging', NEWEST_KRIGING);
  try {
    const { tails = NORMAL_TAILS, kind, hasLogRuns } = json as Version5;
    if (kind) checkKind(kind, 'its kind');
    numbers([tails[0].weight, ...tails.flatMap(({ weight, mean, sd }) => [weight, mean, sd])]);
    const hasLayers = version === 2 || version >= 5;
    const state = hasLayers ? readLayered(json as Version5, options) : readPlain(json as Version4, options);
    return { ...state, kind, hasLogRuns, tails: () => tails };
  } catch (cause) {
    if (cause instanceof MissingTrendError) throw cause;
    const message = `The saved model cannot be read (${(cause as Error).message}). Restore the file, or fit it again.`;
    throw new TypeError(message, { cause });
  }
}

function readPlain(stored: Version4, options: ReadOptions): PosteriorState {
  const state = readState(stored, options);
  const layer = { ...alone(state), link: stored.natural ? LOG : IDENTITY };
  if (!stored.natural) return { sites: state.sites, wide: () => layer };
  const [means, variances] = [stored.natural.mean, stored.natural.variance].map((all) =>
    numbers(all, state.sites.length),
  );
  const sites = state.sites.map((site, i) => ({ ...site, mean: means[i], variance: variances[i] }));
  return { sites, wide: () => layer };
}

function readLayered(stored: Version5, options: ReadOptions): PosteriorState {
  const { units, known, caution } = stored;
  numbers([
    ...(units ? [...units.columns, units.response] : []).flatMap(({ offset, scale }) => [offset, scale]),
    ...(known ?? []).flatMap(({ x, mean, interval: [low, high] }) => [...x, mean, low, high]),
    ...(stored.close?.slabs ?? []).flatMap(({ weights, low, high }) => [...weights, low, high]),
    ...(units?.held ?? []),
    ...Object.values(caution ?? {}),
  ]);
  const wide = readLayer(stored.wide, options);
  const close = stored.close && {
    ...readLayer(stored.close, options),
    ranges: stored.close.ranges.map(([low, high]) => [low ?? -Infinity, high ?? Infinity] as const),
    widths: [...numbers(stored.close.widths, stored.close.ranges.length)],
    avoided: stored.close.avoided,
    slabs: stored.close.slabs,
  };
  const rough = stored.rough && alone(readState(stored.rough, options));
  return { sites: readStoredSites(stored.sites), wide: () => wide, close, units, known, caution, rough };
}

function readLayer(stored: StoredLayer, options: ReadOptions): Layer {
  const { link, shift, offset, reach, blocks, regressor, losses, scenarios } = stored;
  numbers([offset, ...numbers(reach, 2)]);
  const single = readState(stored.model, options);
  const state = { ...single, sharedNoise: single.sharedNoise && { ...single.sharedNoise, blocks } };
  const drawn = (stored.draws ?? []).flatMap(({ logVariance, values, slope, logNoise, times }) => {
    numbers([logVariance, slope, logNoise ?? 0, times]);
    const draw = { logVariance, values: numbers(values, state.fit.process.values.length), slope, logNoise };
    return new Array<Draw>(times).fill(draw);
  });
  const ofSd =
    regressor &&
    regressorOf(readState(regressor.model, options), regressor.relativeNoise, regressor.correlation);
  return {
    ...mixtureOf(state, drawn, ofSd, stored.jitter),
    link: readLink(link),
    losses: losses && readLosses(losses),
    scenarios,
    ...(shift && { shift: alone(readState(shift, options)), offset, reach }),
  };
}

function readLink(link: Link | null): Link {
  if (link === null) return IDENTITY;
  if (isBounded(link)) numbers([link.min ?? link.max ?? Number.NaN, link.size, link.dispersion, link.power]);
  else if (numbers([link.knee, link.width])[1] === 0) return LOG;
  return link;
}
