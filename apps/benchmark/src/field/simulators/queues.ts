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

const SERVER_CUSTOMERS = 100;

/** One exponential server, from empty. Speed costs money, and below the arrival rate the queue explodes. */
export const server: FieldSimulator = {
  budget: 300,
  variables: [{ name: 'speed', tight: [1, 4], wide: [0.05, 100], best: 1.7857 }],
  run([speed], rng) {
    let [stay, total] = [0, 0];
    for (let customer = 0; customer < SERVER_CUSTOMERS; customer++) {
      stay = Math.max(0, stay - rng.exponential()) + rng.exponential(1 / speed);
      total += stay;
    }
    return total / SERVER_CUSTOMERS + 1.5 * speed;
  },
  // The number served between two arrivals is geometric.
  truth([speed]) {
    const served = Array.from(
      { length: SERVER_CUSTOMERS + 1 },
      (_, k) => (speed / (1 + speed)) ** k / (1 + speed),
    );
    let [found, total] = [[1], 0];
    for (let customer = 0; customer < SERVER_CUSTOMERS; customer++) {
      total += (meanOf(found) + 1) / speed;
      found = afterRemoving([0, ...found], served);
    }
    return total / SERVER_CUSTOMERS + 1.5 * speed;
  },
};

const [CONSULTATION, DOCTOR_COST] = [15, 2.5];

/** The gaps between ten appointments: patients' waiting against the length of the doctor's day. */
export const appointments: FieldSimulator = {
  budget: 4000,
  variables: numbered(
    'gap',
    { tight: [3, 45], wide: [0, 600] },
    [8.5256, 16.985, 18.745, 19.249, 19.25, 18.884, 18.066, 16.412, 12.274],
  ),
  run(gaps, rng) {
    let [wait, waits] = [0, 0];
    for (const gap of gaps) {
      wait = Math.max(0, wait + rng.exponential(CONSULTATION) - gap);
      waits += wait;
    }
    return waits + DOCTOR_COST * (sum(gaps) + wait + rng.exponential(CONSULTATION));
  },
  truth(gaps) {
    let [found, waits] = [[1], 0];
    for (const gap of gaps) {
      found = afterRemoving([0, ...found], poissonChances(gap / CONSULTATION, gaps.length + 1));
      waits += CONSULTATION * meanOf(found);
    }
    return waits + DOCTOR_COST * (sum(gaps) + CONSULTATION * (meanOf(found) + 1));
  },
};

const LINK_PRICES = Array.from({ length: 30 }, (_, link) => 0.25 * 1.25 ** ((7 * link) % 11));
const PACKETS = 10;

/** The capacities of thirty links in series, in their steady state. Each saturates at 1. */
export const network: FieldSimulator = {
  budget: 10000,
  variables: numbered(
    'capacity',
    { tight: [1.2, 5], wide: [1.01, 60] },
    LINK_PRICES.map((price) => 1 + price ** -0.5),
  ),
  run(capacities, rng) {
    const sent = [0];
    while (sent.length < PACKETS) sent.push(sent[sent.length - 1] + rng.exponential());
    const backlogs = capacities.map((capacity) => Math.floor(rng.exponential() / Math.log(capacity)));
    // The timed packets draw their work first, so that it does not depend on the backlogs.
    const work = capacities.map(() => sent.map(() => rng.exponential()));
    let times = sent;
    capacities.forEach((capacity, link) => {
      const arrivals = [...new Array<number>(backlogs[link]).fill(0), ...times];
      const firstTimed = arrivals.length - PACKETS;
      let free = 0;
      times = arrivals.map((arrival, i) => {
        free =
          Math.max(free, arrival) +
          (i < firstTimed ? rng.exponential() : work[link][i - firstTimed]) / capacity;
        return free;
      });
    });
    return (sum(times.slice(-PACKETS)) - sum(sent)) / PACKETS + weightedSum(capacities, LINK_PRICES);
  },
  truth: (capacities) =>
    sum(capacities.map((capacity) => 1 / (capacity - 1))) + weightedSum(capacities, LINK_PRICES),
};

const [CHANGEOVER, RUSH_HOUR] = [5, 600];

/** The total delay of cars that come at this rate to a light that turns green at `opens` in each cycle. */
function approachDelay(rate: number, opens: number, green: number, cycle: number, rng: Random): number {
  let [arrival, free, delay] = [0, 0, 0];
  for (let car = 0; car < rate * RUSH_HOUR; car++) {
    arrival += rng.exponential(1 / rate);
    const ready = Math.max(arrival, free);
    const phase = (ready - opens + cycle) % cycle;
    const leaves = phase < green ? ready : ready + cycle - phase;
    free = leaves + rng.uniform(1.5, 2.5);
    delay += leaves - arrival;
  }
  return delay;
}

/** The two green times of a junction, in seconds. Too short a green cannot clear its queue. */
export const junction: FieldSimulator = {
  budget: 600,
  variables: [
    { name: 'mainGreen', tight: [10, 70], wide: [2, 1200], best: 26 },
    { name: 'sideGreen', tight: [6, 50], wide: [2, 1200], best: 15.1 },
  ],
  run([main, side], rng) {
    const cycle = main + side + 2 * CHANGEOVER;
    const delay =
      approachDelay(0.22, 0, main, cycle, rng) + approachDelay(0.13, main + CHANGEOVER, side, cycle, rng);
    return delay / (0.35 * RUSH_HOUR);
  },
  truth: 10000,
};
