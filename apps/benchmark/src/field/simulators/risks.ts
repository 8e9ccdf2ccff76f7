import type { Random } from '@simkrig/stats';
import { type FieldSimulator, sum } from './simulator.js';

const [PREMIUM, RUIN_COST, SAFE_GAIN] = [1.25, 200, 30];

/** An insurer's reserve. Runs agree exactly, until claims ruin it before it has earned its way to safety. */
export const reserve: FieldSimulator = {
  budget: 1000,
  variables: [{ name: 'reserve', tight: [4, 40], wide: [0, 1000], best: 17.317 }],
  run([held], rng) {
    for (let surplus = held; surplus >= 0; surplus -= rng.exponential()) {
      surplus += PREMIUM * rng.exponential();
      if (surplus >= held + SAFE_GAIN) return held;
    }
    return held + RUIN_COST;
  },
  // From the Cramér-Lundberg chance of ever being ruined.
  truth([held]) {
    const ever = (surplus: number): number => Math.exp(-(1 - 1 / PREMIUM) * surplus) / PREMIUM;
    const afterSafety = ever(held + SAFE_GAIN);
    return held + (RUIN_COST * (ever(held) - afterSafety)) / (1 - afterSafety);
  },
};

const [PEOPLE, FIRST_CASES, CASE_COST] = [200, 2, 1.5];

/** The chance that the next event is an infection and not a recovery. */
function infectionChance([distancing, tracing]: readonly number[], susceptible: number): number {
  const contacts = ((2.6 / (1 + distancing / 30)) * susceptible) / PEOPLE;
  return contacts / (contacts + 1 + Math.sqrt(tracing / 45));
}

/** Spending on distancing and on tracing against an SIR epidemic, which either dies out or takes off. */
export const epidemic: FieldSimulator = {
  budget: 1000,
  variables: [
    { name: 'distancing', tight: [0, 100], wide: [0, 5000], best: 27.677 },
    { name: 'tracing', tight: [0, 80], wide: [0, 5000], best: 8.8651 },
  ],
  run(spending, rng) {
    let cases = 0;
    for (let infectious = FIRST_CASES; infectious > 0; ) {
      const infects = rng.uniform() < infectionChance(spending, PEOPLE - cases);
      cases += Number(infects);
      infectious += infects ? 1 : -1;
    }
    return sum(spending) + CASE_COST * cases;
  },
  // After each infection, the chances of each number of infectious people.
  truth(spending) {
    let chances: number[] = Array.from({ length: FIRST_CASES + 1 }, (_, count) =>
      Number(count === FIRST_CASES),
    );
    let cases = 0;
    for (let susceptible = PEOPLE; susceptible > 0; susceptible--) {
      const infects = infectionChance(spending, susceptible);
      const next = new Array<number>(chances.length + 1).fill(0);
      for (let count = chances.length - 1, reached = 0; count > 0; count--) {
        reached = chances[count] + reached * (1 - infects);
        next[count + 1] = reached * infects;
      }
      cases += sum(next);
      chances = next;
    }
    return sum(spending) + CASE_COST * cases;
  },
};

const [TYPICAL_LIVES, FAILURE_COST, DAYS] = [[120, 300, 60], 10, 1000];

/** A planned replacement costs 1, and so does, pro rata, the age left at the end. */
function upkeep(typicalLife: number, age: number, rng: Random): number {
  let cost = 0;
  for (let left = DAYS; ; ) {
    const life = Math.ceil(typicalLife * Math.cbrt(rng.exponential()));
    if (Math.min(life, age) > left) return cost + left / age;
    cost += life <= age ? FAILURE_COST : 1;
    left -= Math.min(life, age);
  }
}

/** By the renewal equation. */
function expectedUpkeep(typicalLife: number, age: number): number {
  const survives = Array.from({ length: DAYS + 1 }, (_, days) => Math.exp(-((days / typicalLife) ** 3)));
  const costs = [0];
  for (let left = 1; left <= DAYS; left++) {
    const reach = Math.min(age, left);
    let cost = survives[reach] * (age <= left ? 1 + costs[left - age] : left / age);
    for (let life = 1; life <= reach; life++)
      cost += (survives[life - 1] - survives[life]) * (FAILURE_COST + costs[left - life]);
    costs.push(cost);
  }
  return costs[DAYS];
}

/** The ages, in days, at which three parts that wear out are replaced. Past their lives, age makes no difference. */
export const maintenance: FieldSimulator = {
  budget: 1000,
  variables: [
    { name: 'pumpAge', tight: [10, 150], wide: [1, 1500], type: 'integer', best: 47 },
    { name: 'motorAge', tight: [20, 400], wide: [1, 4000], type: 'integer', best: 117 },
    { name: 'beltAge', tight: [5, 80], wide: [1, 800], type: 'integer', best: 23 },
  ],
  run: (ages, rng) => sum(TYPICAL_LIVES.map((life, part) => upkeep(life, ages[part], rng))),
  truth: (ages) => sum(TYPICAL_LIVES.map((life, part) => expectedUpkeep(life, ages[part]))),
};
