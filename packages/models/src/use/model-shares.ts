// Which inputs matter, for the runs behind a model.
import { Moments, sumOf } from '@simkrig/stats';
import { sampleOf } from '../data/sample.js';
import type { Metamodel } from './metamodel.js';
import { inputShares, type Shares } from './shares.js';

const MOST_ROWS = 2000;
/** Without repeats the noise is the model's own estimate, which counts as this many of them for each point. */
const DEGREES_EACH_POINT = 0.25;
/** Two inputs go together if their correlation is above this, and above so many of its standard errors. */
const [LEAST_CORRELATION, CORRELATION_ERRORS] = [0.4, 4.5];

export function sharesOfModel(model: Metamodel, threshold?: number): Shares {
  const { x, mean, n } = model.kriging.data;
  const own = [...x.keys()].filter((i) => !model.isCheap(x[i]));
  const variance = Moments.of(model.kriging.predictNoise(sampleOf(own, MOST_ROWS).map((i) => x[i]))).mean;
  const degrees = sumOf(own, (i) => n[i] - 1 + DEGREES_EACH_POINT);
  const data = { x: own.map((i) => x[i]), mean: own.map((i) => mean[i]), n: own.map((i) => n[i]) };
  return inputShares(model.inputs, data, { threshold, noise: { variance, degrees } });
}

/** The two inputs of numbers that go together most in the runs, if any clearly do. */
export function correlatedInputs({
  inputs,
  kriging,
}: Metamodel): { names: [string, string]; correlation: number } | undefined {
  const rows = sampleOf(kriging.data.x, MOST_ROWS);
  const numbers = inputs.flatMap((input, j) => {
    const { mean, sumOfSquares } = Moments.of(rows.map((row) => row[j]));
    const isNumber = 'min' in input || input.ordered || input.levels.length === 2;
    return isNumber && sumOfSquares > 0
      ? { name: input.name, scores: rows.map((row) => (row[j] - mean) / Math.sqrt(sumOfSquares)) }
      : [];
  });
  const pairs = numbers.flatMap((a, k) =>
    numbers.slice(0, k).map((b) => ({
      names: [b.name, a.name] as [string, string],
      correlation: sumOf(a.scores, (own, i) => own * b.scores[i]),
    })),
  );
  const least = Math.max(LEAST_CORRELATION, Math.tanh(CORRELATION_ERRORS / Math.sqrt(rows.length)));
  return pairs
    .filter(({ correlation }) => Math.abs(correlation) > least)
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))[0];
}
