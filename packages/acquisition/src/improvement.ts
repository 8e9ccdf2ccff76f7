import { logNormalPdf, logStudentCdf, logStudentPdf, millsRatio } from '@simkrig/stats';
import { type Marginals, type Noise, noiseOf, scoreEach } from './posterior.js';

/** log E[(z - Z)⁺] = log(z Φ(z) + φ(z)) for a standard normal Z. */
export function logNormalGain(z: number): number {
  if (z > 0) return Math.log(z + Math.exp(logNormalGain(-z)));
  if (z > -100) return logNormalPdf(z) + Math.log1p(z * millsRatio(-z));
  // Here the difference above cancels, and its series is exact to rounding.
  const inverse = 1 / (z * z);
  return logNormalPdf(z) + Math.log(inverse * (1 - 3 * inverse * (1 - 5 * inverse * (1 - 7 * inverse))));
}

/** log(z T(z) + (ν + z²) t(z) / (ν - 1)), the same for a standard Student t. */
function logStudentGain(z: number, degrees: number): number {
  if (z > 0) return Math.log(z + Math.exp(logStudentGain(-z, degrees)));
  if (z < -1e150) return -Infinity;
  const logDensity = logStudentPdf(z, degrees);
  const leading = (degrees + z * z) / (degrees - 1);
  const rest = leading + z * Math.exp(logStudentCdf(z, degrees) - logDensity);
  // The difference tends to leading / ν from above, which bounds what rounding can do to it.
  return logDensity + Math.log(Math.max(rest, leading / degrees));
}

/** log E[(gap - error)⁺] for an error of this variance. */
export function logImprovement(gap: number, variance: number, degrees: number = Infinity): number {
  if (Number.isNaN(gap)) throw new RangeError('The threshold is NaN. Give the value to improve on.');
  if (!(degrees > 2))
    throw new RangeError(`degreesOfFreedom is ${degrees}. A finite variance needs more than 2.`);
  if (variance === 0) return Math.log(Math.max(0, gap));
  const scale = Math.sqrt(variance * (1 - 2 / degrees));
  return (
    Math.log(scale) + (degrees > 1e6 ? logNormalGain(gap / scale) : logStudentGain(gap / scale, degrees))
  );
}

/** log EI: the expected amount by which each point falls below `threshold`. With degrees of freedom, Student-t EI. */
export function logExpectedImprovement(marginals: Marginals, threshold: number): Float64Array {
  return scoreEach(marginals, (mean, variance) =>
    logImprovement(threshold - mean, variance, marginals.degreesOfFreedom),
  );
}

/** log AEI (Huang et al. 2006): EI times 1 - √(noise / (variance + noise)). */
export function logAugmentedImprovement(marginals: Marginals, threshold: number, noise: Noise): Float64Array {
  return scoreEach(marginals, (mean, variance, i) => {
    const added = noiseOf(noise, i);
    const total = variance + added;
    const logDiscount = added === 0 ? 0 : Math.log(variance / total) - Math.log1p(Math.sqrt(added / total));
    return logImprovement(threshold - mean, variance, marginals.degreesOfFreedom) + logDiscount;
  });
}

/** log MEI (Quan et al. 2013): EI with the mean of the noisy model and the variance of a noise-free one. */
export function logModifiedImprovement(
  noisy: Marginals,
  noiseFree: Marginals,
  threshold: number,
): Float64Array {
  return logExpectedImprovement(
    { mean: noisy.mean, variance: noiseFree.variance, degreesOfFreedom: noisy.degreesOfFreedom },
    threshold,
  );
}
