/** Running mean and variance by Welford's method, which survives a large common offset. */
export class Moments {
  count = 0;
  mean = 0;
  /** The sum of squared deviations from the mean. */
  sumOfSquares = 0;

  static of(values: Iterable<number>): Moments {
    const moments = new Moments();
    for (const value of values) moments.add(value);
    return moments;
  }

  /** The sample variance, with divisor count - 1; 0 until there are two values. */
  get variance(): number {
    return this.count > 1 ? this.sumOfSquares / (this.count - 1) : 0;
  }

  /** The standard error of the mean. */
  get standardError(): number {
    return this.count > 1 ? Math.sqrt(this.variance / this.count) : 0;
  }

  add(value: number): this {
    const deviation = value - this.mean;
    this.mean += deviation / ++this.count;
    this.sumOfSquares += deviation * (value - this.mean);
    return this;
  }

  /** Adds a whole sample, given by its summary. */
  merge(other: { readonly count: number; readonly mean: number; readonly sumOfSquares: number }): this {
    if (other.count === 0) return this;
    const share = other.count / (this.count + other.count);
    const deviation = other.mean - this.mean;
    this.sumOfSquares += other.sumOfSquares + deviation * this.count * share * deviation;
    this.mean += deviation * share;
    this.count += other.count;
    return this;
  }
}

/** The sample quantile, interpolating between order statistics (R's type 7). */
export function quantile(values: ArrayLike<number>, probability: number): number {
  if (values.length === 0 || !(probability >= 0 && probability <= 1)) {
    throw new RangeError(
      `No ${probability} quantile of ${values.length} values. Give values, and a level from 0 to 1.`,
    );
  }
  const sorted = Float64Array.from(values).sort();
  const position = (sorted.length - 1) * probability;
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

/** The index of the first smallest value. */
export function argMin(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] < values[best]) best = i;
  return best;
}

/** The index of the first largest value. */
export function argMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}
