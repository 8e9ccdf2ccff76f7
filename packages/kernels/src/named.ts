import type { Kernel } from './kernel.js';
import { exponential, gaussian, matern32, matern52 } from './stationary.js';

export type KernelName = 'gaussian' | 'matern52' | 'matern32' | 'exponential';

const NAMED: Record<KernelName, () => Kernel> = { gaussian, matern52, matern32, exponential };

export const KERNEL_NAMES: readonly KernelName[] = Object.keys(NAMED) as KernelName[];

/** The product form, with no warp. */
export function namedKernel(name: KernelName): Kernel {
  if (!KERNEL_NAMES.includes(name))
    throw new RangeError(`kernel is "${name}". Use one of: ${KERNEL_NAMES.join(', ')}.`);
  return NAMED[name]();
}
