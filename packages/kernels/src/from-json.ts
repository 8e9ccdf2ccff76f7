import type { Distribution } from '@simkrig/stats';
import { additiveMatern } from './additive/additive-matern.js';
import { onColumns, product, sum } from './combine.js';
import { type Effect, effects } from './effects.js';
import { hypersphere } from './hypersphere.js';
import type { Kernel, KernelJSON } from './kernel.js';
import { exchangeable, levelScales, multiplicative, sameLevel } from './levels.js';
import { multiFidelity } from './multi-fidelity.js';
import { onAxes } from './on-axes.js';
import { powerExponential } from './power-exponential.js';
import { exponential, gaussian, matern32, matern52, type StationaryOptions } from './stationary.js';
import { wasserstein } from './wasserstein.js';

/** Rebuilds kernels of your own, by their `type`. */
export type KernelReaders = Readonly<Record<string, (json: KernelJSON) => Kernel>>;

/** The inverse of `kernel.toJSON()`. */
export function kernelFromJSON(json: KernelJSON, own: KernelReaders = {}): Kernel {
  const read = (part: unknown): Kernel => kernelFromJSON(part as KernelJSON, own);
  const options = json as StationaryOptions;
  const levels = json.levels as number;
  const readers: KernelReaders = {
    gaussian: () => gaussian(options),
    matern52: () => matern52(options),
    matern32: () => matern32(options),
    exponential: () => exponential(options),
    additiveMatern: () =>
      additiveMatern({ quadratic: json.quadratic === true, smooth: json.smooth === true }),
    powerExponential: () => powerExponential({ power: json.power as number | undefined }),
    exchangeable: () => exchangeable(levels),
    multiplicative: () => multiplicative(levels),
    levelScales: () => levelScales(levels),
    sameLevel: () => sameLevel(levels),
    multiFidelity: () => multiFidelity(read(json.kernel), json.distances as number[]),
    effects: () => effects(json.effects as Effect[]),
    hypersphere: () => hypersphere(...(json.levels as number[])),
    wasserstein: () => wasserstein(json.distributions as Distribution[]),
    onColumns: () => onColumns(read(json.kernel), json.columns as number[]),
    onAxes: () => onAxes(read(json.kernel), json.axes as number[][], json.offsets as number[]),
    product: () => product(...(json.kernels as unknown[]).map(read)),
    sum: () => sum(...(json.kernels as unknown[]).map(read)),
    ...own,
  };
  if (!Object.hasOwn(readers, json.type)) {
    throw new RangeError(
      `The kernel type "${json.type}" is unknown. Pass a reader for it, or use a newer simkrig.`,
    );
  }
  return readers[json.type](json);
}
