// Which terms the kernel of a search has. Each must have runs that can tell it from the others.

import { additiveMatern, type Kernel, onAxes } from '@simkrig/kernels';
import { sumOf } from '@simkrig/stats';
import type { Context } from '../method.js';
import { type Box, slabsOf, weightedSum } from '../space/box.js';
import { type Output, sitesWith } from './outputs.js';
import { hasManyVariables } from './rows.js';
import { isSmallStudy } from './study-size.js';

/** With more sites than this many and so many for each variable, the Matérn term learns a bowl by itself. */
const [SITES_FOR_BOWL, SITES_EACH_FOR_BOWL] = [20, 8];
/** So many repeats put the noise's sd within a factor of two. */
const REPEATS_FOR_NUGGET = 10;

export function needsQuadratic(context: Context): boolean {
  const { space, sites } = context;
  const numbers = space.dimension - space.categorical.length;
  return (
    numbers > 1 &&
    sites.length <= SITES_FOR_BOWL + SITES_EACH_FOR_BOWL * numbers &&
    !hasManyVariables(context)
  );
}

/** The nugget may not grow past the slight size that its prior expects. */
function withoutNugget(kernel: Kernel): Kernel {
  return {
    ...kernel,
    parameters: (dimension) =>
      kernel
        .parameters(dimension)
        .map((own) => (own.name === 'logNugget' ? { ...own, upper: own.prior.mean } : own)),
  };
}

/** `exact` says that the output has no noise. */
export function kernelFor(output: Output, context: Context, exact: boolean): Kernel {
  const quadratic = needsQuadratic(context);
  // An answer on a limit is placed by slopes, and needs no term for the floor of a valley.
  const smooth = quadratic && isSmallStudy(context) && context.constraints.length === 0;
  const kernel = additiveMatern({ quadratic, smooth });
  // Only repeats tell a rough surface from noise. Were the scatter taken for roughness, the luckiest run would win.
  const repeats = sumOf(sitesWith(output, context), (site) => output.summaryAt(site).count - 1);
  return exact || repeats >= REPEATS_FOR_NUGGET ? kernel : withoutNugget(kernel);
}

/** The kernel along the box's own axes. A model sees each number as its share of the way through the box. */
export function alongBox(kernel: Kernel, box: Box, { space }: Context): Kernel {
  const { low, high, tilt } = box;
  if (!tilt) return kernel;
  const numbers = [...low.keys()].filter((j) => !space.categorical.includes(j));
  const slabs = slabsOf(box).filter((_, j) => numbers.includes(j));
  return onAxes(
    kernel,
    slabs.map((slab) => numbers.map((j) => (slab.weights[j] * (high[j] - low[j])) / (slab.high - slab.low))),
    slabs.map((slab) => (weightedSum(slab.weights, low) - slab.low) / (slab.high - slab.low)),
  );
}
