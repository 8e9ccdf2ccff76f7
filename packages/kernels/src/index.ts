export { onColumns, product, sum } from './combine.js';
export { type KernelReaders, kernelFromJSON } from './from-json.js';
export { hypersphere } from './hypersphere.js';
export { defaultValues, type Kernel, type KernelJSON, type Parameter } from './kernel.js';
export { exchangeable, levelScales, multiplicative, sameLevel } from './levels.js';
export { KERNEL_NAMES, type KernelName, namedKernel } from './named.js';
export { powerExponential } from './power-exponential.js';
export { exponential, gaussian, matern32, matern52, type StationaryOptions } from './stationary.js';
export { AVERAGE_DISTRIBUTION, wasserstein } from './wasserstein.js';
