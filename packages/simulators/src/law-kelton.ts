import type { Context, Point, Problem } from './problem.js';

/** Each per period. `cost` is the total, with ordering. */
export type InventoryCosts = { cost: number; holding: number; shortage: number };

const PERIODS = 120;
const FIRST_LEVEL = 60;
const CUSTOMER_RATE = 10;
const SHORTAGE_COST = 5;
/** Demand sizes 1 to 4 have probabilities 1/6, 1/3, 1/3, 1/6. */
const SIZES = [1, 2, 2, 3, 3, 4];
const MOST_DEMAND = 110;

function orderCost(units: number): number {
  return units > 0 ? 32 + 3 * units : 0;
}

function perPeriod(ordering: number, held: number, short: number): InventoryCosts {
  const [holding, shortage] = [held / PERIODS, (SHORTAGE_COST * short) / PERIODS];
  return { cost: ordering / PERIODS + holding + shortage, holding, shortage };
}

function simulate({ s, S }: Point, { rng }: Context): InventoryCosts {
  let level = FIRST_LEVEL;
  let [ordering, held, short] = [0, 0, 0];
  for (let period = 0; period < PERIODS; period++) {
    const ordered = level < s ? S - level : 0;
    ordering += orderCost(ordered);
    let delivery = ordered > 0 ? rng.uniform(0.5, 1) : Infinity;
    let customer = rng.exponential(1 / CUSTOMER_RATE);
    for (let now = 0; now < 1; ) {
      const next = Math.min(delivery, customer, 1);
      held += Math.max(level, 0) * (next - now);
      short += Math.max(-level, 0) * (next - now);
      now = next;
      if (next === delivery) {
        level += ordered;
        delivery = Infinity;
      } else if (next === customer) {
        level -= SIZES[rng.integer(SIZES.length)];
        customer += rng.exponential(1 / CUSTOMER_RATE);
      }
    }
  }
  return perPeriod(ordering, held, short);
}

/** The distribution of demand up to a time, by Panjer's recursion. */
function demandBy(time: number): number[] {
  const chances = [Math.exp(-CUSTOMER_RATE * time)];
  for (let total = 1; total <= MOST_DEMAND; total++) {
    chances.push(
      ((CUSTOMER_RATE * time) / (total * SIZES.length)) *
        SIZES.reduce((sum, size) => sum + size * (chances[total - size] ?? 0), 0),
    );
  }
  return chances;
}

/** The expected time in a period spent at each demand so far, before and after the delivery. Simpson's rule. */
function occupancy(): { before: number[]; after: number[] } {
  const steps = 400;
  const before = new Array<number>(MOST_DEMAND + 1).fill(0);
  const after = [...before];
  for (let step = 0; step <= steps; step++) {
    const weight = (step === 0 || step === steps ? 1 : 2 + 2 * (step % 2)) / (3 * steps);
    const delivered = Math.max(0, (2 * step) / steps - 1);
    demandBy(step / steps).forEach((chance, demand) => {
      before[demand] += weight * (1 - delivered) * chance;
      after[demand] += weight * delivered * chance;
    });
  }
  return { before, after };
}

/** Follows the Markov chain of the level at each review. */
function expectedCosts({ s, S }: Point, { before, after }: ReturnType<typeof occupancy>): InventoryCosts {
  const demands = demandBy(1);
  let levels = new Map([[FIRST_LEVEL, 1]]);
  const visits = new Map<number, number>();
  for (let period = 0; period < PERIODS; period++) {
    const stocked = new Map<number, number>();
    for (const [level, chance] of levels) {
      visits.set(level, (visits.get(level) ?? 0) + chance);
      const target = level < s ? Math.max(S, level) : level;
      stocked.set(target, (stocked.get(target) ?? 0) + chance);
    }
    levels = new Map();
    for (const [level, chance] of stocked) {
      for (let demand = 0; demand <= MOST_DEMAND; demand++)
        levels.set(level - demand, (levels.get(level - demand) ?? 0) + chance * demands[demand]);
    }
  }
  let [ordering, held, short] = [0, 0, 0];
  for (const [level, times] of visits) {
    const ordered = level < s ? Math.max(0, S - level) : 0;
    ordering += times * orderCost(ordered);
    for (let demand = 0; demand <= MOST_DEMAND; demand++) {
      held +=
        times *
        (before[demand] * Math.max(level - demand, 0) +
          after[demand] * Math.max(level + ordered - demand, 0));
      short +=
        times *
        (before[demand] * Math.max(demand - level, 0) +
          after[demand] * Math.max(demand - level - ordered, 0));
    }
  }
  return perPeriod(ordering, held, short);
}

/** Law & Kelton's (s, S) inventory with random lead times, as in example 2 of Chen, Wang & Yang (2013). */
export function lawKeltonInventory(): Problem<InventoryCosts> {
  const times = occupancy();
  return {
    space: { s: { min: 10, max: 40, type: 'integer' }, S: { min: 40, max: 90, type: 'integer' } },
    simulate,
    mean: (point) => expectedCosts(point, times),
  };
}
