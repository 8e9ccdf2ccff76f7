import { faure } from '@simkrig/stats';
import { type GaussianProblem, gaussianProblem, type Point, type Problem } from './problem.js';

/** The four noise structures of Jalali et al. (2016). `best` is quietest at the optimum, `worst` noisiest. */
export interface NoiseStructure {
  readonly noise?: 'light' | 'heavy';
  readonly structure?: 'best' | 'worst';
}

export interface AnalyticProblem extends GaussianProblem {
  /** The variance of one run where the mean has this value: (a (f + b))². */
  varianceAtMean(mean: number): number;
}

function analytic(
  space: Problem['space'],
  mean: (point: Point) => number,
  shifts: { best: number; worst: number },
  options: NoiseStructure,
): AnalyticProblem {
  const { noise = 'light', structure = 'best' } = options;
  if (!['light', 'heavy'].includes(noise) || !['best', 'worst'].includes(structure)) {
    throw new RangeError(
      `The noise is "${noise}" and its structure "${structure}". Use light or heavy, and best or worst.`,
    );
  }
  const varianceAtMean = (value: number): number =>
    ((noise === 'light' ? 0.45 : 4.5) * (value + shifts[structure])) ** 2;
  return { ...gaussianProblem(space, mean, (point) => varianceAtMean(mean(point))), varianceAtMean };
}

const UNIT = { min: 0, max: 1 };

/** The six-hump camel-back function. */
export function camelBack(options: NoiseStructure = {}): AnalyticProblem {
  const mean = ({ x1, x2 }: Point): number =>
    4 * x1 ** 2 - 2.1 * x1 ** 4 + x1 ** 6 / 3 + x1 * x2 - 4 * x2 ** 2 + 4 * x2 ** 4;
  return analytic(
    { x1: { min: -2, max: 2 }, x2: { min: -1, max: 1 } },
    mean,
    { best: 3.46, worst: -8.704 },
    options,
  );
}

/** Branin's function, rescaled to the unit square. */
export function branin(options: NoiseStructure = {}): AnalyticProblem {
  const mean = ({ x1, x2 }: Point): number => {
    const a = 15 * x1 - 5;
    const valley = 15 * x2 - (5.1 * a * a) / (4 * Math.PI ** 2) + (5 * a) / Math.PI - 6;
    return (valley ** 2 + (10 - 10 / (8 * Math.PI)) * Math.cos(a) - 44.81) / 51.95;
  };
  return analytic({ x1: UNIT, x2: UNIT }, mean, { best: 3.05, worst: -6.95 }, options);
}

const WELLS = [
  { depth: 1, rates: [10, 3, 17, 3.5, 1.7, 8], centre: [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886] },
  { depth: 1.2, rates: [0.05, 10, 17, 0.1, 8, 14], centre: [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991] },
  { depth: 3, rates: [3, 3.5, 1.7, 10, 17, 8], centre: [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665] },
  { depth: 3.2, rates: [17, 8, 0.05, 10, 0.1, 14], centre: [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381] },
];

export function hartmann6(options: NoiseStructure = {}): AnalyticProblem {
  const names = ['x1', 'x2', 'x3', 'x4', 'x5', 'x6'];
  const mean = (point: Point): number =>
    WELLS.reduce(
      (sum, { depth, rates, centre }) =>
        sum -
        depth *
          Math.exp(-names.reduce((total, name, j) => total + rates[j] * (point[name] - centre[j]) ** 2, 0)),
      0,
    );
  return analytic(
    Object.fromEntries(names.map((name) => [name, UNIT])),
    mean,
    { best: 4.12, worst: -1.38 },
    options,
  );
}

/** The candidates of Jalali et al. (2016): the first Faure points, stretched over a problem's space. */
export function faureCandidates({ space }: Pick<Problem, 'space'>, count: number): Point[] {
  const variables = Object.entries(space);
  return faure(count, variables.length).map((unit) =>
    Object.fromEntries(
      variables.map(([name, variable], j) => {
        if ('levels' in variable)
          return [name, variable.levels[Math.floor(unit[j] * variable.levels.length)]];
        const value = variable.min + unit[j] * (variable.max - variable.min);
        return [name, variable.type === 'integer' ? Math.round(value) : value];
      }),
    ),
  );
}

/** Example 1 of Chen, Wang & Yang (2013): three cosines, the middle one inverted, with noise of this variance. */
export function threeCosines(variance: number = 1): GaussianProblem {
  const mean = ({ x, z }: Point): number =>
    (z === 1 ? -5 : 5) * Math.cos(((6.8 + 0.2 * z) * Math.PI * x) / 2);
  return gaussianProblem({ x: UNIT, z: { levels: [0, 1, 2] } }, mean, () => variance);
}
