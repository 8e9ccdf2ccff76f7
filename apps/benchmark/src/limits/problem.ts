import type { Constraint, Point } from '@simkrig/optimize';
import type { Random } from '@simkrig/stats';

export type Values = Readonly<Record<string, number>>;
type Formula = (outputs: Values, x: readonly number[]) => number;

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly type?: 'integer';
}

/** A simulator whose expected outputs are known exactly. Its objective is `cost`, which is to be low. */
export interface LimitProblem {
  readonly ranges: readonly Range[];
  readonly budget: number;
  readonly derived: Readonly<Record<string, Formula>>;
  readonly constraints?: Readonly<Record<string, Constraint>>;
  /** The optimum, by enumeration or by a solver on `expected`. */
  readonly best: readonly number[];
  run(x: readonly number[], rng: Random): Values;
  /** Of an output with a chance constraint, the probability that a run keeps its limits. */
  expected(x: readonly number[]): Values;
}

export const repeated = (count: number, range: Range): Range[] => new Array<Range>(count).fill(range);

/** Values under the names prefix0, prefix1 and so on. */
export function numbered<Value>(prefix: string, values: readonly Value[]): Record<string, Value> {
  return Object.fromEntries(values.map((value, k) => [`${prefix}${k}`, value]));
}

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((total, value, j) => total + value * b[j], 0);

export const rowOf = (point: Point, { ranges }: LimitProblem): number[] =>
  ranges.map((_, j) => Number(point[`x${j}`]));

/** The outputs with the formulas beside them. */
export function withDerived(problem: LimitProblem, outputs: Values, x: readonly number[]): Values {
  const values = Object.entries(problem.derived).map(([name, formula]) => [name, formula(outputs, x)]);
  return { ...outputs, ...Object.fromEntries(values) };
}

export interface Truth {
  readonly cost: number;
  /** The most by which a limit is broken, as a share of that limit. At most 0 if all hold. */
  readonly excess: number;
}

export function truthAt(problem: LimitProblem, x: readonly number[]): Truth {
  const values = withDerived(problem, problem.expected(x), x);
  const excesses = Object.entries(problem.constraints ?? {}).map(([name, { min, max, probability }]) => {
    const least = probability ?? min;
    return least === undefined ? values[name] / Number(max) - 1 : 1 - values[name] / least;
  });
  return { cost: values.cost, excess: Math.max(...excesses) };
}
