// Version 2 of a stored kriging model. Its layers hold models of the other versions. JSON has no infinity, so null stands for it.
import type { Site } from '../data.js';
import { type ReadOptions, readState, unreadable } from '../json.js';
import { IDENTITY, type Link } from '../link.js';
import { FittedModel } from '../model.js';
import type { KrigingJSON, KrigingModel } from '../model-types.js';
import { readTails, writeTails } from '../noise/json.js';
import type { Tails } from '../noise/tails.js';
import type { Layer } from './layer.js';
import type { FocusedState } from './state.js';

interface StoredLayer {
  readonly model: KrigingJSON;
  readonly link: Link | null;
  readonly shift?: KrigingJSON;
  readonly offset: number;
  readonly reach: readonly [number, number];
}

interface Version2 extends KrigingJSON {
  readonly sites: readonly Site[];
  readonly tails?: Tails;
  readonly wide: StoredLayer;
  readonly close?: StoredLayer & {
    readonly ranges: readonly (number | null)[][];
    readonly widths: readonly number[];
  };
}

function writeLayer({ model, link, shift, offset, reach }: Layer): StoredLayer {
  return {
    model: model.toJSON(),
    link: Number.isFinite(link.width) ? link : null,
    shift: shift?.toJSON(),
    offset,
    reach,
  };
}

export function writeFocused({ sites, wide, close, tails }: FocusedState): KrigingJSON {
  const ranges = close?.ranges.map((ends) => ends.map((end) => (Number.isFinite(end) ? end : null))) ?? [];
  const stored: Version2 = {
    format: 'simkrig-kriging',
    version: 2,
    sites,
    ...writeTails(tails),
    wide: writeLayer(wide),
    close: close && { ...writeLayer(close), ranges, widths: close.widths },
  };
  return stored;
}

export function readFocused(json: unknown, options: ReadOptions): FocusedState {
  const { sites, wide, close } = json as Version2;
  const readModel = (stored: KrigingJSON): KrigingModel => new FittedModel(readState(stored, options));
  const readLayer = ({ model, link, shift, offset, reach }: StoredLayer): Layer => ({
    model: readModel(model),
    link: link ?? IDENTITY,
    shift: shift && readModel(shift),
    offset,
    reach,
  });
  checkNumbers(json as Version2);
  const ranges =
    close?.ranges.map(([low, high]): [number, number] => [low ?? -Infinity, high ?? Infinity]) ?? [];
  return {
    sites,
    tails: readTails(json as Version2),
    wide: readLayer(wide),
    close: close && { ...readLayer(close), ranges, widths: close.widths },
  };
}

function checkNumbers(stored: Version2): void {
  const { sites, wide, close } = stored;
  try {
    readTails(stored);
    const ofLayer = ({ link, offset, reach: [below, above] }: StoredLayer): number[] =>
      link === null ? [offset, below, above] : [offset, below, above, link.knee, link.width];
    const ofClose = close ? [...ofLayer(close), ...close.ranges.map((_, j) => close.widths[j])] : [];
    const numbers = [
      sites[0].mean,
      ...sites.flatMap(({ x, mean }) => [...x, mean]),
      ...ofLayer(wide),
      ...ofClose,
    ];
    if (!numbers.every(Number.isFinite)) throw new RangeError('a number is missing');
  } catch (cause) {
    throw unreadable(cause);
  }
}
