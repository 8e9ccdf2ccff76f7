import { contractStationary, type DenseMatrix, dot, multiply, scaleAndAdd } from '@simkrig/linalg';
import { blocksBetween, coincidences, GAUSSIAN, MATERN } from './blocks.js';
import type { Features } from './features.js';
import { logWarpSensitivity } from './log-warp.js';
import { DEGREE, mainEffectSlopes } from './main-effects.js';
import { contractQuadratics } from './quadratic-terms.js';
import { scratch } from './scratch.js';
import type { Term } from './terms.js';

const roomForSlopes = scratch();

/** Of the two stationary terms in their shares: by each coordinate as the Matérn term sees it, and by `logSmoothRate`. */
function stationarySlopes(
  { terms, forMatern, forGaussian }: Features,
  weights: DenseMatrix,
): { byScaled: Float64Array; byRate: number } {
  const { shares, gaussianRate } = terms;
  const byScaled = contractStationary(MATERN, forMatern, weights).data;
  const ofGaussian = forGaussian ? contractStationary(GAUSSIAN, forGaussian, weights).data : byScaled;
  scaleAndAdd(byScaled, shares.matern, ofGaussian, shares.gaussian * gaussianRate);
  return { byScaled, byRate: forGaussian ? shares.gaussian * dot(ofGaussian, forGaussian.data) : 0 };
}

/** For each parameter, the derivative of Σ weights[i][j] k(x[i], x[j]). */
export function gradientOf(values: Float64Array, features: Features, weights: DenseMatrix): Float64Array {
  const { terms, points, warped, forMatern, effects, quadratics } = features;
  const { shares, rates, curvatures, growths, byInput, byDegree, sizes } = terms;
  const { rows, columns, data } = points;
  const blocks = blocksBetween(features, features);
  const { byScaled, byRate } = stationarySlopes(features, weights);
  const pulled = multiply(weights, effects).data;
  const slopes = mainEffectSlopes(warped, sizes, roomForSlopes(rows, sizes.length)).data;
  const quadratic =
    quadratics && blocks.linear && contractQuadratics(warped, terms, quadratics, blocks.linear, weights);
  const gradient = new Float64Array(values.length);
  // Each polynomial's part of Σ weights × the main effects' kernel.
  const parts = sizes.map(() => 0);
  for (let column = 0; column < columns; column++) {
    for (let at = column; at < data.length; at += columns) {
      let byWarped = byScaled[at] * rates[column] + (quadratic?.byCoordinate[at] ?? 0);
      for (let degree = 0; degree < DEGREE; degree++) {
        parts[DEGREE * column + degree] += pulled[DEGREE * at + degree] * effects.data[DEGREE * at + degree];
        byWarped += 2 * shares.effects * pulled[DEGREE * at + degree] * slopes[DEGREE * at + degree];
      }
      gradient[column] -= byScaled[at] * (forMatern.data[at] - forMatern.data[column]);
      gradient[columns + column] +=
        byWarped * logWarpSensitivity(data[at], warped.data[at], curvatures[column], growths[column]);
    }
    gradient[columns + column] *= Math.cosh(values[columns + column]);
  }

  const totals: Record<Term, number> = {
    matern: dot(blocks.matern.data, weights.data),
    effects: parts.reduce((sum, part) => sum + part, 0),
    nugget: coincidences(blocks, points, points).reduce((sum, at) => sum + weights.data[at], 0),
    bowl: quadratic?.bowl ?? 0,
    pairs: quadratic?.pairs ?? 0,
    gaussian: blocks.gaussian ? dot(blocks.gaussian.data, weights.data) : 0,
  };
  const whole = (Object.keys(totals) as Term[]).reduce((sum, term) => sum + shares[term] * totals[term], 0);
  const byLogShare = (term: Term): number => shares[term] * (totals[term] - whole);
  let byDecay = 0;
  parts.forEach((part, f) => {
    const [column, degree] = [Math.floor(f / DEGREE), f % DEGREE];
    const excess = shares.effects * (part - totals.effects * byInput[column] * byDegree[degree]);
    gradient[column] -= 2 * excess;
    byDecay += degree * excess;
  });
  const ofAllInputs = quadratic?.byLogShare.reduce((sum, slope) => sum + slope, 0) ?? 0;
  for (const [column, slope] of quadratic?.byLogShare.entries() ?? [])
    gradient[column] -= 2 * (slope - byInput[column] * ofAllInputs);
  const others = [
    byLogShare('effects') + byLogShare('bowl'),
    byLogShare('nugget'),
    byDecay,
    ...(terms.quadratic ? [byLogShare('pairs')] : []),
    ...(terms.smooth ? [byLogShare('gaussian'), byRate] : []),
  ];
  gradient.set(others, 2 * columns);
  return gradient;
}
