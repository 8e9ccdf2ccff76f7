// All at 95%.

import { Moments, skewedReach, studentQuantile, sumOf } from '@simkrig/stats';
import type { Candidate } from '@simkrig/study/internal';
import type { Assessment } from '../method.js';

export function symmetricInterval(mean: number, sd: number, degrees: number = Infinity): [number, number] {
  const reach = studentQuantile(0.975, degrees) * Math.sqrt(1 - 2 / degrees) * sd;
  return [mean - reach, mean + reach];
}

export function intervalOf(belief: Omit<Assessment, keyof Candidate>): readonly [number, number] {
  return belief.interval ?? symmetricInterval(belief.mean, belief.sd, belief.degreesOfFreedom);
}

/** In the user's sign. */
export function turned(
  belief: Omit<Assessment, keyof Candidate>,
  sign: number,
): { mean: number; interval: [number, number] } {
  const [low, high] = intervalOf(belief);
  return { mean: sign * belief.mean + 0, interval: sign > 0 ? [low + 0, high + 0] : [0 - high, 0 - low] };
}

/** For the mean of at least two values. It is longer on the side of their long tail. */
export function sampleInterval(values: readonly number[], error?: number): [number, number] {
  const { count, mean, variance, standardError } = Moments.of(values);
  const cubes = sumOf(values, (value) => ((value - mean) / Math.sqrt(variance)) ** 3) || 0;
  const [below, above] = skewedReach(studentQuantile(0.975, count - 1), cubes / count ** 1.5);
  return [mean + below * (error ?? standardError), mean + above * (error ?? standardError)];
}
