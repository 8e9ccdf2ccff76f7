// Costs that are each searched twice: with their own axes along the variables, and turned so that all variables mix.
import { createRandom, sumOf } from '@simkrig/stats';
import { Matrix, QrDecomposition } from 'ml-matrix';
import type { FieldSimulator } from '../field/simulators/simulator.js';

interface Cost {
  readonly variables: number;
  /** The sd of a run at the optimum. It grows with the root of the cost above that. */
  readonly sd: number;
  /** Of the offsets from the optimum along its own axes, where it is 0. */
  at(offsets: readonly number[]): number;
}

type Along = (offset: number) => number;

/** Each axis has this shape, and the steepest is `spread` times as steep as the flattest. */
function separable(variables: number, spread: number, sd: number, along: Along): Cost {
  const weightOf = (axis: number): number => 10 * spread ** (axis / (variables - 1) - 0.5);
  return { variables, sd, at: (offsets) => sumOf(offsets, (offset, axis) => weightOf(axis) * along(offset)) };
}

const square: Along = (offset) => offset ** 2;
/** As a queue's wait does, it explodes on one side. */
const lopsided: Along = (offset) => (Math.expm1(2 * offset) - 2 * offset) / 2;
/** As a newsvendor's cost is for a known demand. */
const creased: Along = (offset) => Math.max(offset, -0.3 * offset);
/** A parabola at the floor, and straight further out. */
const softened: Along = (offset) => Math.hypot(0.2, offset) - 0.2;

export const COSTS: Readonly<Record<string, Cost>> = {
  valley2: separable(2, 1000, 0.3, square),
  crease3: separable(3, 10, 0.3, creased),
  lopsided3: separable(3, 30, 0.3, lopsided),
  bowl4: separable(4, 100, 0.3, square),
  valley5: separable(5, 10_000, 0.3, square),
  softened6: separable(6, 30, 0.3, softened),
  crease6: separable(6, 10, 0.3, creased),
  bowl8: separable(8, 100, 0.3, square),
  lopsided12: separable(12, 30, 0.3, lopsided),
};

export const FRAMES = ['straight', 'turned'] as const;
/** Runs for each variable. */
export const BUDGETS = { small: 25, large: 250 } as const;

export interface TurnedProblem {
  readonly cost: string;
  readonly frame: (typeof FRAMES)[number];
  readonly budget: keyof typeof BUDGETS;
}

/** The seed draws the optimum and the turn, so that no one direction can be tuned to. */
export function turnedSimulator({ cost, frame, budget }: TurnedProblem, seed: number): FieldSimulator {
  const { variables: count, sd, at } = COSTS[cost];
  const rng = createRandom('turned', cost, seed);
  const optimum = Array.from({ length: count }, () => rng.uniform(-0.5, 0.5));
  const normals = new Matrix(optimum.map(() => optimum.map(() => rng.normal())));
  const axes = (
    frame === 'turned' ? new QrDecomposition(normals).orthogonalMatrix : Matrix.eye(count)
  ).to2DArray();
  const truth = (x: readonly number[]): number =>
    at(axes.map((axis) => sumOf(axis, (weight, j) => weight * (x[j] - optimum[j]))));
  return {
    budget: BUDGETS[budget] * count,
    variables: optimum.map((best, j) => ({ name: `x${j + 1}`, tight: [-1, 1], wide: [-1, 1], best })),
    run: (x, own) => own.normal(truth(x), sd * Math.sqrt(1 + truth(x))),
    truth,
  };
}

export function problemsMatching({
  scenario,
  quick,
}: {
  scenario?: string;
  quick?: boolean;
}): TurnedProblem[] {
  const costs = Object.keys(COSTS).filter((name) => name.match(scenario ?? (quick ? 'valley2' : '')));
  const budgets = Object.keys(BUDGETS) as TurnedProblem['budget'][];
  return costs.flatMap((cost) =>
    budgets.flatMap((budget) => FRAMES.map((frame) => ({ cost, frame, budget }))),
  );
}
