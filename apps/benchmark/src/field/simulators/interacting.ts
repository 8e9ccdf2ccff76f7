// Simulators of more than ten variables that trade against each other. The default is never tuned on these.
import { normalCdf, normalPdf } from '@simkrig/stats';
import { type FieldSimulator, numbered, sum, weightedSum } from './simulator.js';

/** The people who are needed in each two hours of a day. */
const NEEDS = [21, 17, 19, 27, 38, 45, 44, 43, 42, 39, 33, 26];
const [PERIODS_IN_SHIFT, NEED_SD, SHORTFALL_COST] = [5, 4, 0.15];
/** Shifts that begin at night cost more. */
const WAGES = [1.12, 1.1, 1.04, 1, 1, 1, 1, 1, 1.03, 1.08, 1.12, 1.14];

/** In each period, from the shifts that began in it and in the few before. */
function onDuty(starts: readonly number[]): number[] {
  return NEEDS.map((_, period) =>
    sum(Array.from({ length: PERIODS_IN_SHIFT }, (_, back) => starts.at(period - back) as number)),
  );
}

/** How many begin a ten-hour shift in each two hours, as an average over the week. A shortfall costs its square. */
export const roster: FieldSimulator = {
  budget: 4000,
  variables: numbered(
    'start',
    { tight: [0, 20], wide: [0, 300] },
    [1.998, 6.882, 9.221, 11.518, 10.69, 8.882, 6.441, 7.778, 10.828, 7.38, 2.765, 0],
  ),
  run(starts, rng) {
    const shortfalls = onDuty(starts).map((have, period) => rng.normal(NEEDS[period], NEED_SD) - have);
    return weightedSum(starts, WAGES) + SHORTFALL_COST * sum(shortfalls.map((own) => Math.max(0, own) ** 2));
  },
  truth(starts) {
    // E max(0, Z + z)² = (z² + 1) Φ(z) + z φ(z)
    const squares = onDuty(starts).map((have, period) => {
      const z = (NEEDS[period] - have) / NEED_SD;
      return NEED_SD ** 2 * ((z * z + 1) * normalCdf(z) + z * normalPdf(z));
    });
    return weightedSum(starts, WAGES) + SHORTFALL_COST * sum(squares);
  },
};

/** What a buyer will need in each of 16 months. Each month's price moves much as that of the month before. */
const EXPOSURES = [9, 7, 6, 4, 3, 3, 5, 8, 11, 12, 10, 7, 5, 4, 6, 9];
const [CORRELATION, UNHEDGED_SD, FEE] = [0.85, 3, 0.03];

/** The weight of each month's own shock in the gain on these open positions. */
function loadings(held: readonly number[]): number[] {
  const open = held.map((amount, month) => EXPOSURES[month] - amount);
  return open.map((_, shock) => {
    const size = shock === 0 ? 1 : Math.sqrt(1 - CORRELATION ** 2);
    return size * sum(open.slice(shock).map((amount, later) => amount * CORRELATION ** later));
  });
}

/** Fees rise with the month, and with the size of an order. */
const feesOf = (held: readonly number[]): number =>
  FEE * sum(held.map((amount, month) => (1 + month / 8) * amount * (1 + amount / 10)));

/** The futures to hold for each month. The cost is the fees, and the size of the surprise that is left. */
export const hedge: FieldSimulator = {
  budget: 5000,
  variables: numbered(
    'future',
    { tight: [0, 16], wide: [0, 200] },
    [
      8.798, 7.003, 5.88, 4.04, 3.088, 3.209, 5.13, 7.984, 10.692, 11.514, 9.74, 7.042, 5.143, 4.416, 6.041,
      7.994,
    ],
  ),
  run: (held, rng) =>
    feesOf(held) + Math.abs(sum([UNHEDGED_SD, ...loadings(held)].map((weight) => weight * rng.normal()))),
  truth: (held) => feesOf(held) + Math.sqrt(2 / Math.PI) * Math.hypot(UNHEDGED_SD, ...loadings(held)),
};
