import { type FieldSimulator, numbered, poissonChances, sum } from './simulator.js';

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

const SHELF_DEMANDS = range(12).map((product) => 4 + ((5 * product) % 12));
const SHELF_MARGINS = range(12).map((product) => 1.5 * 1.18 ** ((7 * product) % 12));
/** At the optimum a last unit of space earns 1, whichever product has it. */
const BEST_FACINGS = SHELF_DEMANDS.map((demand, i) => demand * Math.log(SHELF_MARGINS[i]));
const SHELF_DAYS = 7;

/** Twelve products share a shelf that is filled each night. The cost is the margin on sales that are lost. */
export const shelf: FieldSimulator = {
  budget: 3000,
  variables: numbered('facing', { tight: [0, 40], wide: [0, 400] }, BEST_FACINGS),
  total: sum(BEST_FACINGS),
  run(facings, rng) {
    let lost = 0;
    for (let day = 0; day < SHELF_DAYS; day++)
      for (const [i, facing] of facings.entries())
        lost += SHELF_MARGINS[i] * Math.max(0, rng.exponential(SHELF_DEMANDS[i]) - facing);
    return lost / SHELF_DAYS;
  },
  truth: (facings) =>
    sum(
      facings.map((facing, i) => SHELF_MARGINS[i] * SHELF_DEMANDS[i] * Math.exp(-facing / SHELF_DEMANDS[i])),
    ),
};

/** Failures in one repair time, and the cost of waiting for each kind of part. */
const FAILURE_RATES = range(15).map((part) => 0.6 * 1.17 ** ((4 * part) % 15));
const WAITING_COSTS = range(15).map((part) => 1 + ((7 * part) % 15));
const [SPARES, REPAIR_TIMES] = [55, 6];

/** The parts in repair are Poisson (Palm's theorem), and those beyond the stock are waited for. */
function waitingCost(stock: number, part: number): number {
  const unused = sum(poissonChances(FAILURE_RATES[part], stock).map((chance, k) => chance * (stock - k)));
  return WAITING_COSTS[part] * (FAILURE_RATES[part] - stock + unused);
}

/** The costs are convex, so each spare in turn goes where it saves most. */
function bestStocks(): number[] {
  const stocks = FAILURE_RATES.map(() => 0);
  for (let spare = 0; spare < SPARES; spare++) {
    const savings = stocks.map((stock, part) => waitingCost(stock, part) - waitingCost(stock + 1, part));
    stocks[savings.indexOf(Math.max(...savings))]++;
  }
  return stocks;
}

/** A whole number of spares, split among fifteen kinds of repairable part. */
export const spares: FieldSimulator = {
  budget: 4000,
  variables: numbered('stock', { tight: [0, 12], wide: [0, 120], type: 'integer' }, bestStocks()),
  total: SPARES,
  run(stocks, rng) {
    let cost = 0;
    for (const [part, stock] of stocks.entries()) {
      const failures: number[] = [];
      const between = 1 / FAILURE_RATES[part];
      for (let time = rng.exponential(between) - 1; time < REPAIR_TIMES; time += rng.exponential(between)) {
        failures.push(time);
        // It is met by the part that failed `stock` failures ago, once that is repaired.
        const met = (failures.at(-1 - stock) ?? -Infinity) + 1;
        cost += WAITING_COSTS[part] * Math.max(0, Math.min(met, REPAIR_TIMES) - Math.max(time, 0));
      }
    }
    return cost / REPAIR_TIMES;
  },
  truth: (stocks) => sum(stocks.map(waitingCost)),
};

const BEST_LEADS = range(50).map((supplier) => 0.8 * 1.028 ** ((17 * supplier) % 50));
const [ORDERS, QUADRATURE_STEPS] = [4, 600];

/** ∫ (1 - Π (1 - exp(-t / mean))) dt, by the trapezoid rule in ln t. */
function expectedLongest(means: readonly number[]): number {
  const [first, last] = [1e-9, 40].map((share) => Math.log(share * Math.max(...means)));
  const step = (last - first) / QUADRATURE_STEPS;
  const terms = range(QUADRATURE_STEPS).map((k) => {
    const time = Math.exp(first + k * step);
    return time * (1 - means.reduce((all, mean) => -all * Math.expm1(-time / mean), 1));
  });
  return step * sum(terms);
}

/** The cost is convex, and these prices make its slope 0 at the best lead times. */
const HASTE_PRICES = BEST_LEADS.map((lead, i) => {
  const [longer, shorter] = [1.001, 0.999].map((factor) =>
    expectedLongest(BEST_LEADS.with(i, factor * lead)),
  );
  return (lead * (longer - shorter)) / 0.002;
});

const haste = (leads: readonly number[]): number => sum(leads.map((lead, i) => HASTE_PRICES[i] / lead));

/** The mean lead times of fifty suppliers. An order waits for the slowest, and haste has its price. */
export const assembly: FieldSimulator = {
  budget: 10000,
  variables: numbered('lead', { tight: [0.3, 6], wide: [0.05, 80] }, BEST_LEADS),
  run(leads, rng) {
    const waits = range(ORDERS).map(() => Math.max(...leads.map((lead) => rng.exponential(lead))));
    return sum(waits) / ORDERS + haste(leads);
  },
  truth: (leads) => expectedLongest(leads) + haste(leads),
};

/** A few items make nearly all of the turnover. */
const ITEM_VALUES = range(100).map((item) => (1 + ((37 * item + 11) % 100)) ** -1.5);
const ITEM_DEMANDS = range(100).map((item) => 5 + ((13 * item) % 21));
const [SHORTAGE_COST, CATALOGUE_WEEKS] = [5, 4];

/** The weekly stocks of a hundred items. */
export const catalogue: FieldSimulator = {
  budget: 10000,
  variables: numbered(
    'stock',
    { tight: [0, 100], wide: [0, 2000] },
    ITEM_DEMANDS.map((demand) => demand * Math.log(1 + SHORTAGE_COST)),
  ),
  run(stocks, rng) {
    let cost = 0;
    for (let week = 0; week < CATALOGUE_WEEKS; week++) {
      for (const [item, stock] of stocks.entries()) {
        const left = stock - rng.exponential(ITEM_DEMANDS[item]);
        cost += ITEM_VALUES[item] * Math.max(left, -SHORTAGE_COST * left);
      }
    }
    return cost / CATALOGUE_WEEKS;
  },
  truth(stocks) {
    const costs = ITEM_DEMANDS.map((demand, item) => {
      const short = demand * Math.exp(-stocks[item] / demand);
      return ITEM_VALUES[item] * (stocks[item] - demand + (1 + SHORTAGE_COST) * short);
    });
    return sum(costs);
  },
};
