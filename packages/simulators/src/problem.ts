import type { Random } from '@simkrig/stats';

export type Point = Readonly<Record<string, number>>;

export interface Context {
  readonly rng: Random;
  readonly inputs?: Readonly<Record<string, { sample(): number }>>;
}

/** A test problem. Its `space` and `simulate` are those that `optimize` takes. */
export interface Problem<Output = number> {
  readonly space: Readonly<
    Record<string, { min: number; max: number; type?: 'integer' } | { levels: number[] }>
  >;
  simulate(point: Point, context: Context): Output;
  /** The true expected output. */
  mean(point: Point): Output;
}

export interface GaussianProblem extends Problem {
  /** The true variance of one run. */
  variance(point: Point): number;
}

/** A known mean plus normal noise of known variance. */
export function gaussianProblem(
  space: Problem['space'],
  mean: (point: Point) => number,
  variance: (point: Point) => number,
): GaussianProblem {
  return {
    space,
    mean,
    variance,
    simulate: (point, { rng }) => rng.normal(mean(point), Math.sqrt(variance(point))),
  };
}
