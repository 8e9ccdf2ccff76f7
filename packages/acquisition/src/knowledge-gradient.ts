import { argMin, logSumExp } from '@simkrig/stats';
import { logNormalGain } from './improvement.js';
import { type Noise, noiseOf, type Posterior, scoreEach } from './posterior.js';

/** A corner of the envelope this many log units below the largest cannot show in the sum. */
const NEGLIGIBLE = 40;

let rivals = new Int32Array(0);

/**
 * log(min a - E[min (a + b Z)]) for a standard normal Z, exactly (Frazier et al. 2009). It walks the lower
 * envelope of the lines outward from Z = 0, which needs no sort and stops where the tail stops mattering.
 */
export function logExpectedDrop(intercepts: ArrayLike<number>, slopes: ArrayLike<number>): number {
  const size = intercepts.length;
  if (rivals.length < size) rivals = new Int32Array(2 * size);
  const lowest = argMin(intercepts);
  const terms: number[] = [];
  let largest = -Infinity;
  for (let side = -1; side <= 1; side += 2) {
    for (let j = 0; j < size; j++) rivals[j] = j;
    for (let current = lowest, count = size; count > 0; ) {
      let next = -1;
      let nextRise = 1;
      let nextFall = 0;
      let kept = 0;
      for (let r = 0; r < count; r++) {
        const j = rivals[r];
        const fall = side * (slopes[current] - slopes[j]);
        if (!(fall > 0)) continue;
        rivals[kept++] = j;
        const rise = intercepts[j] - intercepts[current];
        if (rise * nextFall < nextRise * fall) [next, nextRise, nextFall] = [j, rise, fall];
      }
      if (next < 0) break;
      const logGain = logNormalGain(-Math.abs(nextRise / nextFall));
      terms.push(Math.log(nextFall) + logGain);
      largest = Math.max(largest, terms[terms.length - 1]);
      if (logGain + Math.log(Math.abs(slopes[current]) + Math.abs(slopes[next])) < largest - NEGLIGIBLE)
        break;
      current = next;
      count = kept;
    }
  }
  return logSumExp(terms);
}

/**
 * log CKG: the expected fall of the lowest posterior mean, among the visited points and the candidate,
 * from one more batch at each candidate.
 */
export function logKnowledgeGradient<Points>(
  posterior: Posterior<Points>,
  visited: Points,
  candidates: Points,
  noise: Noise,
): Float64Array {
  const known = posterior.predict(visited).mean;
  const size = known.length;
  const { data } = posterior.covariance(candidates, visited);
  const intercepts = Float64Array.from([...Array.from(known), 0]);
  const slopes = new Float64Array(size + 1);
  return scoreEach(posterior.predict(candidates), (mean, variance, i) => {
    if (variance === 0) return -Infinity;
    const inverseSd = 1 / Math.sqrt(variance + noiseOf(noise, i));
    for (let j = 0; j < size; j++) slopes[j] = data[i * size + j] * inverseSd;
    intercepts[size] = mean;
    slopes[size] = variance * inverseSd;
    return logExpectedDrop(intercepts, slopes);
  });
}
