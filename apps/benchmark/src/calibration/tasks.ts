// Three tasks of Lueckmann et al. (2021), whose posteriors can be worked out exactly.
import type { CalibrationOptions } from '@simkrig/calibrate';
import { createRandom, createSampler, maxOf, type Random, sumOf } from '@simkrig/stats';
import { binomial } from '../kinds/draws.js';

type Row = readonly number[];

export interface Task extends Pick<CalibrationOptions, 'space' | 'priors'> {
  /** The best neural method's published score at 1,000 runs. */
  readonly published: number;
  draw(rng: Random): number[];
  /** Up to a constant. */
  logPrior(theta: Row): number;
  run(theta: Row, rng: Random): number[];
  reference(observed: Row, count: number, rng: Random): number[][];
}

const repeat = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, i) => make(i));

const SD = Math.sqrt(0.1);

const gaussianLinear: Task = {
  published: 0.63,
  space: { theta: { min: -2, max: 2, size: 10 } },
  priors: { theta: { normal: [0, SD] } },
  draw: (rng) => repeat(10, () => rng.normal(0, SD)),
  logPrior: (theta) => -sumOf(theta, (value) => (value / SD) ** 2) / 2,
  run: (theta, rng) => theta.map((value) => rng.normal(value, SD)),
  reference: (observed, count, rng) =>
    repeat(count, () => observed.map((value) => rng.normal(value / 2, SD / Math.SQRT2))),
};

const [POPULATION, TESTED, DAYS_APART, STEPS_A_DAY] = [1e6, 1000, 17, 2];
const LOG_RATES = [
  [Math.log(0.4), 0.5],
  [Math.log(1 / 8), 0.2],
] as const;

/** The share that is infected on ten days, by the Runge-Kutta method. */
function infectedShares([contact, recovery]: Row): number[] {
  let [susceptible, logInfected] = [1 - 1 / POPULATION, -Math.log(POPULATION)];
  const slopes = (s: number, i: number): Row => [-contact * s * Math.exp(i), contact * s - recovery];
  const step = 1 / STEPS_A_DAY;
  return repeat(10, (day) => {
    for (let k = 0; day > 0 && k < DAYS_APART * STEPS_A_DAY; k++) {
      const ahead = (by: Row, share: number): Row =>
        slopes(susceptible + share * step * by[0], logInfected + share * step * by[1]);
      const a = slopes(susceptible, logInfected);
      const b = ahead(a, 0.5);
      const c = ahead(b, 0.5);
      const d = ahead(c, 1);
      susceptible += (step / 6) * (a[0] + 2 * b[0] + 2 * c[0] + d[0]);
      logInfected += (step / 6) * (a[1] + 2 * b[1] + 2 * c[1] + d[1]);
    }
    return Math.exp(logInfected);
  });
}

const GRID = 160;

/** From a grid over the logarithms, which zooms three times to the cells that hold any of the posterior. */
function sirReference(observed: Row, count: number, rng: Random): number[][] {
  let box = LOG_RATES.map(([mean, sd]) => [mean - 5 * sd, mean + 5 * sd]);
  for (let zoom = 0; ; zoom++) {
    const widths = box.map(([low, high]) => (high - low) / GRID);
    const cells = repeat(GRID ** 2, (k) =>
      [k % GRID, Math.floor(k / GRID)].map((i, j) => box[j][0] + (i + 0.5) * widths[j]),
    );
    const heights = cells.map((logs) => {
      const shares = infectedShares(logs.map(Math.exp));
      const likelihood = sumOf(
        shares,
        (share, t) => observed[t] * Math.log(share) + (TESTED - observed[t]) * Math.log1p(-share),
      );
      return likelihood - sumOf(LOG_RATES, ([mean, sd], j) => ((logs[j] - mean) / sd) ** 2) / 2;
    });
    const highest = maxOf(heights);
    if (zoom === 3) {
      const cellOf = createSampler({
        atoms: [...cells.keys()],
        weights: heights.map((own) => Math.exp(own - highest)),
      });
      return repeat(count, () =>
        cells[cellOf(rng)].map((log, j) => Math.exp(log + widths[j] * rng.uniform(-0.5, 0.5))),
      );
    }
    const held = cells.filter((_, k) => heights[k] > highest - 20);
    box = widths.map((width, j) => [
      -maxOf(held, (logs) => -logs[j]) - 2 * width,
      maxOf(held, (logs) => logs[j]) + 2 * width,
    ]);
  }
}

const sir: Task = {
  published: 0.64,
  space: { contact: { min: 0.01, max: 5 }, recovery: { min: 0.01, max: 1 } },
  priors: { contact: { lognormal: LOG_RATES[0] }, recovery: { lognormal: LOG_RATES[1] } },
  draw: (rng) => LOG_RATES.map(([mean, sd]) => Math.exp(rng.normal(mean, sd))),
  logPrior: (theta) =>
    -sumOf(LOG_RATES, ([mean, sd], j) =>
      theta[j] > 0 ? ((Math.log(theta[j]) - mean) / sd) ** 2 / 2 + Math.log(theta[j]) : Infinity,
    ),
  run: (theta, rng) => infectedShares(theta).map((share) => binomial(rng, TESTED, share)),
  reference: sirReference,
};

function onCrescent(rng: Random): Row {
  const [angle, radius] = [rng.uniform(-Math.PI / 2, Math.PI / 2), rng.normal(0.1, 0.01)];
  return [radius * Math.cos(angle) + 0.25, radius * Math.sin(angle)];
}

const twoMoons: Task = {
  published: 0.64,
  space: { a: { min: -1, max: 1 }, b: { min: -1, max: 1 } },
  draw: (rng) => repeat(2, () => rng.uniform(-1, 1)),
  logPrior: (theta) => (theta.every((value) => Math.abs(value) <= 1) ? 0 : -Infinity),
  run([a, b], rng) {
    const [x, y] = onCrescent(rng);
    return [x - Math.abs(a + b) / Math.SQRT2, y + (b - a) / Math.SQRT2];
  },
  // Each draw of the noise is explained by two points, and the map has a constant Jacobian.
  reference(observed, count, rng) {
    const draws: number[][] = [];
    while (draws.length < count) {
      const [x, y] = onCrescent(rng);
      const [along, across] = [(rng.integer(2) ? 1 : -1) * (x - observed[0]), observed[1] - y];
      const theta = [(along - across) / Math.SQRT2, (along + across) / Math.SQRT2];
      if (x >= observed[0] && twoMoons.logPrior(theta) === 0) draws.push(theta);
    }
    return draws;
  },
};

export const TASKS: Record<string, Task> = {
  'Gaussian linear': gaussianLinear,
  SIR: sir,
  'two moons': twoMoons,
};

/** One run at a truth that is drawn from the prior. */
export function observationOf(name: string, seed: number): number[] {
  const rng = createRandom('observation', name, seed);
  return TASKS[name].run(TASKS[name].draw(rng), rng);
}
