import { createRandom, latinHypercube, Moments, quantile, sobol } from '@simkrig/stats';
import type { Input } from '../data/inputs.js';
import { type Level, nearestStep } from '../data/settings.js';
import type { Metamodel } from './metamodel.js';
import { KrigingPosterior } from './posterior.js';

export interface SobolIndex {
  readonly name: string;
  /** The share of the surface's variance that this input causes alone. */
  readonly first: number;
  /** Its share with all its interactions. */
  readonly total: number;
  /** From `withSobolIntervals`. */
  readonly firstInterval?: Interval;
  readonly totalInterval?: Interval;
}

type Interval = readonly [number, number];

interface Variances {
  readonly whole: number;
  readonly first: readonly number[];
  readonly total: readonly number[];
}

/** Of a study's averaged models. More would cost time, and hardly move an index. */
const DRAWS = 2;
/** A surface is drawn at so many points at once, in time that grows with their cube. */
const [JOINT_POINTS, MOST_SAMPLES, MOST_INPUTS] = [480, 64, 20];

/** The value a share `position` of the way through an input's range, on its own scale. */
export function valueAt(input: Input, position: number): Level {
  if ('levels' in input)
    return input.levels[Math.min(input.levels.length - 1, Math.floor(position * input.levels.length))];
  const { min, max, step, type, scale } = input;
  const padding = (step ?? (type === 'integer' ? 1 : 0)) / 2;
  const [low, high] = [scale === 'log' ? Math.max(min - padding, min / 2) : min - padding, max + padding];
  const value = scale === 'log' ? low * (high / low) ** position : low + (high - low) * position;
  const whole = type === 'integer' ? Math.round(value) + 0 : value;
  return Math.min(max, Math.max(min, step ? nearestStep({ min, step }, value) : whole));
}

/** The rows A, then B, and then for each input A with that column from B (Saltelli et al. 2010). */
function* saltelliBlocks(model: Metamodel, samples: number): Generator<number[][]> {
  const { inputs } = model;
  const design = inputs.length <= 64 ? sobol : latinHypercube;
  const positions = design(samples, 2 * inputs.length, createRandom('sensitivity'));
  const [a, b] = [0, inputs.length].map((from) =>
    positions.map((row) =>
      model.encode(Object.fromEntries(inputs.map((input, j) => [input.name, valueAt(input, row[from + j])]))),
    ),
  );
  yield* [a, b];
  // One at a time, since with many inputs all of them together take hundreds of megabytes.
  for (const j of inputs.keys()) yield a.map((row, i) => row.with(j, b[i][j]));
}

/** From a surface's values on those blocks: its variance, and each input's part alone and in all. */
function variancesOn([atA, atB, ...mixed]: readonly Float64Array[]): Variances {
  const { mean, variance } = Moments.of([...atA, ...atB]);
  const changes = mixed.map((own) => own.map((value, i) => value - atA[i]));
  return {
    whole: variance,
    first: changes.map((change) => Moments.of(change.map((value, i) => value * (atB[i] - mean))).mean),
    total: changes.map((change) => Moments.of(change.map((value) => (value * value) / 2)).mean),
  };
}

const asShare = (value: number): number => Math.min(1, Math.max(0, value || 0));

/**
 * Sobol indices of the predicted mean, with the inputs independent and uniform over their ranges.
 * They take `samples` × (inputs + 2) predictions.
 */
export function sobolIndices(model: Metamodel, samples: number = 2048): SobolIndex[] {
  const { kriging, inputs } = model;
  const predict = (rows: number[][]): Float64Array =>
    kriging instanceof KrigingPosterior ? kriging.predictMean(rows, DRAWS) : kriging.predictMean(rows);
  const { whole, first, total } = variancesOn(Array.from(saltelliBlocks(model, samples), predict));
  const share = (part: number): number => (whole > 0 ? asShare(part / whole) : 0);
  return inputs.map(({ name }, j) => ({
    name,
    first: Math.min(share(total[j]), share(first[j])),
    total: share(total[j]),
  }));
}

/**
 * Adds 95% intervals to the indices, from surfaces that the runs allow (Marrel et al. 2009).
 * A model with over 20 inputs gets none, and nor does a study's.
 */
export function withSobolIntervals(model: Metamodel, indices: readonly SobolIndex[]): SobolIndex[] {
  const { kriging, inputs } = model;
  if (!(kriging instanceof KrigingPosterior) || inputs.length > MOST_INPUTS) return [...indices];
  const samples = Math.min(MOST_SAMPLES, Math.floor(JOINT_POINTS / (inputs.length + 2)));
  const blocks = [...saltelliBlocks(model, samples)];
  const on = (surface: Float64Array): Variances =>
    variancesOn(blocks.map((_, k) => surface.slice(k * samples, (k + 1) * samples)));
  const drawn = kriging.drawSurfaces(blocks.flat(), createRandom('surfaces')).map(on);
  if (drawn.length === 0) return [...indices];
  // So few samples err, but nearly alike for the mean and the drawn surfaces, so only their difference is used.
  const ofMean = on(kriging.predictMean(blocks.flat()));
  // The kernel guesses which inputs the surface's error depends on, and all of it could be any one's.
  const wholes = drawn.map(({ whole }) => whole);
  const unknown = asShare(1 - ofMean.whole / quantile(wholes, 0.75));
  return indices.map((index, j) => {
    const [firstInterval, totalInterval] = (['first', 'total'] as const).map((kind): Interval => {
      const shifts = drawn.map((own) => own[kind][j] / own.whole - ofMean[kind][j] / ofMean.whole || 0);
      const reach = Math.max(quantile(shifts.map(Math.abs), 0.95), kind === 'total' ? unknown : 0);
      return [asShare(index[kind] - reach), asShare(index[kind] + reach)];
    });
    return { ...index, firstInterval, totalInterval };
  });
}
