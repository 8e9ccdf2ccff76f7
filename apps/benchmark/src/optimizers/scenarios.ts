import type { Variables } from '@simkrig/optimize';
import {
  branin,
  camelBack,
  faureCandidates,
  hartmann6,
  jalaliInventory,
  type Point,
  type Problem,
} from '@simkrig/simulators';
import { mean } from '../harness/output.js';

export interface Scenario {
  readonly name: string;
  readonly problem: Pick<Problem, 'simulate' | 'mean'> & { readonly space: Variables };
  readonly budget: number;
  readonly macroReplications: number;
  /** The true minimum, and how close to it counts as found. */
  readonly optimum: number;
  readonly tolerance: number;
  readonly candidates?: Point[];
  readonly initial?: { points: number; replications: number };
  /** What the paper tells SKO, CKG and EQI about the noise. */
  readonly noise?: (point: Point, mean: number) => number;
}

export type Catalogue = Record<string, () => Omit<Scenario, 'name'>>;

const BUDGETS = { low: 550, high: 2750 };

/** `closeness` is the paper's χ. */
function onCandidates(problem: Problem, closeness: number, extra: number): Omit<Scenario, 'name'> {
  const dimension = Object.keys(problem.space).length;
  const candidates = faureCandidates(problem, dimension > 2 ? 10000 : 1000);
  const optimum = Math.min(...candidates.map(problem.mean));
  const initial = { points: 10 * dimension, replications: 55 };
  const budget = initial.points * initial.replications + extra;
  return {
    problem,
    candidates,
    optimum,
    initial,
    budget,
    tolerance: (1 - closeness) * Math.abs(optimum),
    macroReplications: dimension > 2 ? 20 : 100,
  };
}

/** The 26 scenarios of Jalali et al. (2016). */
export const PAPER_SCENARIOS: Catalogue = {};

for (const [name, create] of Object.entries({ camel: camelBack, branin, hartmann: hartmann6 })) {
  for (const noise of ['light', 'heavy'] as const) {
    for (const structure of ['best', 'worst'] as const) {
      for (const [budget, extra] of Object.entries(BUDGETS)) {
        PAPER_SCENARIOS[`${name}-${noise}-${structure}-${budget}`] = () => {
          const problem = create({ noise, structure });
          return {
            ...onCandidates(problem, name === 'hartmann' ? 0.8 : 0.95, extra),
            noise: (_point, level) => problem.varianceAtMean(level),
          };
        };
      }
    }
  }
}
for (const [budget, extra] of Object.entries(BUDGETS)) {
  PAPER_SCENARIOS[`inventory-${budget}`] = () => onCandidates(jalaliInventory(), 0.999, extra);
}

/** A factor from 0.4 to 1.6 that has nothing to do with the mean. */
function ripple({ space }: Problem, point: Point): number {
  const [u, v] = Object.entries(space).map(([name, range]) =>
    'min' in range ? (point[name] - range.min) / (range.max - range.min) : 0,
  );
  return 1 + 0.6 * Math.sin(7 * u + 1) * Math.cos(4 * v);
}

/** The paper's protocol in two variables, with noise of its average size that does not follow the mean. */
export const UNRELATED_SCENARIOS: Catalogue = {};

for (const [name, create] of Object.entries({ camel: camelBack, branin })) {
  for (const noise of ['light', 'heavy'] as const) {
    for (const [budget, extra] of Object.entries(BUDGETS)) {
      UNRELATED_SCENARIOS[`${name}-${noise}-unrelated-${budget}`] = () => {
        const tidy = create({ noise });
        const usualSd = mean(faureCandidates(tidy, 1000).map((point) => Math.sqrt(tidy.variance(point))));
        const sd = (point: Point): number => usualSd * ripple(tidy, point);
        const simulate: Problem['simulate'] = (point, { rng }) => rng.normal(tidy.mean(point), sd(point));
        return { ...onCandidates({ ...tidy, simulate }, 0.95, extra), noise: (point) => sd(point) ** 2 };
      };
    }
  }
}
