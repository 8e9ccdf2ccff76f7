interface Point {
  readonly stock: number;
  readonly supplier: 'near' | 'far';
}

interface Context {
  readonly rng: { exponential(mean: number): number };
}

/** One run: a month of buying stock each day and meeting its demand. */
export default function run({ stock, supplier }: Point, { rng }: Context): Record<string, number> {
  const [price, delivered] = supplier === 'near' ? [1, 1] : [0.9, 0.7];
  let shortage = 0;
  for (let day = 0; day < 30; day++) shortage += Math.max(0, rng.exponential(30) - delivered * stock) / 30;
  return { cost: price * stock + 4 * shortage, shortage };
}
