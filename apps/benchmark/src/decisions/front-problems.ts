import type { NumberInput } from '@simkrig/models';
import { lawKeltonInventory } from '@simkrig/simulators';
import type { Random } from '@simkrig/stats';

type Vector = readonly number[];

/** Every objective is minimised. */
export interface FrontProblem {
  readonly inputs: readonly Omit<NumberInput, 'name'>[];
  readonly budget: number;
  simulate(x: Vector, rng: Random): Vector;
  means(x: Vector): Vector;
  /** Points among which the front lies, finely spaced. */
  grid(): Vector[];
}

const unit = (size: number): FrontProblem['inputs'] =>
  Array.from({ length: size }, () => ({ min: 0, max: 1 }));
const steps = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count);
const square = (count: number): Vector[] => steps(count).flatMap((a) => steps(count).map((b) => [a, b]));

function withNoise(sds: Vector, problem: Omit<FrontProblem, 'simulate'>): FrontProblem {
  return { ...problem, simulate: (x, rng) => problem.means(x).map((mean, k) => rng.normal(mean, sds[k])) };
}

/** Zitzler, Deb & Thiele (2000), with the best of the other variables moved off the bound. */
function zdt(size: number, shape: (share: number) => number): FrontProblem {
  const means = ([first, ...others]: Vector): Vector => {
    const distance = 1 + (9 * others.reduce((sum, value) => sum + (value - 0.3) ** 2, 0)) / others.length;
    return [first, distance * shape(first / distance)];
  };
  const grid = (): Vector[] => steps(2000).map((first) => [first, ...new Array(size - 1).fill(0.3)]);
  return withNoise([0.05, 0.1], { inputs: unit(size), budget: 400, means, grid });
}

/** As in Daulton, Balandat & Bakshy (2021). */
function braninCurrin([a, b]: Vector): Vector {
  const [u, v] = [15 * a - 5, 15 * b];
  const branin =
    (v - (5.1 * u * u) / (4 * Math.PI ** 2) + (5 * u) / Math.PI - 6) ** 2 +
    10 * (1 - 1 / (8 * Math.PI)) * Math.cos(u) +
    10;
  const currin =
    ((1 - Math.exp(-1 / (2 * b))) * (2300 * a ** 3 + 1900 * a * a + 2092 * a + 60)) /
    (100 * a ** 3 + 500 * a * a + 4 * a + 20);
  return [branin, currin];
}

/** Deb et al. (2005). */
function dtlz2([a, b, ...others]: Vector): Vector {
  const radius = 1 + others.reduce((sum, value) => sum + (value - 0.5) ** 2, 0);
  const [up, round] = [a, b].map((value) => (value * Math.PI) / 2);
  return [Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)].map(
    (value) => radius * value,
  );
}

function inventory(): FrontProblem {
  const { simulate, mean } = lawKeltonInventory();
  const pair = ({ cost, shortage }: { cost: number; shortage: number }): Vector => [cost, shortage];
  const known = new Map<string, Vector>();
  return {
    inputs: [
      { min: 10, max: 60, type: 'integer' },
      { min: 60, max: 110, type: 'integer' },
    ],
    budget: 400,
    simulate: ([s, S], rng) => pair(simulate({ s, S }, { rng })),
    means([s, S]) {
      if (!known.has(`${s} ${S}`)) known.set(`${s} ${S}`, pair(mean({ s, S })));
      return known.get(`${s} ${S}`) as Vector;
    },
    grid: () => square(50).map(([a, b]) => [Math.round(10 + 50 * a), Math.round(60 + 50 * b)]),
  };
}

export const FRONT_PROBLEMS: Record<string, FrontProblem> = {
  convex: zdt(5, (share) => 1 - Math.sqrt(share)),
  concave: zdt(3, (share) => 1 - share * share),
  'Branin-Currin': withNoise([5, 0.4], {
    inputs: unit(2),
    budget: 400,
    means: braninCurrin,
    grid: () => square(400),
  }),
  inventory: inventory(),
  'sphere, three objectives': withNoise([0.1, 0.1, 0.1], {
    inputs: unit(4),
    budget: 600,
    means: dtlz2,
    grid: () => square(60).map((angles) => [...angles, 0.5, 0.5]),
  }),
};
