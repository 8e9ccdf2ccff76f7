import { type KernelJSON, kernelFromJSON } from '@simkrig/kernels';
import { toDense, toRows } from '@simkrig/linalg';
import { numbers } from '../stored-numbers.js';
import { type NoiseSurface, uncertaintyOf } from './surface.js';
import type { Tails } from './tails.js';

export interface StoredSurface {
  readonly level: number;
  readonly shape?: { kernel: KernelJSON; values: number[]; centres: number[][]; weights: number[] };
  readonly uncertainty?: { variance: number; noise: number[] };
  readonly floor?: number;
}

export function writeSurface({ level, shape, uncertainty, floor }: NoiseSurface): StoredSurface {
  return {
    level,
    shape: shape && {
      kernel: shape.kernel.toJSON(),
      values: [...shape.values],
      centres: toRows(shape.centres),
      weights: [...shape.weights],
    },
    ...(uncertainty && {
      uncertainty: { variance: uncertainty.process.variance, noise: [...uncertainty.data.noise] },
    }),
    ...(floor && { floor }),
  };
}

export function readSurface({ level, shape: stored, uncertainty, floor = 0 }: StoredSurface): NoiseSurface {
  numbers([level, floor]);
  if (!stored) return { level };
  const { kernel, values, centres, weights } = stored;
  const shape = {
    kernel: kernelFromJSON(kernel),
    values: numbers(values),
    centres: toDense(centres),
    weights: numbers(weights, centres.length),
  };
  if (!uncertainty) return { level, shape };
  const [variance] = numbers([uncertainty.variance]);
  return {
    level,
    shape,
    floor,
    uncertainty: uncertaintyOf(shape, variance, numbers(uncertainty.noise, centres.length)),
  };
}

/** Normal tails are left out. */
export function writeTails(fitted: (() => Tails) | undefined): { tails?: Tails } {
  const tails = fitted?.();
  return tails && tails.length > 1 ? { tails } : {};
}

export function readTails({ tails }: { readonly tails?: Tails }): (() => Tails) | undefined {
  if (!tails) return undefined;
  numbers([tails[0].weight, ...tails.flatMap(({ weight, mean, sd }) => [weight, mean, sd])]);
  return () => tails;
}
