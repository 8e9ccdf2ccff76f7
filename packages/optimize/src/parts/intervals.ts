// All at 95%.
import { Moments, studentQuantile } from '@simkrig/stats';
import type { Assessment } from '../method.js';

export function symmetricInterval(mean: number, sd: number, degrees: number = Infinity): [number, number] {
  const reach = studentQuantile(0.975, degrees) * Math.sqrt(1 - 2 / degrees) * sd;
  return [mean - reach, mean + reach];
}

export function intervalOf({ mean, sd, degreesOfFreedom, interval }: Assessment): readonly [number, number] {
  return interval ?? symmetricInterval(mean, sd, degreesOfFreedom);
}

/** In standard errors. The skewness of an estimate lengthens its interval on the side of the long tail (Johnson 1978). */
export function skewedReach(z: number, skewness: number): [number, number] {
  const lean = ((2 * z * z + 1) / 6) * Math.max(-1, Math.min(1, skewness));
  return [-z + Math.min(0, lean), z + Math.max(0, lean)];
}

/** For the mean of at least two values. */
export function sampleInterval(values: readonly number[], error?: number): [number, number] {
  const { count, mean, variance, standardError } = Moments.of(values);
  const cubes = values.reduce((sum, value) => sum + ((value - mean) / Math.sqrt(variance)) ** 3, 0) || 0;
  const [below, above] = skewedReach(studentQuantile(0.975, count - 1), cubes / count ** 1.5);
  return [mean + below * (error ?? standardError), mean + above * (error ?? standardError)];
}
