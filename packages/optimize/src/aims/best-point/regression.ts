// Least squares on the sites' own means. Far, high sites fit a polynomial badly, but still help to fix its directions.
import { type LeastSquares, leastSquares } from '@simkrig/linalg';
import { argMin, quantile, sumOf } from '@simkrig/stats';
import type { Site } from '../../runs/site.js';

export interface Regression extends LeastSquares {
  /** Less is better. It is the Bayesian information criterion, with the variance estimated without bias. */
  readonly score: number;
}

/** Heights are measured from this quantile of the means. The others are tried as knees. */
const [FLOOR, ...KNEES] = [0.1, 0.2, 0.5, 0.8, 1];
/** No site weighs more than so many usual ones, since even the best is somewhat off a polynomial. */
const MOST_WEIGHT = 4;

/** A site's error is its noise and a misfit that grows with its height, so its variance ∝ 1 / runs + (height / knee)². */
export function regressOnSites(
  terms: readonly (readonly number[])[],
  sites: readonly Site[],
): Regression | undefined {
  const floor = quantile(
    sites.map(({ mean }) => mean),
    FLOOR,
  );
  const heights = sites.map(({ mean }) => Math.max(0, mean - floor));
  const usualRuns = quantile(
    sites.map(({ count }) => count),
    0.5,
  );
  const fits = KNEES.flatMap((level) => {
    const knee = quantile(heights, level) || Infinity;
    const sds = sites.map(({ count }, i) =>
      Math.sqrt(Math.max(1 / MOST_WEIGHT, usualRuns / count) + (heights[i] / knee) ** 2),
    );
    const fit = leastSquares(
      terms.map((row, i) => row.map((term) => term / sds[i])),
      Float64Array.from(sites, ({ mean }, i) => (mean - floor) / sds[i]),
    );
    if (!fit) return [];
    const misfit = sites.length * Math.log(fit.variance) + 2 * sumOf(sds, Math.log);
    return { ...fit, score: misfit + fit.coefficients.length * (Math.log(sites.length) - 1) };
  });
  return fits[argMin(fits.map(({ score }) => score))];
}
