import { erfcinv, erfcx } from './special.js';

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function logNormalPdf(z: number): number {
  return -0.5 * z * z - LOG_ROOT_TWO_PI;
}

export function normalPdf(z: number): number {
  return Math.exp(logNormalPdf(z));
}

/** Mills' ratio Φ(-z) / φ(z). */
export function millsRatio(z: number): number {
  return Math.sqrt(Math.PI / 2) * erfcx(z * Math.SQRT1_2);
}

/** Φ(z), with full relative accuracy in the lower tail. */
export function normalCdf(z: number): number {
  const tail = normalPdf(z) * millsRatio(Math.abs(z));
  return z < 0 ? tail : 1 - tail;
}

/** log Φ(z), finite long after Φ underflows. */
export function logNormalCdf(z: number): number {
  return z < 0 ? logNormalPdf(z) + Math.log(millsRatio(-z)) : Math.log1p(-normalCdf(-z));
}

export function normalQuantile(probability: number): number {
  checkProbability(probability);
  return 0 - Math.SQRT2 * erfcinv(2 * probability);
}

export function checkProbability(probability: number): void {
  if (!(probability >= 0 && probability <= 1)) {
    throw new RangeError(`A probability of ${probability} was given. Use one from 0 to 1.`);
  }
}
