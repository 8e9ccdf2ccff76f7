// Objectives that are formulas of several outputs, with no limit.
import { maxOf, sumOf } from '@simkrig/stats';
import { dot, type LimitProblem, numbered, repeated, type Values } from './problem.js';

/** Outputs y0, y1 and so on, each with gamma noise of this relative sd. */
function measured(
  levelsAt: (x: readonly number[]) => number[],
  noise: number,
): Pick<LimitProblem, 'run' | 'expected'> {
  return {
    run: (x, rng) =>
      numbered(
        'y',
        levelsAt(x).map((mean) => rng.gamma(noise ** -2, mean * noise ** 2)),
      ),
    expected: (x) => numbered('y', levelsAt(x)),
  };
}

const listOf = (means: Values, count: number): number[] =>
  Array.from({ length: count }, (_, k) => means[`y${k}`]);

/** The level of a drug at ten times, from its dose, its uptake and its decay. */
const levelsOfDrug = ([dose, uptake, decay]: readonly number[]): number[] =>
  [0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12].map(
    (time) => (dose * uptake * (Math.exp(-decay * time) - Math.exp(-uptake * time))) / (uptake - decay),
  );
const OBSERVED_LEVELS = levelsOfDrug([12, 1.4, 0.22]);

const curve: LimitProblem = {
  ranges: [
    { min: 5, max: 25 },
    { min: 0.6, max: 3 },
    { min: 0.05, max: 0.5 },
  ],
  budget: 120,
  derived: { cost: (means) => sumOf(listOf(means, 10), (level, k) => (level - OBSERVED_LEVELS[k]) ** 2) },
  best: [12, 1.4, 0.22],
  ...measured(levelsOfDrug, 0.1),
};

/** The slowest of four stations sets the pace of a line, and each speed has its price. */
const bottleneck: LimitProblem = {
  ranges: repeated(4, { min: 0.5, max: 6 }),
  budget: 200,
  derived: { cost: (means, x) => 10 * maxOf(listOf(means, 4)) + dot([1, 1.5, 0.8, 1.2], x) },
  best: [1.950044, 3.142859, 1.48468, 2.533718],
  ...measured((x) => [2, 3, 1.5, 2.5].map((work, j) => work / x[j] + 0.2 / x[(j + 1) % 4]), 0.15),
};

/** Three products each have a price, which sets their sales, and a share of the effort, which sets their returns. */
const margins: LimitProblem = {
  ranges: [...repeated(3, { min: 4, max: 30 }), ...repeated(2, { min: 0, max: 10 })],
  budget: 300,
  derived: {
    cost(means, x) {
      const y = listOf(means, 6);
      return (
        25 * (x[3] + x[4]) - sumOf([5, 8, 6], (unitCost, k) => y[k] * (x[k] * (1 - y[k + 3]) - unitCost))
      );
    },
  },
  best: [13.54515, 19.24894, 13.09942, 2.84075, 1.978718],
  ...measured(
    ([a, b, c, checks, packing]) => [
      200 * Math.exp(-a / 7 + b / 80),
      260 * Math.exp(-b / 9 + a / 80),
      180 * Math.exp(-c / 6),
      0.3 / (1 + 0.5 * checks),
      0.35 / (1 + 0.3 * checks + 0.3 * packing),
      0.4 / (1 + 0.8 * packing),
    ],
    0.12,
  ),
};

export const FORMULAS: Readonly<Record<string, LimitProblem>> = { curve, bottleneck, margins };
