import { checkProbability, logNormalCdf, logNormalPdf, normalQuantile } from './normal.js';
import { logGamma, roughStudentQuantile } from './special.js';

/** Beyond this, rounding in log Γ exceeds the difference from the normal. */
const NORMAL_DEGREES = 1e8;

function isNormal(degrees: number): boolean {
  if (!(degrees > 0))
    throw new RangeError(`${degrees} degrees of freedom were given. Use a positive number.`);
  return degrees > NORMAL_DEGREES;
}

export function logStudentPdf(t: number, degrees: number): number {
  if (isNormal(degrees)) return logNormalPdf(t);
  const constant = logGamma((degrees + 1) / 2) - logGamma(degrees / 2) - 0.5 * Math.log(Math.PI * degrees);
  return constant - ((degrees + 1) / 2) * Math.log1p((t * t) / degrees);
}

/** The continued fraction of the incomplete beta function (DLMF 8.17.22). jstat's stops at 7 digits. */
function betaFraction(x: number, a: number, b: number): number {
  let value = 1;
  let forward = 1;
  let backward = 0;
  for (let step = 1; step < 20000; step++) {
    const m = step >> 1;
    const numerator = step & 1 ? -(a + m) * (a + b + m) : m * (b - m);
    const term = (numerator * x) / ((a + step - 1) * (a + step));
    backward = 1 / (1 + term * backward || 1e-300);
    forward = 1 + term / forward || 1e-300;
    value *= forward * backward;
    if (step & 1 && Math.abs(forward * backward - 1) < 1e-15) break;
  }
  return 1 / value;
}

/** log P(T <= t), finite long after the probability underflows. */
export function logStudentCdf(t: number, degrees: number): number {
  if (isNormal(degrees) || !Number.isFinite(t)) return logNormalCdf(t);
  if (t > 0) return Math.log1p(-studentCdf(-t, degrees));
  const logDensity = logStudentPdf(t, degrees);
  const total = degrees + t * t;
  if (t * t * (degrees + 2) > 3 * degrees) {
    return logDensity + Math.log((-t / degrees) * betaFraction(degrees / total, degrees / 2, 0.5));
  }
  return Math.log(0.5 + t * Math.exp(logDensity) * betaFraction((t * t) / total, 0.5, degrees / 2));
}

export function studentCdf(t: number, degrees: number): number {
  return Math.exp(logStudentCdf(t, degrees));
}

/** Infinite degrees of freedom give the normal quantile. */
export function studentQuantile(probability: number, degrees: number): number {
  checkProbability(probability);
  if (isNormal(degrees) || probability === 0 || probability === 1) return normalQuantile(probability);
  if (probability === 0.5) return 0;
  if (probability > 0.5) return -studentQuantile(1 - probability, degrees);
  const rough = roughStudentQuantile(probability, degrees);
  let t = Number.isFinite(rough) && rough < 0 ? rough : normalQuantile(probability);
  // Newton's method in log probability against log |t|, where the tail is a straight line.
  for (let step = 0; step < 100; step++) {
    const logTail = logStudentCdf(t, degrees);
    const change = ((logTail - Math.log(probability)) * Math.exp(logTail - logStudentPdf(t, degrees))) / -t;
    t *= Math.exp(Math.min(change, 5));
    if (Math.abs(change) < 1e-12) break;
  }
  return t;
}

/**
 * The ends of an interval of ±z standard errors.
 * The skewness of an estimate lengthens its interval on the side of the long tail (Johnson 1978).
 */
export function skewedReach(z: number, skewness: number): [number, number] {
  const lean = ((2 * z * z + 1) / 6) * Math.max(-1, Math.min(1, skewness));
  return [-z + Math.min(0, lean), z + Math.max(0, lean)];
}
