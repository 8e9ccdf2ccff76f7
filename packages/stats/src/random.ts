import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { hashKeys, type Key } from './hash.js';

/** A stream of random numbers. Its functions may be passed around on their own. */
export interface Random {
  /** Strictly between `min` (0) and `max` (1). */
  uniform(min?: number, max?: number): number;
  normal(mean?: number, sd?: number): number;
  exponential(mean?: number): number;
  /** One of 0, 1, ..., count - 1. */
  integer(count: number): number;
  gamma(shape: number, scale?: number): number;
}

/** A stream that has others inside it. */
export interface RandomStreams extends Random {
  /** A stream of its own, which goes on where it was last left. Draws from the others never shift it. */
  stream(name: Key): RandomStreams;
}

/** The stream named by the keys. Different keys, however alike, give independent streams. */
export function createRandom(seed: Key, ...keys: Key[]): RandomStreams {
  const generator = xoroshiro128plusFromState(hashKeys([seed, ...keys]));
  let spareNormal = Number.NaN;
  let streams: Map<Key, RandomStreams> | undefined;

  function stream(name: Key): RandomStreams {
    if (typeof name !== 'string' && typeof name !== 'number')
      throw new TypeError(`A stream is named ${name}. Use text or a number, such as "arrivals".`);
    streams ??= new Map();
    const named = streams.get(name) ?? createRandom(seed, ...keys, 'stream', name);
    streams.set(name, named);
    return named;
  }

  function unit(): number {
    return ((generator.next() >>> 6) * 67108864 + (generator.next() >>> 6) + 0.5) / 4503599627370496;
  }

  /** Marsaglia's polar method. */
  function standardNormal(): number {
    if (!Number.isNaN(spareNormal)) {
      const value = spareNormal;
      spareNormal = Number.NaN;
      return value;
    }
    for (;;) {
      const u = 2 * unit() - 1;
      const v = 2 * unit() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      spareNormal = v * factor;
      return u * factor;
    }
  }

  /** Marsaglia & Tsang (2000). */
  function gamma(shape: number, scale: number = 1): number {
    if (!(shape > 0 && shape < Infinity))
      throw new RangeError(`A gamma shape of ${shape} was given. Use a positive one.`);
    if (shape < 1) return gamma(shape + 1, scale) * unit() ** (1 / shape);
    const mode = shape - 1 / 3;
    for (;;) {
      const z = standardNormal();
      const cube = (1 + z / Math.sqrt(9 * mode)) ** 3;
      if (cube > 0 && Math.log(unit()) < 0.5 * z * z + mode * (1 - cube + Math.log(cube)))
        return mode * cube * scale;
    }
  }

  return {
    uniform: (min = 0, max = 1) => min + (max - min) * unit(),
    normal: (mean = 0, sd = 1) => mean + sd * standardNormal(),
    exponential: (mean = 1) => -mean * Math.log(unit()),
    integer: (count) => Math.floor(count * unit()),
    gamma,
    stream,
  };
}

/** A copy in random order. */
export function shuffled<Item>(items: readonly Item[], rng: Random): Item[] {
  const out = [...items];
  for (let i = out.length - 1; i > 0; i--) {
    const j = rng.integer(i + 1);
    [out[i], out[j]] = [out[j], out[i]];
  }
  return out;
}
