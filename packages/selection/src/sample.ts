/** The runs of one system so far. Smaller means are better. */
export interface Sample {
  readonly count: number;
  readonly mean: number;
  /** The sample variance of one run. */
  readonly variance: number;
}

export interface Guarantee {
  /** The smallest difference in means worth detecting. */
  readonly delta: number;
  /** The promised probability of choosing correctly. Default 0.95. */
  readonly confidence?: number;
}

export function checkSamples(samples: readonly Sample[], leastCount: number): void {
  if (samples.length === 0) throw new RangeError('There are no systems. Give at least one.');
  samples.forEach(({ count, mean, variance }, i) => {
    if (!(Number.isInteger(count) && count >= leastCount)) {
      throw new RangeError(
        `System ${i} has ${count} runs. Each needs a whole number, at least ${leastCount}.`,
      );
    }
    if (!(Number.isFinite(mean) && variance >= 0 && variance < Infinity)) {
      throw new RangeError(
        `System ${i} has mean ${mean} and variance ${variance}. Use finite numbers, and no negative variance.`,
      );
    }
  });
}

export function checkConfidence(confidence: number): number {
  if (!(confidence >= 0.5 && confidence < 1))
    throw new RangeError(`confidence is ${confidence}. Use a number from 0.5 up to 1, such as 0.95.`);
  return confidence;
}

/** The guarantee with its default filled in. */
export function checkGuarantee({ delta, confidence = 0.95 }: Partial<Guarantee>): Required<Guarantee> {
  if (!(typeof delta === 'number' && delta > 0 && delta < Infinity)) {
    throw new RangeError(
      `delta is ${delta}. Give the smallest difference that matters, as a positive number.`,
    );
  }
  return { delta, confidence: checkConfidence(confidence) };
}
