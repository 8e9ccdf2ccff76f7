import { normalCdf } from '@simkrig/stats';
import { checkConfidence, checkGuarantee, checkSamples, type Guarantee, type Sample } from './sample.js';

const NODES = 128;
const constants = new Map<string, number>();

/** χ²/ν by the trapezoid rule in its logarithm, where the density is smooth and dies fast. */
function varianceRatios(degrees: number): { inverse: number; weight: number }[] {
  const from = -Math.max(10 * Math.sqrt(2 / degrees), 50 / degrees);
  const to = Math.log1p(9 * Math.sqrt(2 / degrees) + 50 / degrees);
  const logs = Array.from({ length: NODES }, (_, i) => from + ((to - from) * i) / (NODES - 1));
  const weights = logs.map((log) => Math.exp((degrees / 2) * (log - Math.expm1(log))));
  const total = weights.reduce((sum, weight) => sum + weight);
  return logs.map((log, i) => ({ inverse: Math.exp(-log), weight: weights[i] / total }));
}

/** Rinott's h, which solves E[ E[Φ(h / √(ν/X + ν/Y)) | Y]^(k-1) ] = confidence for independent χ² X and Y. */
export function rinottConstant(systems: number, confidence: number, degrees: number): number {
  checkConfidence(confidence);
  if (!(degrees >= 1)) throw new RangeError(`${degrees} degrees of freedom were given. Use at least 1.`);
  if (systems < 2) return 0;
  const key = [systems, confidence, degrees].join();
  const known = constants.get(key);
  if (known !== undefined) return known;
  const ratios = varianceRatios(degrees);
  const probability = (h: number): number =>
    ratios.reduce((outer, y) => {
      const beaten = ratios.reduce(
        (inner, x) => inner + x.weight * normalCdf(h / Math.sqrt(x.inverse + y.inverse)),
        0,
      );
      return outer + y.weight * beaten ** (systems - 1);
    }, 0);
  let [low, high] = [0, 4];
  while (high < 1e15 && probability(high) < confidence) [low, high] = [high, 2 * high];
  for (let halving = 0; halving < 22; halving++) {
    const middle = (low + high) / 2;
    if (probability(middle) < confidence) low = middle;
    else high = middle;
  }
  constants.set(key, high);
  return high;
}

/** Rinott (1978): the further runs that bring each system to (h s / δ)². Unequal samples use the smallest one's h. */
export function rinottRuns(samples: readonly Sample[], guarantee: Guarantee): number[] {
  checkSamples(samples, 2);
  const { delta, confidence } = checkGuarantee(guarantee);
  const smallest = samples.reduce((least, { count }) => Math.min(least, count), Infinity);
  const h = rinottConstant(samples.length, confidence, smallest - 1);
  return samples.map(({ count, variance }) =>
    Math.max(0, Math.ceil(((h * Math.sqrt(variance)) / delta) ** 2) - count),
  );
}
