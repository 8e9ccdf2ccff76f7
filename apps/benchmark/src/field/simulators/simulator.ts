import { logGamma, type Random } from '@simkrig/stats';

export type Bounds = readonly [number, number];

export interface FieldVariable {
  readonly name: string;
  /** As given by someone who knows the answer roughly, and by someone who does not. */
  readonly tight: Bounds;
  readonly wide: Bounds;
  readonly type?: 'integer';
  /** Its value at the optimum. */
  readonly best: number;
}

/**
 * A cost to minimise. Each customer or period takes a fixed number of draws where it can, so that runs on one
 * seed stay in step for the rivals that share seeds.
 */
export interface FieldSimulator {
  readonly budget: number;
  readonly variables: readonly FieldVariable[];
  /** What the variables must add up to. */
  readonly total?: number;
  run(x: readonly number[], rng: Random): number;
  /** The exact expected cost, or the number of runs on fixed seeds whose average stands for it. */
  readonly truth: ((x: readonly number[]) => number) | number;
}

/** Variables that share their bounds, one for each best value. */
export function numbered(
  name: string,
  bounds: Pick<FieldVariable, 'tight' | 'wide' | 'type'>,
  best: readonly number[],
): FieldVariable[] {
  return best.map((value, i) => ({ name: `${name}${i + 1}`, ...bounds, best: value }));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function weightedSum(values: readonly number[], weights: readonly number[]): number {
  return weights.reduce((total, weight, i) => total + weight * values[i], 0);
}

/** P(N = 0), ..., P(N = count - 1) for a Poisson N. */
export function poissonChances(mean: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) =>
    k === 0 ? Math.exp(-mean) : Math.exp(k * Math.log(mean) - mean - logGamma(k + 1)),
  );
}

/** The distribution of max(0, n - N), given that of n and the chances of N. */
export function afterRemoving(chances: readonly number[], removed: readonly number[]): number[] {
  const left = chances.map((_, rest) => weightedSum(removed, chances.slice(rest)));
  return left.with(0, 1 - sum(left.slice(1)));
}

export function meanOf(chances: readonly number[]): number {
  return sum(chances.map((chance, value) => chance * value));
}
