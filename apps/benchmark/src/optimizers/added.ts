import type { Variables } from '@simkrig/optimize';
import { branin, camelBack, type Point } from '@simkrig/simulators';
import type { Random } from '@simkrig/stats';
import type { Catalogue, Scenario } from './scenarios.js';

function unitCube(dimension: number): Variables {
  return Object.fromEntries(Array.from({ length: dimension }, (_, j) => [`x${j + 1}`, { min: 0, max: 1 }]));
}

function scenario(
  space: Variables,
  mean: (point: Point) => number,
  run: (mean: number, point: Point, rng: Random) => number,
  optimum: number,
  budget: number,
): Omit<Scenario, 'name'> {
  const problem: Scenario['problem'] = {
    space,
    mean,
    simulate: (point, { rng }) => run(mean(point), point, rng),
  };
  return { problem, optimum, budget, tolerance: 0.05 * Math.abs(optimum), macroReplications: 100 };
}

/** The logarithm of the Goldstein-Price function, standardised as in Picheny, Wagner & Ginsbourger (2013). */
function goldsteinPrice({ x1, x2 }: Point): number {
  const [a, b] = [4 * x1 - 2, 4 * x2 - 2];
  const first = 1 + (a + b + 1) ** 2 * (19 - 14 * a + 3 * a * a - 14 * b + 6 * a * b + 3 * b * b);
  const second = 30 + (2 * a - 3 * b) ** 2 * (18 - 32 * a + 12 * a * a + 48 * b - 36 * a * b + 27 * b * b);
  return (Math.log(first * second) - 8.693) / 2.427;
}

function tenVariables(point: Point): number {
  const gaps = Object.values(point).map((value, j) => value - (0.2 + 0.06 * ((3 * j) % 10)));
  return gaps.reduce((sum, gap, j) => sum + (6 * (gap + 0.3 * (gaps[j + 1] ?? 0)) ** 2) / (1 + 0.5 * j), 1);
}

function mixed({ rate, servers, rule }: Point): number {
  return (
    1 +
    [0.3, 0, 0.15, 0.8][rule] +
    0.4 * (Math.log10(rate) - [-1, 0.3, 0, -0.5][rule]) ** 2 +
    (Math.log(servers / 7) - 0.1 * Math.log10(rate / 2)) ** 2
  );
}

const [CAMEL_MINIMUM, BRANIN_MINIMUM] = [-1.0316285, -1.0473939];

/** Problems unlike the paper's. Each is searched continuously, with the noise unknown. */
export const ADDED_SCENARIOS: Catalogue = {
  'constant-noise': () =>
    scenario(
      unitCube(2),
      goldsteinPrice,
      (mean, _, rng) => rng.normal(mean, 1),
      goldsteinPrice({ x1: 0.5, x2: 0.25 }),
      1000,
    ),
  'unrelated-noise': () =>
    scenario(
      unitCube(2),
      branin().mean,
      (mean, { x1, x2 }, rng) => rng.normal(mean, 2 + 1.4 * Math.sin(7 * x1 + 1) * Math.cos(4 * x2)),
      BRANIN_MINIMUM,
      1500,
    ),
  'unrelated-heavy-noise': () =>
    scenario(
      camelBack().space,
      camelBack().mean,
      (mean, { x1, x2 }, rng) => rng.normal(mean, 14 + 3 * x1 + 3 * x2),
      CAMEL_MINIMUM,
      3000,
    ),
  'skewed-noise': () =>
    scenario(
      camelBack().space,
      camelBack().mean,
      (mean, _, rng) => mean + 1.5 * (Math.exp(0.9 * rng.normal()) - Math.exp(0.405)),
      CAMEL_MINIMUM,
      1500,
    ),
  'zero-one': () =>
    scenario(
      unitCube(3),
      ({ x1, x2, x3 }) =>
        0.85 - 0.7 * Math.exp(-6 * (x1 - 0.7) ** 2 - 4 * (x2 - 0.25) ** 2 - 3 * (x3 - 0.55) ** 2),
      (mean, _, rng) => Number(rng.uniform() < mean),
      0.15,
      2000,
    ),
  boundary: () =>
    scenario(
      unitCube(3),
      ({ x1, x2, x3 }) =>
        Math.exp(1.2 * x1) + 4 * (x2 - 0.35 - 0.3 * x1) ** 2 + 0.8 * Math.sin(1.5 * (1 - x3)),
      (mean, _, rng) => rng.normal(mean, 1.5),
      1,
      1000,
    ),
  'ten-variables': () => ({
    ...scenario(unitCube(10), tenVariables, (mean, _, rng) => rng.normal(mean, 2), 1, 2700),
    initial: { points: 50, replications: 30 },
  }),
  'mixed-space': () =>
    scenario(
      {
        rate: { min: 0.01, max: 10, scale: 'log' },
        servers: { min: 1, max: 20, type: 'integer' },
        rule: { levels: [0, 1, 2, 3] },
      },
      mixed,
      (mean, _, rng) => rng.gamma(4, mean / 4),
      1,
      800,
    ),
};
