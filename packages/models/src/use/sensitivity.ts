import { createRandom, latinHypercube, Moments, sobol } from '@simkrig/stats';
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
}

/** Of a study's averaged models. More would cost time, and hardly move an index. */
const DRAWS = 2;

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

/**
 * Sobol indices of the predicted mean, with the inputs independent and uniform over their ranges.
 * The estimators are those of Saltelli et al. (2010), on `samples` × (inputs + 2) predictions.
 */
export function sobolIndices(model: Metamodel, samples: number = 2048): SobolIndex[] {
  const { inputs } = model;
  const design = inputs.length <= 64 ? sobol : latinHypercube;
  const positions = design(samples, 2 * inputs.length, createRandom('sensitivity'));
  const [a, b] = [0, inputs.length].map((from) =>
    positions.map((row) =>
      model.encode(Object.fromEntries(inputs.map((input, j) => [input.name, valueAt(input, row[from + j])]))),
    ),
  );
  const { kriging } = model;
  const predict = (rows: number[][]): Float64Array =>
    kriging instanceof KrigingPosterior ? kriging.predictMean(rows, DRAWS) : kriging.predictMean(rows);
  const [atA, atB] = [predict(a), predict(b)];
  const { mean, variance } = Moments.of([...atA, ...atB]);
  const share = (terms: Float64Array): number =>
    variance > 0 ? Math.min(1, Math.max(0, Moments.of(terms).mean / variance)) : 0;
  return inputs.map(({ name }, j) => {
    const change = predict(a.map((row, i) => row.with(j, b[i][j]))).map((value, i) => value - atA[i]);
    const total = share(change.map((value) => (value * value) / 2));
    return { name, first: Math.min(total, share(change.map((value, i) => value * (atB[i] - mean)))), total };
  });
}
