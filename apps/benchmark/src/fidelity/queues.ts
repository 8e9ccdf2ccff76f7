// Simulators that start empty, and whose long-run cost is known. Customers arrive at the rate 1.
import type { Variables } from '@simkrig/optimize';
import type { Random } from '@simkrig/stats';

type Settings = Readonly<Record<string, number>>;

export interface Queue {
  readonly space: Variables;
  /** Of the settings and of `loss`, the output that is a series. */
  readonly cost: string;
  series(settings: Settings, length: number, rng: Random): Float64Array;
  /** Infinite where the system is unstable. */
  truth(settings: Settings): number;
  readonly optimum: number;
}

/** The wait of each customer at servers in a row. */
function waits(rates: readonly number[], length: number, rng: Random): Float64Array {
  const free = rates.map(() => 0);
  let now = 0;
  return Float64Array.from({ length }, () => {
    now += rng.exponential();
    let [time, wait] = [now, 0];
    for (let k = 0; k < rates.length; k++) {
      const start = Math.max(time, free[k]);
      wait += start - time;
      time = start + rng.exponential() / rates[k];
      free[k] = time;
    }
    return wait;
  });
}

const meanWait = (rate: number): number => (rate > 1 ? 1 / (rate * (rate - 1)) : Infinity);
const SHORTAGE = 4;

/** A machine refills a shelf, one item for each that is sold. Its open orders are an M/M/1 queue, seen by arrivals. */
function shelf({ rate, stock }: Settings, length: number, rng: Random): Float64Array {
  let open = 0;
  return Float64Array.from({ length }, () => {
    while (open > 0 && rng.uniform() < rate / (1 + rate)) open--;
    const level = stock - open++;
    return level > 0 ? level : -SHORTAGE * level;
  });
}

function shelfCost({ rate, stock }: Settings): number {
  const short = rate ** -stock / (rate - 1);
  return stock - 1 / (rate - 1) + (1 + SHORTAGE) * short + 60 * rate;
}

function lowestOn(cost: (rate: number) => number): number {
  return Math.min(...Array.from({ length: 5000 }, (_, i) => cost(1.01 + i / 5000)));
}

export const QUEUES: Readonly<Record<string, Queue>> = {
  server: {
    space: { rate: { min: 0.9, max: 2 } },
    cost: 'loss + 100 * rate',
    series: ({ rate }, length, rng) => waits([rate], length, rng),
    truth: ({ rate }) => meanWait(rate) + 100 * rate,
    optimum: lowestOn((rate) => meanWait(rate) + 100 * rate),
  },
  tandem: {
    space: { first: { min: 1.02, max: 2 }, second: { min: 1.02, max: 2 } },
    cost: 'loss + 60 * first + 15 * second',
    series: ({ first, second }, length, rng) => waits([first, second], length, rng),
    truth: ({ first, second }) => meanWait(first) + meanWait(second) + 60 * first + 15 * second,
    optimum: lowestOn((rate) => meanWait(rate) + 60 * rate) + lowestOn((rate) => meanWait(rate) + 15 * rate),
  },
  shelf: {
    space: { rate: { min: 1.02, max: 1.8 }, stock: { min: 0, max: 40, type: 'integer' } },
    cost: 'loss + 60 * rate',
    series: shelf,
    truth: shelfCost,
    optimum: Math.min(
      ...Array.from({ length: 41 }, (_, stock) => lowestOn((rate) => shelfCost({ rate, stock }))),
    ),
  },
};
