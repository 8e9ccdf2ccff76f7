import type { Random } from '@simkrig/stats';
import {
  afterRemoving,
  type FieldSimulator,
  meanOf,
  numbered,
  poissonChances,
  sum,
  weightedSum,
} from './simulator.js';

/** Calls per mean talk time in each shift, a shift's length, and the mean patience. */
const [CALL_RATES, SHIFT, PATIENCE] = [[5, 13, 8], 8, 1.5];
/** More callers than this are never in the centre at once, to within rounding. */
const MOST_CALLERS = 70;

const centreCost = (x: readonly number[], lost: number): number =>
  SHIFT * weightedSum(x, [1, 1, 1, 0.3]) + 4 * lost;

function lostCalls(rate: number, agents: number, lines: number, rng: Random): number {
  const freeAt = new Array<number>(Math.min(agents, MOST_CALLERS)).fill(0);
  let leaving: number[] = [];
  let lost = 0;
  for (let now = rng.exponential(1 / rate); now < SHIFT; now += rng.exponential(1 / rate)) {
    const [talk, givesUp] = [rng.exponential(), now + rng.exponential(PATIENCE)];
    leaving = leaving.filter((time) => time > now);
    const answered = Math.max(now, Math.min(...freeAt));
    if (leaving.length >= lines) lost++;
    else if (answered > givesUp) {
      lost++;
      leaving.push(givesUp);
    } else {
      freeAt[freeAt.indexOf(Math.min(...freeAt))] = answered + talk;
      leaving.push(answered + talk);
    }
  }
  return lost;
}

/** By uniformisation of the number of callers. */
function expectedLostCalls(rate: number, agents: number, lines: number): number {
  const top = Math.min(lines, MOST_CALLERS);
  const states = Array.from({ length: top + 1 }, (_, callers) => callers);
  const down = states.map((n) => Math.min(n, agents) + Math.max(0, n - agents) / PATIENCE);
  const loss = states.map((n) =>
    n === top ? 1 : 1 - agents / (agents + Math.max(0, n + 1 - agents) / PATIENCE),
  );
  const pace = rate + top;
  let chances: number[] = states.map((n) => Number(n === 0));
  let [stillOpen, lost] = [1, 0];
  for (const ending of poissonChances(pace * SHIFT, Math.ceil(1.5 * pace * SHIFT + 30))) {
    stillOpen -= ending;
    lost += (stillOpen * rate * weightedSum(chances, loss)) / pace;
    chances = chances.map((chance, n, before) => {
      const inflow = rate * (before[n - 1] ?? 0) + (n < top ? down[n + 1] * before[n + 1] : 0);
      const outflow = chance * (down[n] + (n < top ? rate : 0));
      return chance + (inflow - outflow) / pace;
    });
  }
  return lost;
}

/** The agents of three shifts and the number of lines. Callers who find no line, or run out of patience, are lost. */
export const callCentre: FieldSimulator = {
  budget: 1500,
  variables: [
    ...numbered('agents', { tight: [2, 25], wide: [1, 300], type: 'integer' }, [6, 14, 9]),
    { name: 'lines', tight: [8, 40], wide: [1, 600], type: 'integer', best: 18 },
  ],
  run: (x, rng) => centreCost(x, sum(CALL_RATES.map((rate, shift) => lostCalls(rate, x[shift], x[3], rng)))),
  truth: (x) => centreCost(x, sum(CALL_RATES.map((rate, shift) => expectedLostCalls(rate, x[shift], x[3])))),
};

const TOWNS = [
  { share: 0.45, east: 5, north: 6, size: 2 },
  { share: 0.8, east: 15, north: 13, size: 2.5 },
  { share: 1, east: 8, north: 17, size: 1.5 },
];
const EMERGENCIES = 40;

/** Where to put two ambulances, in kilometres. The one that can be there first goes, at a kilometre a minute. */
export const ambulances: FieldSimulator = {
  budget: 1500,
  variables: numbered('position', { tight: [0, 20], wide: [-150, 250] }, [5.25, 6.25, 12.6, 14.1]),
  run(bases, rng) {
    const freeAt = [0, 0];
    let [now, total] = [0, 0];
    for (let call = 0; call < EMERGENCIES; call++) {
      now += rng.exponential(90);
      const pick = rng.uniform();
      const town = TOWNS.find(({ share }) => pick < share) ?? TOWNS[0];
      const [east, north] = [rng.normal(town.east, town.size), rng.normal(town.north, town.size)];
      const trips = [0, 2].map((at) => Math.sqrt((bases[at] - east) ** 2 + (bases[at + 1] - north) ** 2));
      const arrivals = trips.map((trip, unit) => Math.max(now, freeAt[unit]) + trip);
      const unit = Number(arrivals[1] < arrivals[0]);
      freeAt[unit] = arrivals[unit] + rng.exponential(15) + trips[unit];
      total += arrivals[unit] - now;
    }
    return total / EMERGENCIES;
  },
  truth: 10000,
};

const ROOMS = 60;
const BOOKING_PERIODS = [
  { requests: 50, typicalLimit: 100 },
  { requests: 40, typicalLimit: 140 },
  { requests: 25, typicalLimit: 210 },
];

/** Three prices for a hotel's rooms; the cost is the revenue, negated. At high prices every run gives exactly 0. */
export const hotel: FieldSimulator = {
  budget: 1000,
  variables: numbered('price', { tight: [40, 260], wide: [0, 3000] }, [95.971, 121.61, 162.92]),
  run(prices, rng) {
    let [sold, revenue] = [0, 0];
    BOOKING_PERIODS.forEach(({ requests, typicalLimit }, period) => {
      for (let time = rng.exponential(); time < requests; time += rng.exponential()) {
        const limit = typicalLimit * Math.cbrt(rng.exponential());
        if (sold === ROOMS || limit < prices[period]) continue;
        sold++;
        revenue += prices[period];
      }
    });
    return -revenue;
  },
  truth(prices) {
    let left: number[] = Array.from({ length: ROOMS + 1 }, (_, rooms) => Number(rooms === ROOMS));
    let revenue = 0;
    BOOKING_PERIODS.forEach(({ requests, typicalLimit }, period) => {
      const willing = requests * Math.exp(-((prices[period] / typicalLimit) ** 3));
      const before = meanOf(left);
      left = afterRemoving(left, poissonChances(willing, ROOMS + 1));
      revenue += prices[period] * (before - meanOf(left));
    });
    return -revenue;
  },
};
