// Small searches, each with one of the traits that the default has a special case for. All are minimised.
import { optimize, type Point, type Variables } from '@simkrig/optimize';
import { camelBack } from '@simkrig/simulators';
import { type Random, sumOf } from '@simkrig/stats';
import type { Box } from '../field/problems.js';
import { type FieldScore, fieldTrial, honestyOf, SHARED } from '../field/trial.js';
import { cpuSeconds } from '../harness/jobs.js';

interface HardSearch {
  readonly bounds: readonly (readonly [number, number])[];
  readonly budget: number;
  readonly optimum: number;
  mean(x: readonly number[]): number;
  /** Default: the mean, with no noise. */
  run?(x: readonly number[], rng: Random, mean: number): number;
}

const alike = (count: number, min: number, max: number): HardSearch['bounds'] =>
  new Array(count).fill([min, max]);
const bowl = ([x, y]: readonly number[]): number => 1 + 10 * ((x - 0.3) ** 2 + (y - 0.6) ** 2);
const bump = (level: number): number => Math.max(0, 1 - ((level - 700) / 50) ** 2);
const camel = ([x1, x2]: readonly number[]): number => camelBack().mean({ x1, x2 });

const HARD_SEARCHES: Record<string, HardSearch> = {
  'noisy walls': {
    bounds: alike(2, 10.02, 60),
    budget: 600,
    optimum: 2 * (4 + 2 * Math.sqrt(8)),
    mean: (x) => sumOf(x, (capacity) => 20 / (capacity - 10) + 0.4 * capacity),
    run: (x, rng) => sumOf(x, (capacity) => rng.exponential(20 / (capacity - 10)) + 0.4 * capacity),
  },
  'an order of unknown size': {
    bounds: [[0, 1000]],
    budget: 1000,
    optimum: -0.27042,
    mean: ([order]) => order - 0.9 * (1 - Math.exp(-order / 0.3)),
    run: ([order], rng) => order - 3 * Math.min(order, rng.exponential(0.3)),
  },
  magnitudes: {
    bounds: alike(2, 0, 1),
    budget: 80,
    optimum: Math.exp(3),
    mean: (x) => Math.exp(3 * bowl(x)),
    run: (_, rng, mean) => mean * (1 + 0.05 * rng.normal()),
  },
  penalty: {
    bounds: alike(2, 0, 1),
    budget: 60,
    optimum: 1,
    mean: (x) => (x[0] + x[1] > 1.2 ? 1e9 : bowl(x)),
    run: (_, rng, mean) => (mean < 1e9 ? mean + 0.1 * rng.normal() : mean),
  },
  plateau: {
    bounds: alike(2, 0, 1000),
    budget: 1000,
    optimum: -100,
    mean: ([a, b]) => -100 * bump(a) * bump(b + 360),
    run: (_, rng, mean) => mean * (1 + rng.normal()),
  },
  'a dip in noise': {
    bounds: [[0, 1000]],
    budget: 300,
    optimum: -4,
    mean: ([a]) => -4 * bump(700 + 2.5 * (a - 640)),
    run: (_, rng, mean) => mean + rng.normal(),
  },
  breakdowns: {
    bounds: [[0, 1]],
    budget: 100,
    optimum: 7.41611,
    mean: ([upkeep]) => 10 * upkeep + 30 * Math.exp(-5 * upkeep),
    run: ([upkeep], rng) => 10 * upkeep + (rng.uniform() < 0.3 * Math.exp(-5 * upkeep) ? 100 : 0),
  },
  spikes: {
    bounds: alike(2, 0, 1),
    budget: 100,
    optimum: 3.5,
    mean: (x) => bowl(x) + 2.5,
    run: (x, rng) => bowl(x) + 0.1 * rng.normal() + (rng.uniform() < 0.05 ? 50 : 0),
  },
  'rare losses': {
    bounds: [[0, 1]],
    budget: 2000,
    optimum: -2.5,
    mean: ([x]) => 10 * x * x - 10 * x,
    run: ([x], rng) => -10 * x + rng.normal() + (rng.uniform() < 0.02 * x * x ? 500 : 0),
  },
  'two basins, with noise that follows the mean': {
    bounds: [
      [-2, 2],
      [-1, 1],
    ],
    budget: 1500,
    optimum: -1.031629,
    mean: camel,
    run: (_, rng, mean) => mean + 0.45 * (mean + 3.46) * rng.normal(),
  },
  'walls along six variables': {
    bounds: alike(6, 0.01, 50),
    budget: 2000,
    optimum: 12,
    mean: (x) => sumOf(x, (own, i) => own / (i + 1) + (i + 1) / own),
    run: (x, rng) => sumOf(x, (own, i) => rng.exponential(own / (i + 1)) + (i + 1) / own),
  },
};

/** From `field`, and none of those that are set aside. */
const SIMULATED: Record<string, { simulator: string; box: Box; method: string }> = {
  'server, wide': { simulator: 'server', box: 'wide', method: 'auto' },
  'reserve, tight, shared seeds': { simulator: 'reserve', box: 'tight', method: SHARED },
  'reserve, wide': { simulator: 'reserve', box: 'wide', method: 'auto' },
  'epidemic, wide, shared seeds': { simulator: 'epidemic', box: 'wide', method: SHARED },
  'maintenance, wide': { simulator: 'maintenance', box: 'wide', method: 'auto' },
};

export const ABLATION_PROBLEMS: readonly string[] = Object.keys({ ...HARD_SEARCHES, ...SIMULATED });

export async function solve(problem: string, seed: number): Promise<FieldScore> {
  if (problem in SIMULATED) return fieldTrial({ ...SIMULATED[problem], seed });
  const { bounds, budget, optimum, mean, run } = HARD_SEARCHES[problem];
  const space: Variables = Object.fromEntries(bounds.map(([min, max], j) => [`x${j}`, { min, max }]));
  const valuesOf = (point: object): number[] => Object.values(point as Point).map(Number);
  const began = cpuSeconds();
  const result = await optimize({
    space,
    budget,
    seed,
    simulate: (point, { rng }) => run?.(valuesOf(point), rng, mean(valuesOf(point))) ?? mean(valuesOf(point)),
  });
  const truth = mean(valuesOf(result.best));
  return { gap: truth - optimum, seconds: cpuSeconds() - began, ...honestyOf(result, truth) };
}
