import { type OptimizeOptions, optimize, type Point } from '@simkrig/optimize';
import type { Random } from '@simkrig/stats';
import { cpuSeconds } from '../harness/jobs.js';
import { FORMULAS } from './formulas.js';
import {
  type LimitProblem,
  numbered,
  rowOf,
  type Truth,
  truthAt,
  type Values,
  withDerived,
} from './problem.js';
import { PROMISES } from './promises.js';

export const LIMIT_PROBLEMS: Readonly<Record<string, LimitProblem>> = { ...PROMISES, ...FORMULAS };

/** The default with `derived`, and with each formula applied to single runs inside the simulator. */
export const [DERIVED, INSIDE]: readonly string[] = ['derived', 'inside'];

export interface LimitTrial {
  readonly problem: string;
  readonly method: string;
  readonly seed: number;
}

export interface LimitScore extends Truth {
  readonly feasibility: number;
  /** For the answer and each runner-up: the stated chance of meeting the limits, and whether it does. */
  readonly chances: readonly (readonly [number, boolean])[];
  /** The share of the result's intervals, for the objective and each limit, that hold the truth. */
  readonly covered: number;
  readonly warnings: readonly string[];
  /** Of CPU, without the simulator's. */
  readonly seconds: number;
}

/** A bound that the true optimum lies on is rightly warned of. */
function isDue(warning: string, { best, ranges }: LimitProblem): boolean {
  const isOnBound = best.some((value, j) => value === ranges[j].min || value === ranges[j].max);
  return isOnBound && warning.startsWith('The answer lies on a bound');
}

export async function limitTrial({ problem: name, method, seed }: LimitTrial): Promise<LimitScore> {
  const problem = LIMIT_PROBLEMS[name];
  const { ranges, budget, constraints } = problem;
  let simulating = 0;
  function simulate(point: Point, { rng }: { rng: Random }): Values {
    const [began, x] = [performance.now(), rowOf(point, problem)];
    const outputs = problem.run(x, rng);
    simulating += (performance.now() - began) / 1000;
    return method === INSIDE ? withDerived(problem, outputs, x) : outputs;
  }
  const derived: OptimizeOptions['derived'] = Object.fromEntries(
    Object.entries(problem.derived).map(([own, formula]) => [
      own,
      (means: Values, point: Point) => formula(means, rowOf(point, problem)),
    ]),
  );
  const began = cpuSeconds();
  const options = { space: numbered('x', ranges), simulate, objective: 'cost', constraints, budget, seed };
  const result = await optimize(method === INSIDE ? options : { ...options, derived });
  const seconds = cpuSeconds() - began - simulating;

  const x = rowOf(result.best, problem);
  const truths = withDerived(problem, problem.expected(x), x);
  const held = Object.entries({ cost: result, ...result.constraints })
    .filter(([, { interval }]) => interval[0] < interval[1])
    .map(([own, { interval }]) => interval[0] <= truths[own] && truths[own] <= interval[1]);
  const offered = [{ point: result.best, feasibility: result.feasibility }, ...result.runnersUp];
  return {
    ...truthAt(problem, x),
    feasibility: result.feasibility ?? 1,
    chances: offered.map(({ point, feasibility = 1 }) => [
      feasibility,
      truthAt(problem, rowOf(point, problem)).excess <= 0,
    ]),
    covered: held.filter(Boolean).length / held.length,
    warnings: result.warnings.filter((warning) => !isDue(warning, problem)),
    seconds,
  };
}
