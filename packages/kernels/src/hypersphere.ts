import { type DenseMatrix, dot, multiply, multiplyTransposed, rowOf, toDense } from '@simkrig/linalg';
import { type Kernel, range } from './kernel.js';
import { tableKernel } from './level-table.js';

const EDGE = 1e-3;

/** The unit vector with these spherical angles, or its derivative by the angle at `differentiated`. */
function direction(angles: Float64Array, size: number, differentiated: number = -1): Float64Array {
  const vector = new Float64Array(size);
  let sines = 1;
  angles.forEach((angle, s) => {
    // A quarter turn differentiates both sine and cosine.
    const turned = s === differentiated ? angle + Math.PI / 2 : angle;
    if (s >= differentiated) vector[s] = sines * Math.cos(turned);
    sines *= Math.sin(turned);
  });
  vector[angles.length] = sines;
  return vector;
}

function anglesOf(values: Float64Array, row: number): Float64Array {
  return values.subarray((row * (row - 1)) / 2, (row * (row + 1)) / 2);
}

/**
 * UC (Zhou et al. 2011): any correlation matrix, negative entries included, as L Lᵀ with each row of L on
 * the unit sphere. Several counts give the general form, over all combinations of those factors' levels;
 * the product form is a `product` of one of these per factor.
 */
export function hypersphere(...levels: number[]): Kernel {
  return tableKernel(levels, { type: 'hypersphere', levels }, (size) => {
    const root = (values: Float64Array): DenseMatrix =>
      toDense(range(size).map((r) => direction(anglesOf(values, r), size)));
    // The prior is centred on the angles at which every correlation is 1/2.
    const angle = (s: number): number => Math.acos(1 / (s + 2));
    return {
      parameters: range(size).flatMap((r) =>
        range(r).map((s) => ({
          name: 'angle',
          lower: EDGE,
          upper: Math.PI - EDGE,
          prior: { mean: angle(s), sd: 1 },
        })),
      ),
      table(values) {
        const lower = root(values);
        return multiplyTransposed(lower, lower).data;
      },
      contract(values, totals) {
        const pulls = multiply({ rows: size, columns: size, data: totals }, root(values));
        return Float64Array.from(
          range(size).flatMap((r) =>
            range(r).map((s) => 2 * dot(rowOf(pulls, r), direction(anglesOf(values, r), size, s))),
          ),
        );
      },
    };
  });
}
