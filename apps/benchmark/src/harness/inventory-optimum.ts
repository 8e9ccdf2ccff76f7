import { jalaliInventory } from '@simkrig/simulators';

const [MEAN_DEMAND, ORDER_COST, BACKLOG_COST] = [5000, 100, 100];

/** With exponential demand and unit holding cost, S - s is the economic order quantity and s has a closed form. */
function bestPolicy(): { s: number; S: number } {
  const gap = Math.sqrt(2 * ORDER_COST * MEAN_DEMAND);
  const s = MEAN_DEMAND * Math.log((1 + BACKLOG_COST) / (1 + gap / MEAN_DEMAND));
  return { s, S: s + gap };
}

/** The lowest cost of Jalali et al.'s inventory over its whole continuous space. */
export const INVENTORY_OPTIMUM: number = jalaliInventory().mean(bestPolicy());
