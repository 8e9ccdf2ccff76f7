import { type FieldSimulator, numbered, sum, weightedSum } from './simulator.js';

const [DEMAND, ORDER_COST, BACKLOG_COST, WEEKS] = [100, 60, 15, 100];

/** An (s, s + quantity) inventory with exponential demand, in its steady state. */
export const inventory: FieldSimulator = {
  budget: 800,
  variables: [
    { name: 'reorderPoint', tight: [50, 500], wide: [0, 10000], best: 203.28 },
    { name: 'quantity', tight: [10, 400], wide: [0, 10000], best: 109.54 },
  ],
  run([s, quantity], rng) {
    let level = s + Math.min(quantity, rng.uniform(0, quantity + DEMAND));
    let total = 0;
    for (let week = 0; week < WEEKS; week++) {
      level -= rng.exponential(DEMAND);
      total += Math.max(level, -BACKLOG_COST * level);
      if (level >= s) continue;
      total += ORDER_COST;
      level = s + quantity;
    }
    return total / WEEKS;
  },
  truth([s, quantity]) {
    const holding = s - DEMAND + (quantity * (2 * s + quantity)) / (2 * DEMAND);
    const shortage = (1 + BACKLOG_COST) * DEMAND * Math.exp(-s / DEMAND);
    return (ORDER_COST + holding + shortage) / (1 + quantity / DEMAND);
  },
};

const STAGE_HOLDING = [0.2, 0.4, 0.6, 0.8, 1];
const [CHAIN_WARM_UP, CHAIN_DAYS] = [5, 40];

/** The base stocks of five stages in series, a day apart. A stage that runs short delays all after it. */
export const supplyChain: FieldSimulator = {
  budget: 2000,
  variables: numbered('stock', { tight: [0, 45], wide: [0, 1000] }, [11, 11.4, 12.2, 13.6, 30.7]),
  run(stocks, rng) {
    const owed = stocks.map(() => 0);
    let total = 0;
    for (let day = -CHAIN_WARM_UP; day < CHAIN_DAYS; day++) {
      const demand = rng.exponential(5) + rng.exponential(5);
      let cost = 0;
      for (let stage = stocks.length - 1; stage >= 0; stage--) {
        const net = stocks[stage] - demand - (stage > 0 ? owed[stage - 1] : 0);
        owed[stage] = Math.max(0, -net);
        cost += STAGE_HOLDING[stage] * Math.max(0, net);
      }
      if (day >= 0) total += cost + 12 * owed[stocks.length - 1];
    }
    return total / CHAIN_DAYS;
  },
  truth: 20000,
};

const PARTS = 80;

/** The speeds of four machines and the three buffers between them. A full buffer blocks the machine before it. */
export const line: FieldSimulator = {
  budget: 3000,
  variables: [
    ...numbered('speed', { tight: [0.6, 5], wide: [0.05, 60] }, [2.8, 2.41, 2.77, 2.45]),
    ...numbered('buffer', { tight: [0, 15], wide: [0, 300], type: 'integer' }, [3, 3, 3]),
  ],
  run(x, rng) {
    const leaves = [0, 1, 2, 3].map(() => new Float64Array(PARTS + 1));
    for (let part = 1; part <= PARTS; part++) {
      for (let machine = 0; machine < 4; machine++) {
        const starts = Math.max(leaves[machine][part - 1], machine > 0 ? leaves[machine - 1][part] : 0);
        const hasRoom = machine < 3 ? leaves[machine + 1][Math.max(0, part - 1 - x[4 + machine])] : 0;
        leaves[machine][part] = Math.max(starts + rng.exponential(1 / x[machine]), hasRoom);
      }
    }
    return (20 * leaves[3][PARTS]) / PARTS + weightedSum(x, [0.6, 1.6, 0.9, 1.2, 0.15, 0.15, 0.15]);
  },
  truth: 10000,
};

/** For each activity, those that must end before it starts. */
const AFTER = [[], [], [0], [0], [1], [1, 2], [3], [3, 5], [4], [6], [7, 8], [8], [9, 10, 11]];
const HASTE_PRICES = [1, 2, 0.5, 1, 1.5, 1, 0.4, 2, 1, 0.7, 1, 0.3, 1.2];

/** The mean durations of a project's thirteen activities: its length against the price of haste. */
export const project: FieldSimulator = {
  budget: 8000,
  variables: numbered(
    'duration',
    { tight: [0.2, 5], wide: [0.01, 100] },
    [1.22, 1.73, 1.08, 1.46, 1.7, 1.32, 1.14, 1.71, 1.42, 1.45, 1.12, 0.964, 1.1],
  ),
  run(durations, rng) {
    const ends: number[] = [];
    for (const [activity, before] of AFTER.entries()) {
      const starts = before.reduce((latest, other) => Math.max(latest, ends[other]), 0);
      ends.push(starts + rng.exponential(durations[activity]));
    }
    return ends[AFTER.length - 1] + sum(durations.map((duration, i) => HASTE_PRICES[i] / duration));
  },
  truth: 100000,
};
