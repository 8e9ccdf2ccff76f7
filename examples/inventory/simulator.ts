interface Context {
  rng: { exponential(mean: number): number };
}

const WARM_UP = 100;
const PERIODS = 1000;

/** One run of the (s, S) inventory of Jalali et al. (2016): the average cost per period. */
export default function simulate({ s, S }: { s: number; S: number }, { rng }: Context): { cost: number } {
  let level = S;
  let cost = 0;
  for (let period = 0; period < PERIODS; period++) {
    if (period === WARM_UP) cost = 0;
    level -= rng.exponential(5000);
    cost += level > 0 ? level : -100 * level;
    if (level < s) {
      cost += 100 + S - level;
      level = S;
    }
  }
  return { cost: cost / (PERIODS - WARM_UP) };
}
