// Searches whose output is a count, a flag, a share or a rounded value. Every variable runs from 0 to 1.
import { normalCdf, type Random, sumOf } from '@simkrig/stats';
import { binomial, logistic, poisson } from './draws.js';

export interface KindProblem {
  /** Where the expected output is best. */
  readonly optimum: readonly number[];
  readonly goal: 'minimize' | 'maximize';
  /** What a run is drawn from, at a squared distance from the optimum. */
  level(square: number): number;
  run(level: number, rng: Random): number;
  /** The expected output. Default: the level. */
  expected?(level: number): number;
}

/** Of a normal that is rounded to a step, and then cut at `most`. */
function meanOfRounded(level: number, sd: number, step: number, most: number = Infinity): number {
  const nearest = Math.round(level / step);
  const values = Array.from({ length: 61 }, (_, i) => (nearest + i - 30) * step);
  const chanceOf = (value: number): number =>
    normalCdf((value + step / 2 - level) / sd) - normalCdf((value - step / 2 - level) / sd);
  return sumOf(values, (value) => Math.min(most, value) * chanceOf(value));
}

const rounded = (
  sd: number,
  step: number,
  most: number = Infinity,
): Pick<KindProblem, 'run' | 'expected'> => ({
  run: (level, rng) => Math.min(most, step * Math.round(rng.normal(level, sd) / step)),
  expected: (level) => meanOfRounded(level, sd, step, most),
});
const flag: KindProblem['run'] = (chance, rng) => Number(rng.uniform() < chance);
const count: KindProblem['run'] = (mean, rng) => poisson(rng, mean);

export const KIND_PROBLEMS: Record<string, KindProblem> = {
  'Poisson count': {
    optimum: [0.62, 0.35],
    goal: 'minimize',
    level: (square) => 0.6 + 12 * square,
    run: count,
  },
  'sparse count': {
    optimum: [0.42],
    goal: 'minimize',
    level: (square) => 0.06 * Math.exp(11 * square),
    run: count,
  },
  'overdispersed count': {
    optimum: [0.3, 0.55],
    goal: 'minimize',
    level: (square) => 2 + 40 * square,
    run: (mean, rng) => poisson(rng, rng.gamma(2, mean / 2)),
  },
  'sales in one region': {
    optimum: [0.7, 0.3],
    goal: 'maximize',
    level: (square) => 6 * Math.exp(-square / 0.05),
    run: count,
  },
  'win or lose': {
    optimum: [0.65, 0.4],
    goal: 'maximize',
    level: (square) => 0.15 + 0.6 * Math.exp(-square / 0.1),
    run: flag,
  },
  'deadline missed': {
    optimum: [0.58],
    goal: 'minimize',
    level: (square) => logistic(-2.8 + 16 * square),
    run: flag,
  },
  'share of twenty': {
    optimum: [0.35, 0.6],
    goal: 'maximize',
    level: (square) => logistic(3 - 9 * square),
    run: (chance, rng) => binomial(rng, 20, chance) / 20,
  },
  'whole percent': {
    optimum: [0.55, 0.3, 0.6],
    goal: 'maximize',
    level: (square) => 72.4 - 25 * square,
    ...rounded(1.2, 1),
  },
  'percent that stops at 100': {
    optimum: [0.4, 0.4],
    goal: 'maximize',
    level: (square) => 99.5 - 30 * square,
    ...rounded(1.5, 1, 100),
  },
  'halves, with little noise': {
    optimum: [0.68, 0.45],
    goal: 'minimize',
    level: (square) => -3.35 + 8 * square,
    ...rounded(0.15, 0.5),
  },
  'lost sales, mostly none': {
    optimum: [0.37],
    goal: 'minimize',
    level: (square) => 5 * logistic(-1.5 + 14 * square),
    run: (mean, rng) => (rng.uniform() < mean / 5 ? rng.exponential(5) : 0),
  },
};
