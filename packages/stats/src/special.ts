// The one place that touches jstat and @stdlib. jstat's samplers share a global seed and are never used.
import stdlibDigamma from '@stdlib/math-base-special-digamma';
import stdlibErfcinv from '@stdlib/math-base-special-erfcinv';
import stdlibErfcx from '@stdlib/math-base-special-erfcx';
import stdlibTrigamma from '@stdlib/math-base-special-trigamma';
// @ts-expect-error jstat ships no types.
import jstat from 'jstat';

type Unary = (x: number) => number;
type WithDegrees = (x: number, degrees: number) => number;

export const digamma: Unary = stdlibDigamma;
export const trigamma: Unary = stdlibTrigamma;
export const erfcinv: Unary = stdlibErfcinv;
export const erfcx: Unary = stdlibErfcx;
export const logGamma: Unary = (x) => jstat.gammaln(x);
export const chiSquareCdf: WithDegrees = (x, degrees) => jstat.chisquare.cdf(x, degrees);
export const betaCdf = (x: number, alpha: number, beta: number): number => jstat.beta.cdf(x, alpha, beta);
export const roughStudentQuantile: WithDegrees = (p, degrees) => jstat.studentt.inv(p, degrees);

/** log Σ exp(value), without overflow. */
export function logSumExp(values: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  if (!Number.isFinite(largest)) return largest;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.exp(values[i] - largest);
  return largest + Math.log(sum);
}
