// The default is never tuned on these.
import { normalCdf } from '@simkrig/stats';
import { type FieldSimulator, numbered, poissonChances, sum } from './simulator.js';

const [TICKS, PERSISTENCE, FEE] = [250, 0.93, 0.6];

/**
 * A rule that buys once a price has dipped and begun to rebound, and sells at a target. The cost is the profit, negated.
 * Thresholds that are never reached give exactly 0, as they do in all but about 1% of the wide box.
 */
export const trading: FieldSimulator = {
  budget: 1000,
  variables: [
    { name: 'dip', tight: [0, 8], wide: [0, 80], best: 1.69 },
    { name: 'rebound', tight: [-1, 2], wide: [-1, 30], best: 0 },
    { name: 'target', tight: [0, 10], wide: [0, 100], best: 2.88 },
  ],
  run([dip, rebound, target], rng) {
    let [price, drift, profit] = [0, 0, 0];
    let isHeld = false;
    for (let tick = 0; tick < TICKS; tick++) {
      drift = 0.5 * drift + 0.7 * rng.normal();
      const change = (PERSISTENCE - 1) * price + drift;
      price += change;
      if (isHeld) profit += change;
      const trades: boolean = isHeld ? price >= target : price <= -dip && change >= rebound;
      if (!trades) continue;
      isHeld = !isHeld;
      profit -= FEE;
    }
    return 0 - profit;
  },
  truth: 10000,
};

const [SAMPLES, SHIFTS_PER_HOUR, SHIFT_IN_SDS] = [300, 0.05, 1];
const [HOUR_ADRIFT, FALSE_ALARM, REPAIR, SAMPLE_COST, UNIT_COST] = [100, 50, 25, 1, 0.1];

function chartChances([size, hours, limit]: readonly number[]): Record<
  'shift' | 'alarm' | 'power' | 'adrift',
  number
> {
  const shift = -Math.expm1(-SHIFTS_PER_HOUR * hours);
  const power = normalCdf(SHIFT_IN_SDS * Math.sqrt(size) - limit);
  // In the steady state, the chance that the process has shifted by the time of a sample.
  const adrift = shift / (shift + power * (1 - shift));
  return { shift, alarm: normalCdf(-limit), power, adrift };
}

/** A control chart's sample size, hours between samples and limit, by the cost of an hour (after Duncan 1956). */
export const controlChart: FieldSimulator = {
  budget: 800,
  variables: [
    { name: 'size', tight: [2, 30], wide: [1, 500], type: 'integer', best: 13 },
    { name: 'hours', tight: [0.2, 3], wide: [0.02, 50], best: 0.67484 },
    { name: 'limit', tight: [1, 4], wide: [0, 40], best: 2.5788 },
  ],
  run(x, rng) {
    const [size, hours] = x;
    const { shift, alarm, power, adrift } = chartChances(x);
    let [isAdrift, cost] = [rng.uniform() < adrift, 0];
    for (let sample = 0; sample < SAMPLES; sample++) {
      const signals = rng.uniform() < (isAdrift ? power : alarm);
      if (isAdrift) cost += HOUR_ADRIFT * hours;
      if (signals) cost += isAdrift ? REPAIR : FALSE_ALARM;
      isAdrift = rng.uniform() < shift || (isAdrift && !signals);
    }
    return (cost / SAMPLES + SAMPLE_COST + UNIT_COST * size) / hours;
  },
  truth(x) {
    const [size, hours] = x;
    const { alarm, power, adrift } = chartChances(x);
    const cost = adrift * (HOUR_ADRIFT * hours + power * REPAIR) + (1 - adrift) * alarm * FALSE_ALARM;
    return (cost + SAMPLE_COST + UNIT_COST * size) / hours;
  },
};

const SEASON_INFLOWS = [16, 9, 3, 8];
const [YEARS, CAPACITY, NEED, FLOOD_COST] = [12, 60, 10, 3];

/** For each season, the level below which a reservoir rations, and how hard it does. A shortfall costs its square. */
export const reservoir: FieldSimulator = {
  budget: 2000,
  variables: [
    ...numbered('level', { tight: [5, 90], wide: [0, 1000] }, [53.1, 53.3, 46.8, 45]),
    { name: 'rationing', tight: [0, 0.5], wide: [0, 10], best: 0.084 },
  ],
  run(x, rng) {
    let [stored, cost] = [CAPACITY / 2, 0];
    for (let step = 0; step < 4 * YEARS; step++) {
      stored += rng.exponential(SEASON_INFLOWS[step % 4]);
      const offered = Math.max(0, NEED - x[4] * Math.max(0, x[step % 4] - stored));
      const released = Math.min(stored, offered);
      const spilt = Math.max(0, stored - released - CAPACITY);
      stored -= released + spilt;
      cost += (NEED - released) ** 2 + FLOOD_COST * spilt;
    }
    return cost / YEARS;
  },
  truth: 10000,
};

const APPEALS = [5, 7, 8, 11, 12, 15, 19];
const PORTIONS = [6, 12, 4, 10, 5, 8, 3];
const [DINERS, PRICE_SCALE] = [60, 4];

/** The diners who want each dish, by a logit choice in which they may also leave. */
function demands(prices: readonly number[]): number[] {
  const weights = prices.map((price, dish) => Math.exp((APPEALS[dish] - price) / PRICE_SCALE));
  return weights.map((weight) => (DINERS * weight) / (1 + sum(weights)));
}

/** The prices of seven dishes, each with few portions. The cost is the takings, negated. */
export const menu: FieldSimulator = {
  budget: 3000,
  variables: numbered(
    'price',
    { tight: [5, 35], wide: [0, 400] },
    [12.163, 11.232, 15.812, 14.873, 18.333, 19.238, 26.508],
  ),
  run(prices, rng) {
    const takings = demands(prices).map((demand, dish) => {
      let [time, sold] = [0, 0];
      for (let portion = 0; portion < PORTIONS[dish]; portion++) {
        time += rng.exponential();
        sold += Number(time < demand);
      }
      return sold * prices[dish];
    });
    return 0 - sum(takings);
  },
  truth(prices) {
    const takings = demands(prices).map((demand, dish) => {
      const chances = poissonChances(demand, PORTIONS[dish]);
      return prices[dish] * (PORTIONS[dish] - sum(chances.map((chance, k) => chance * (PORTIONS[dish] - k))));
    });
    return -sum(takings);
  },
};
