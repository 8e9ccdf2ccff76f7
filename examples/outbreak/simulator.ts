// An outbreak in a town, day by day. Each case needs a bed until it recovers.
import type { SimulationContext } from '@simkrig/optimize';

const [PEOPLE, FIRST_CASES] = [1500, 5];
/** The record covers the first days only, and an outbreak goes on for longer. */
const [RECORDED_DAYS, DAYS] = [35, 120];
const [BED_COST, COST_OF_A_NIGHT_WITHOUT] = [1, 0.5];

interface Point {
  /** New cases that one case causes a day, and the days that it lasts. These two are calibrated. */
  contacts: number;
  days: number;
  /** The decision. */
  beds?: number;
}

export default function run({ contacts, days, beds = 0 }: Point, { rng }: SimulationContext) {
  function howMany(people: number, chance: number): number {
    let count = 0;
    for (let person = 0; person < people; person++) count += Number(rng.uniform() < chance);
    return count;
  }
  const cases: number[] = [];
  let [healthy, ill, nightsWithoutBed] = [PEOPLE - FIRST_CASES, FIRST_CASES, 0];
  for (let day = 0; day < DAYS; day++) {
    const infected = ill > 0 ? howMany(healthy, 1 - Math.exp((-contacts * ill) / PEOPLE)) : 0;
    healthy -= infected;
    ill += infected - howMany(ill, 1 / days);
    nightsWithoutBed += Math.max(0, ill - beds);
    if (day < RECORDED_DAYS) cases.push(infected);
  }
  return { cases, cost: BED_COST * beds + COST_OF_A_NIGHT_WITHOUT * nightsWithoutBed };
}
