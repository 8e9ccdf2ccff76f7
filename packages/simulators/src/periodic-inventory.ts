import type { Context, Problem } from './problem.js';

/** Units cost 1 to buy and 1 a period to hold, and an order costs 100. */
interface System {
  readonly meanDemand: number;
  readonly backlogCost: number;
  readonly warmUp: number;
}

const ORDER_COST = 100;
const PERIODS = 1000;

/** Fu & Healy (1997). Holding and backlog are charged after demand and before ordering. */
function averageCost(
  { meanDemand, backlogCost, warmUp }: System,
  s: number,
  S: number,
  { rng, inputs }: Context,
): number {
  let level = S;
  let total = 0;
  for (let period = 0; period < PERIODS; period++) {
    if (period === warmUp) total = 0;
    level -= inputs?.demand ? inputs.demand.sample() : rng.exponential(meanDemand);
    total += level > 0 ? level : -backlogCost * level;
    if (level < s) {
      total += ORDER_COST + S - level;
      level = S;
    }
  }
  return total / (PERIODS - warmUp);
}

function longRunCost({ meanDemand: mean, backlogCost }: System, s: number, S: number): number {
  const cycle =
    ORDER_COST + s - mean + (S * S - s * s) / (2 * mean) + (1 + backlogCost) * mean * Math.exp(-s / mean);
  return mean + cycle / (1 + (S - s) / mean);
}

/** The (s, S) inventory of Jalali et al. (2016). Demand is exponential, unless `inputs.demand` is given. */
export function jalaliInventory(): Problem {
  const system = { meanDemand: 5000, backlogCost: 100, warmUp: 100 };
  return {
    space: { s: { min: 10000, max: 22500 }, S: { min: 22600, max: 35000 } },
    simulate: ({ s, S }, context) => averageCost(system, s, S, context),
    mean: ({ s, S }) => longRunCost(system, s, S),
  };
}

/** The (s, S) inventory of Xie & Chen (2017), in terms of s and delta = S - s. */
export function xieChenInventory(): Problem {
  const system = { meanDemand: 200, backlogCost: 10, warmUp: 0 };
  return {
    space: { delta: { min: 100, max: 300 }, s: { min: 200, max: 500 } },
    simulate: ({ delta, s }, context) => averageCost(system, s, s + delta, context),
    mean: ({ delta, s }) => longRunCost(system, s, s + delta),
  };
}
