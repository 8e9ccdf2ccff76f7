interface Random {
  uniform(min?: number, max?: number): number;
  exponential(mean?: number): number;
  integer(count: number): number;
  stream(name: string): Random;
}

const MONTHS = 120;
const DEMAND_SIZES = [1, 2, 2, 3, 3, 4];

/** Law & Kelton's (s, S) inventory: the monthly cost of ordering and holding, and the mean backlog. */
export default function simulate(
  { s, S }: Record<string, number>,
  { rng }: { rng: Random },
): Record<string, number> {
  const [customers, lags] = [rng.stream('customers'), rng.stream('lags')];
  let [level, cost, backlog] = [60, 0, 0];
  for (let month = 0; month < MONTHS; month++) {
    const ordered = level < s ? S - level : 0;
    const lag = lags.uniform(0.5, 1);
    let delivery = ordered > 0 ? lag : Infinity;
    let customer = customers.exponential(0.1);
    if (ordered > 0) cost += 32 + 3 * ordered;
    for (let now = 0; now < 1; ) {
      const next = Math.min(delivery, customer, 1);
      cost += Math.max(level, 0) * (next - now);
      backlog += Math.max(-level, 0) * (next - now);
      now = next;
      if (next === delivery) [level, delivery] = [level + ordered, Infinity];
      else if (next === customer) {
        level -= DEMAND_SIZES[customers.integer(DEMAND_SIZES.length)];
        customer += customers.exponential(0.1);
      }
    }
  }
  return { cost: cost / MONTHS, shortage: backlog / MONTHS };
}
