// Simulators that go from event to event, and so have no likelihood that could be written down.
import type { Observed } from '@simkrig/calibrate';
import { argMin, type Random, sumOf } from '@simkrig/stats';

type Point = Readonly<Record<string, number>>;
export type Outputs = Record<string, number | number[]>;

export interface EventSimulator {
  /** The prior is uniform on each variable's scale. */
  readonly space: Readonly<
    Record<string, { readonly min: number; readonly max: number; readonly scale?: 'log' }>
  >;
  run(point: Point, rng: Random): Outputs;
  /** What is seen of the real system. Default: one run. */
  observe?(point: Point, rng: Random): Observed;
  /** The single value that the benchmark of misfits moves out of reach. */
  readonly spoilt: string;
}

const [SERVERS, SHIFT_MINUTES] = [3, 480];

/** A shift of a call centre whose callers hang up. Its waits are skewed, and often none hangs up. */
const queue: EventSimulator = {
  space: {
    arrivals: { min: 0.2, max: 1 },
    handling: { min: 2, max: 6 },
    patience: { min: 2, max: 30, scale: 'log' },
  },
  spoilt: 'served',
  run({ arrivals, handling, patience }, rng) {
    const freeAt = new Array<number>(SERVERS).fill(0);
    const waits: number[] = [];
    let hungUp = 0;
    for (
      let time = rng.exponential(1 / arrivals);
      time < SHIFT_MINUTES;
      time += rng.exponential(1 / arrivals)
    ) {
      const server = argMin(freeAt);
      const wait = Math.max(0, freeAt[server] - time);
      if (wait > rng.exponential(patience)) hungUp++;
      else {
        waits.push(wait);
        freeAt[server] = time + wait + rng.gamma(2, handling / 2);
      }
    }
    return { served: waits.length, hungUp, wait: sumOf(waits) / waits.length, longest: Math.max(...waits) };
  },
};

const [PEOPLE, WEEKS] = [400, 12];

/** From one case, by the method of Gillespie. It dies out at once in about half of its runs. */
const epidemic: EventSimulator = {
  space: { reproduction: { min: 1.2, max: 4 }, days: { min: 3, max: 9 } },
  spoilt: 'peak',
  run({ reproduction, days }, rng) {
    const cases = new Array<number>(WEEKS).fill(0);
    let [susceptible, infected, peak] = [PEOPLE - 1, 1, 1];
    for (let time = 0; infected > 0; ) {
      const pressure = (reproduction * susceptible) / PEOPLE;
      time += rng.exponential(days / infected / (1 + pressure));
      if (time >= 7 * WEEKS) break;
      const isNewCase = rng.uniform() < pressure / (1 + pressure);
      infected += isNewCase ? 1 : -1;
      susceptible -= Number(isNewCase);
      cases[Math.floor(time / 7)] += Number(isNewCase);
      peak = Math.max(peak, infected);
    }
    return { cases, peak };
  },
};

const [BUFFER, HOURS, OBSERVED_DAYS, CLOCK_ERROR] = [4, 8, 10, 0.2];

/** Three machines in a row, with small buffers. The middle one breaks down. */
const line: EventSimulator = {
  space: {
    cycle: { min: 0.7, max: 1.4 },
    failures: { min: 0.005, max: 0.05, scale: 'log' },
    repair: { min: 2, max: 15 },
  },
  spoilt: 'stops',
  run({ cycle, failures, repair }, rng) {
    const left: number[][] = [[], [], []];
    const made = new Array<number>(HOURS).fill(0);
    let [stops, inLine] = [0, 0];
    for (let part = 0; ; part++) {
      const entered = left[0][part - 1] ?? 0;
      for (const [machine, own] of left.entries()) {
        const start = Math.max(own[part - 1] ?? 0, left[machine - 1]?.[part] ?? 0);
        const breaks = machine === 1 && rng.uniform() < failures;
        stops += Number(breaks);
        const work = rng.gamma(8, (machine === 1 ? cycle : 1) / 8) + (breaks ? rng.exponential(repair) : 0);
        own.push(Math.max(start + work, left[machine + 1]?.[part - BUFFER - 1] ?? 0));
      }
      if (left[2][part] >= 60 * HOURS) return { made, stops, leadTime: inLine / Math.max(1, part) };
      made[Math.floor(left[2][part] / 60)]++;
      inLine += left[2][part] - entered;
    }
  },
  // One day in detail, and the mean lead time of other days by a poor clock.
  observe(point, rng) {
    const others = sumOf(Array.from({ length: OBSERVED_DAYS }), () => Number(line.run(point, rng).leadTime));
    const leadTime = {
      value: rng.normal(others / OBSERVED_DAYS, CLOCK_ERROR),
      sd: CLOCK_ERROR,
      runs: OBSERVED_DAYS,
    };
    return { ...line.run(point, rng), leadTime };
  },
};

export const EVENT_SIMULATORS: Record<string, EventSimulator> = { queue, epidemic, line };

export function pointAt({ space }: Pick<EventSimulator, 'space'>, shareOf: (index: number) => number): Point {
  return Object.fromEntries(
    Object.entries(space).map(([name, { min, max, scale }], j) => [
      name,
      scale ? min * (max / min) ** shareOf(j) : min + (max - min) * shareOf(j),
    ]),
  );
}
