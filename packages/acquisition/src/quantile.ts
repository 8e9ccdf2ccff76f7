import { studentQuantile } from '@simkrig/stats';
import { logImprovement } from './improvement.js';
import { type Marginals, type Noise, noiseOf, scoreEach } from './posterior.js';

function unitQuantile(level: number, degrees: number = Infinity): number {
  if (!(level > 0 && level < 1))
    throw new RangeError(`The quantile level is ${level}. Use a number between 0 and 1.`);
  return studentQuantile(level, degrees) * Math.sqrt(1 - 2 / degrees);
}

/** mean + Φ⁻¹(level) sd. The minimum quantile criterion runs the point where this is lowest. */
export function quantiles(marginals: Marginals, level: number): Float64Array {
  const z = unitQuantile(level, marginals.degreesOfFreedom);
  return scoreEach(marginals, (mean, variance) => mean + z * Math.sqrt(variance));
}

/** log EQI (Picheny et al. 2013): the expected amount by which a point's quantile, after a batch there, falls below `lowest`. */
export function logQuantileImprovement(
  marginals: Marginals,
  lowest: number,
  noise: Noise,
  level: number,
): Float64Array {
  const z = unitQuantile(level, marginals.degreesOfFreedom);
  return scoreEach(marginals, (mean, variance, i) => {
    const added = noiseOf(noise, i);
    const learned = variance === 0 ? 0 : variance / (variance + added);
    return logImprovement(
      lowest - mean - z * Math.sqrt(added * learned),
      variance * learned,
      marginals.degreesOfFreedom,
    );
  });
}
