// The least cost at which service stays above a level.
import { normalCdf, sumOf } from '@simkrig/stats';
import { poisson } from '../kinds/draws.js';
import { type CallQueue, type CallTotals, expectedCalls, runCalls } from './call-queue.js';
import { dot, type LimitProblem, numbered, repeated, type Values } from './problem.js';

const deskAt = ([agents, waitingLines]: readonly number[]): CallQueue => ({
  load: 20,
  agents,
  waitingLines,
  duration: 15,
});

const desk: LimitProblem = {
  ranges: [
    { min: 10, max: 40, type: 'integer' },
    { min: 0, max: 30, type: 'integer' },
  ],
  budget: 100,
  derived: {
    cost: (_, [agents, lines]) => 30 * agents + 4 * lines,
    service: ({ answered, calls }) => answered / calls,
    wait: ({ waiting, calls }) => waiting / calls,
  },
  constraints: { service: { min: 0.95 }, wait: { max: 0.04 } },
  best: [23, 3],
  run: (x, rng) => ({ ...runCalls(deskAt(x), rng) }),
  expected: (x) => ({ ...expectedCalls(deskAt(x)) }),
};

const PERIOD_LOADS = [12, 30, 22];

/** Two long shifts overlap at midday, and two short ones cover a period each. */
function byPeriod(
  [early, late, noon, evening]: readonly number[],
  totalsOf: (queue: CallQueue) => CallTotals,
): Values {
  const totals = [early, early + late + noon, late + evening].map((agents, k) =>
    totalsOf({ load: PERIOD_LOADS[k], agents, waitingLines: 10, duration: 10 }),
  );
  return {
    ...numbered(
      'calls',
      totals.map(({ calls }) => calls),
    ),
    ...numbered(
      'answered',
      totals.map(({ answered }) => answered),
    ),
  };
}

const shifts: LimitProblem = {
  ranges: repeated(4, { min: 1, max: 30, type: 'integer' }),
  budget: 400,
  derived: {
    cost: (_, x) => dot([16, 17, 10, 12], x),
    ...numbered(
      'service',
      PERIOD_LOADS.map((_, k) => (means: Values) => means[`answered${k}`] / means[`calls${k}`]),
    ),
  },
  constraints: numbered(
    'service',
    PERIOD_LOADS.map(() => ({ min: 0.93 })),
  ),
  best: [13, 16, 1, 7],
  run: (x, rng) => byPeriod(x, (queue) => runCalls(queue, rng)),
  expected: (x) => byPeriod(x, expectedCalls),
};

/** Each day every product is stocked up to its level, and meets an exponential demand. */
function shelves(demands: readonly number[], days: number): Pick<LimitProblem, 'run' | 'expected'> {
  return {
    run(levels, rng) {
      const asked = demands.map((mean) => Array.from({ length: days }, () => rng.exponential(mean)));
      const served = sumOf(asked, (own, j) => sumOf(own, (demand) => Math.min(demand, levels[j])));
      return { served, demand: sumOf(asked.flat()), left: sumOf(levels) - served / days };
    },
    expected(levels) {
      const daily = sumOf(demands, (mean, j) => -mean * Math.expm1(-levels[j] / mean));
      return { served: days * daily, demand: days * sumOf(demands), left: sumOf(levels) - daily };
    },
  };
}

const fill = ({ served, demand }: Values): number => served / demand;

const stock: LimitProblem = {
  ranges: repeated(2, { min: 0, max: 150 }),
  budget: 60,
  derived: { cost: (_, x) => dot([3, 1], x), fill },
  constraints: { fill: { min: 0.9 } },
  best: [40.29806, 37.36218],
  ...shelves([20, 12], 40),
};

const warehouse: LimitProblem = {
  ranges: repeated(6, { min: 0, max: 120 }),
  budget: 600,
  derived: { cost: ({ left }, x) => dot([4, 1, 2, 6, 1.5, 3], x) + 0.5 * left, fill },
  constraints: { fill: { min: 0.95 } },
  best: [53.06136, 45.02016, 81.02137, 18.28275, 51.95997, 29.04383],
  ...shelves([20, 12, 25, 8, 15, 10], 20),
};

const [FAILURE_RATES, MISSIONS] = [[2, 5, 1, 8, 3, 4, 1.5, 6], 20];

/** E max(0, N - stock) of a Poisson N. */
function expectedShort(rate: number, spare: number): number {
  let [chance, unused] = [Math.exp(-rate), 0];
  for (let n = 0; n < spare; chance *= rate / ++n) unused += chance * (spare - n);
  return rate - spare + unused;
}

const spares: LimitProblem = {
  ranges: repeated(8, { min: 0, max: 18, type: 'integer' }),
  budget: 1000,
  derived: {
    cost: (_, x) => dot([30, 8, 55, 5, 18, 12, 40, 7], x),
    shortage: ({ short, failed }) => short / failed,
  },
  constraints: { shortage: { max: 0.05 } },
  best: [3, 8, 1, 14, 5, 6, 2, 9],
  run(x, rng) {
    const failed = FAILURE_RATES.map((rate) => Array.from({ length: MISSIONS }, () => poisson(rng, rate)));
    const short = sumOf(failed, (own, j) => sumOf(own, (count) => Math.max(0, count - x[j])));
    return { short, failed: sumOf(failed.flat()) };
  },
  expected: (x) => ({
    short: MISSIONS * sumOf(FAILURE_RATES, (rate, j) => expectedShort(rate, x[j])),
    failed: MISSIONS * sumOf(FAILURE_RATES),
  }),
};

const [GROWTHS, GROWTH_SD, FIRST_LEVEL, SAFE_LEVEL] = [[0.9, 0.5, 0.8, 0.4, 0.7], 0.3, 0.05, 0.1];

/** Contamination grows by a random factor at each stage of a chain, and effort there cuts it. */
const contamination: LimitProblem = {
  ranges: repeated(5, { min: 0, max: 1 }),
  budget: 2000,
  derived: { cost: (_, x) => dot([1.5, 1.3, 1.2, 1.1, 1], x) },
  constraints: numbered(
    'level',
    GROWTHS.map(() => ({ max: SAFE_LEVEL, probability: 0.8 })),
  ),
  best: [0.3062261, 0.4030555, 0.586833, 0.311769, 0.5064026],
  run(x, rng) {
    let level = FIRST_LEVEL;
    const levels = GROWTHS.map((growth, k) => {
      level *= Math.exp(rng.normal(growth - 1.5 * x[k], GROWTH_SD));
      return level;
    });
    return numbered('level', levels);
  },
  expected(x) {
    const chances = GROWTHS.map((_, k) => {
      const drift = sumOf(GROWTHS.slice(0, k + 1), (growth, j) => growth - 1.5 * x[j]);
      return normalCdf((Math.log(SAFE_LEVEL / FIRST_LEVEL) - drift) / (GROWTH_SD * Math.sqrt(k + 1)));
    });
    return numbered('level', chances);
  },
};

const ROUTES = [
  [0, 1],
  [1, 2],
  [2, 3],
  [3, 4],
  [0, 2, 4],
];
const [ARRIVAL_RATES, JOBS] = [[2, 1.5, 3, 1, 2.5], 25];

const byRoute = (stays: readonly number[]): Values =>
  numbered(
    'delay',
    ROUTES.map((route) => sumOf(route, (station) => stays[station])),
  );

/** Five M/M/1 stations, whose speed is bought above their load. A run times jobs that come far apart. */
const routes: LimitProblem = {
  ranges: ARRIVAL_RATES.map((rate) => ({ min: rate + 0.1, max: rate + 6 })),
  budget: 600,
  derived: { cost: (_, x) => dot([3, 2, 4, 1.5, 2.5], x) },
  constraints: numbered(
    'delay',
    [1, 1.2, 1.1, 0.9, 1.7].map((max) => ({ max })),
  ),
  best: [4, 3.5, 4.428571, 3.5, 4.5],
  run: (x, rng) => byRoute(ARRIVAL_RATES.map((rate, j) => rng.gamma(JOBS, 1 / (x[j] - rate)) / JOBS)),
  expected: (x) => byRoute(ARRIVAL_RATES.map((rate, j) => 1 / (x[j] - rate))),
};

/** Each of eight districts is reached from four of twelve depots, with falling returns. */
function coverOf(x: readonly number[]): number[] {
  return Array.from({ length: 8 }, (_, k) =>
    sumOf([1, 0.8, 0.6, 0.4], (weight, n) => weight * Math.sqrt(1 + x[(Math.floor(1.5 * k) + n * n) % 12])),
  );
}

const depots: LimitProblem = {
  ranges: repeated(12, { min: 0, max: 10 }),
  budget: 1500,
  derived: { cost: (_, x) => dot([5, 3, 4, 6, 2, 5, 3, 4, 6, 3, 5, 4], x) },
  constraints: numbered(
    'cover',
    [5.5, 6, 5, 5.8, 5.2, 6.2, 5.4, 5.6].map((min) => ({ min })),
  ),
  best: [
    0, 9.312258, 1.782511, 0, 6.907323, 0.2207517, 0.7110796, 7.30099, 0.8659306, 0.8696045, 2.913819,
    2.368846,
  ],
  run: (x, rng) =>
    numbered(
      'cover',
      coverOf(x).map((mean) => rng.gamma(50, mean / 50)),
    ),
  expected: (x) => numbered('cover', coverOf(x)),
};

/** Two tasks in a row take exponential times, and a run says only whether they met the deadline. */
const deadline: LimitProblem = {
  ranges: repeated(2, { min: 1, max: 12 }),
  budget: 500,
  derived: { cost: (_, x) => dot([2, 1], x) },
  constraints: { onTime: { min: 0.85 } },
  best: [2.909968, 4.025804],
  run: ([a, b], rng) => ({ onTime: Number(rng.exponential(1 / a) + rng.exponential(1 / b) < 1) }),
  expected: ([a, b]) => ({
    onTime: 1 - Math.exp(-a) * (1 + a * (a === b ? 1 : Math.expm1(a - b) / (a - b))),
  }),
};

export const PROMISES: Readonly<Record<string, LimitProblem>> = {
  stock,
  desk,
  deadline,
  shifts,
  routes,
  contamination,
  warehouse,
  spares,
  depots,
};
