import { multiplyTransposed, rowSquares, scaleAndAdd } from '@simkrig/linalg';
import type { Kernel } from '../kernel.js';
import { blocksBetween, coincidences } from './blocks.js';
import { FeatureSlot } from './features.js';
import { gradientOf } from './gradient.js';
import { addQuadratics } from './quadratic-terms.js';
import { type AdditiveMaternOptions, parametersOf } from './terms.js';

const [leftSlot, rightSlot] = [new FeatureSlot(), new FeatureSlot()];

/**
 * Matérn 5/2, plus a polynomial in each input alone, plus a nugget, in shares that are estimated. Each input is
 * first warped, as far as a logarithm. An input's polynomial has a variance in proportion to 1 / lengthscale².
 */
export function additiveMatern({ quadratic = false, smooth = false }: AdditiveMaternOptions = {}): Kernel {
  const options = { quadratic, smooth };
  return {
    parameters: (dimension) => parametersOf(dimension, options),
    fill(values, a, b, out) {
      const left = leftSlot.of(values, a, options);
      const right = a === b ? left : rightSlot.of(values, b, options, left.terms);
      const { shares } = left.terms;
      const blocks = blocksBetween(left, right);
      const result = multiplyTransposed(left.effects, right.effects, out);
      scaleAndAdd(result.data, shares.effects, blocks.matern.data, shares.matern);
      for (const at of coincidences(blocks, a, b)) result.data[at] += shares.nugget;
      if (blocks.gaussian) scaleAndAdd(result.data, 1, blocks.gaussian.data, shares.gaussian);
      if (blocks.linear && left.quadratics && right.quadratics)
        addQuadratics(result.data, left.quadratics.bowl, right.quadratics.bowl, blocks.linear.data, shares);
      return result;
    },
    diagonal(values, points) {
      const { terms, effects, quadratics } = leftSlot.of(values, points, options);
      const { shares } = terms;
      const out = rowSquares(effects);
      for (let i = 0; i < out.length; i++)
        out[i] = shares.matern + shares.effects * out[i] + shares.nugget + shares.gaussian;
      if (!quadratics) return out;
      const linear = rowSquares(quadratics.linear);
      for (let i = 0; i < out.length; i++)
        out[i] += shares.bowl * quadratics.bowl[i] ** 2 + shares.pairs * linear[i] ** 2;
      return out;
    },
    contract: (values, points, weights) => gradientOf(values, leftSlot.of(values, points, options), weights),
    toJSON: () => ({ type: 'additiveMatern', ...(quadratic && { quadratic }), ...(smooth && { smooth }) }),
  };
}
