// The kernel of a search. Every term is always there, under a prior that lets the runs switch it off.

import { additiveMatern, type Kernel, onAxes } from '@simkrig/kernels';
import { sumOf } from '@simkrig/stats';
import { type Box, slabsOf, weightedSum } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { type Output, sitesWith } from './outputs.js';

/** So many repeats put the noise's sd within a factor of two. */
const REPEATS_FOR_NUGGET = 10;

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
  const kernel = additiveMatern({ quadratic: true });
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
