// Problems with a true model and a cheap one. Each takes a point of the unit cube, and is to be minimised.
import { createRandom, sumOf } from '@simkrig/stats';

type Surface = (u: readonly number[]) => number;

export interface TwoModels {
  readonly dimension: number;
  readonly fine: Surface;
  readonly coarse: Surface;
  /** Coarse runs for the cost of a fine one. */
  readonly ratio: number;
  readonly budget: number;
  /** Of a fine run and of a coarse one. */
  readonly sds: readonly [number, number];
}

const forrester: Surface = ([u]) => (6 * u - 2) ** 2 * Math.sin(12 * u - 4);

/** Tilted, so that one of its three minima is lowest. */
function branin(x: number, y: number): number {
  const valley = y - (5.1 * x * x) / (4 * Math.PI ** 2) + (5 * x) / Math.PI - 6;
  return valley ** 2 + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x) + 10 + (x + 5) / 3;
}
const fineBranin: Surface = ([u, v]) => branin(15 * u - 5, 15 * v);

/** Currin et al. (1988), turned. Xiong, Qian & Wu (2013) average it over four neighbours for a cheap model. */
const currin = (x: number, y: number): number =>
  (Math.expm1(-1 / (2 * Math.max(y, 1e-9))) * (2300 * x ** 3 + 1900 * x * x + 2092 * x + 60)) /
  (100 * x ** 3 + 500 * x * x + 4 * x + 20);
const CORNERS = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];

function hartmann(rates: number[][], centres: number[][], weights: readonly number[]): Surface {
  return (u) =>
    -sumOf(
      weights,
      (weight, i) => weight * Math.exp(-sumOf(u, (own, j) => rates[i][j] * (own - centres[i][j] / 1e4) ** 2)),
    );
}
const hartmann3 = (weights: readonly number[]): Surface =>
  hartmann(
    [
      [3, 10, 30],
      [0.1, 10, 35],
      [3, 10, 30],
      [0.1, 10, 35],
    ],
    [
      [3689, 1170, 2673],
      [4699, 4387, 7470],
      [1091, 8732, 5547],
      [381, 5743, 8828],
    ],
    weights,
  );
const hartmann6 = (weights: readonly number[]): Surface =>
  hartmann(
    [
      [10, 3, 17, 3.5, 1.7, 8],
      [0.05, 10, 17, 0.1, 8, 14],
      [3, 3.5, 1.7, 10, 17, 8],
      [17, 8, 0.05, 10, 0.1, 14],
    ],
    [
      [1312, 1696, 5569, 124, 8283, 5886],
      [2329, 4135, 8307, 3736, 1004, 9991],
      [2348, 1451, 3522, 2883, 3047, 6650],
      [4047, 8828, 8732, 5743, 1091, 381],
    ],
    weights,
  );
const [TRUE_WEIGHTS, BIASED_WEIGHTS] = [
  [1, 1.2, 3, 3.2],
  [1.3, 0.9, 2.4, 3.5],
];

/** The error and the effort of a controller that moves a mass on a spring, by Euler's method in so many steps. */
function controller(steps: number): Surface {
  return ([p, i, d]) => {
    const step = 8 / steps;
    let [position, speed, summed, cost] = [0, 0, 0, 0];
    for (let n = 0; n < steps; n++) {
      const error = 1 - position;
      const force = (1 + 9 * p) * error + 5 * i * summed - (0.5 + 3.5 * d) * speed;
      cost += step * (error ** 2 + 0.01 * force ** 2 + 0.2 * speed ** 2);
      speed += step * (force - position - 0.3 * speed);
      [position, summed] = [position + step * speed, summed + step * error];
    }
    return Math.log(cost);
  };
}

/** A valley with a bend. The cheap model is an exact formula whose lowest point is off. */
const valley =
  (shift: number): Surface =>
  (u) =>
    sumOf(
      u,
      (own, j) => (own - 0.3 - 0.1 * j - shift) ** 2 + (j > 0 ? 4 * (own - u[j - 1] ** 2 - 0.3) ** 2 : 0),
    );

const waves: Surface = (u) => sumOf(u, (own, j) => Math.sin(7 * own + 2 * j) * Math.cos(3 * u[0] - j));

export const USEFUL: Readonly<Record<string, TwoModels>> = {
  forrester: {
    dimension: 1,
    fine: forrester,
    coarse: (u) => 0.5 * forrester(u) + 10 * (u[0] - 0.5) - 5,
    ratio: 10,
    budget: 10,
    sds: [0, 0],
  },
  branin: {
    dimension: 2,
    fine: fineBranin,
    coarse: ([u, v]) => 0.8 * branin(15 * u - 5.3, 15 * v + 0.4) + 6 * u - 4 * v,
    ratio: 15,
    budget: 20,
    sds: [1, 1],
  },
  currin: {
    dimension: 2,
    fine: ([u, v]) => currin(u, v),
    coarse: ([u, v]) => sumOf(CORNERS, ([a, b]) => currin(Math.max(0, u + 0.05 * a), v + 0.05 * b)) / 4,
    ratio: 10,
    budget: 12,
    sds: [0, 0],
  },
  hartmann3: {
    dimension: 3,
    fine: hartmann3(TRUE_WEIGHTS),
    coarse: hartmann3(BIASED_WEIGHTS),
    ratio: 25,
    budget: 24,
    sds: [0.1, 0.2],
  },
  controller: {
    dimension: 3,
    fine: controller(1000),
    coarse: controller(50),
    ratio: 20,
    budget: 16,
    sds: [0, 0],
  },
  valley: {
    dimension: 4,
    fine: valley(0),
    coarse: (u) => 1.3 * valley(0.08)(u) - 0.5,
    ratio: 50,
    budget: 30,
    sds: [0.03, 0],
  },
  hartmann6: {
    dimension: 6,
    fine: hartmann6(TRUE_WEIGHTS),
    coarse: hartmann6(BIASED_WEIGHTS),
    ratio: 25,
    budget: 40,
    sds: [0, 0],
  },
};

export const MISLEADING: Readonly<Record<string, TwoModels>> = {
  'branin, unrelated': { ...USEFUL.branin, coarse: (u) => 50 + 40 * waves(u) },
  'hartmann3, reversed': { ...USEFUL.hartmann3, coarse: (u) => -USEFUL.hartmann3.coarse(u) },
  'controller, mirrored': {
    ...USEFUL.controller,
    coarse: (u) => USEFUL.controller.coarse(u.map((own) => 1 - own)),
  },
  'valley, unrelated': { ...USEFUL.valley, coarse: waves },
};

/** By compass search from the best of many random points. */
export function lowestOf({ fine, dimension }: TwoModels): number {
  const rng = createRandom('lowest');
  const points = Array.from({ length: 2000 }, () => Array.from({ length: dimension }, () => rng.uniform()));
  const starts = points.map((u) => ({ u, value: fine(u) })).sort((a, b) => a.value - b.value);
  const descend = (start: { u: number[]; value: number }): number => {
    let best = start;
    for (let step = 0.1; step > 1e-7; ) {
      const { u: from } = best;
      const moves = from.flatMap((own, j) =>
        [step, -step].map((move) => from.with(j, Math.min(1, Math.max(0, own + move)))),
      );
      const next = moves.map((u) => ({ u, value: fine(u) })).find(({ value }) => value < best.value);
      if (next) best = next;
      else step /= 2;
    }
    return best.value;
  };
  return Math.min(...starts.slice(0, 10).map(descend));
}
