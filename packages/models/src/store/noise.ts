import { type KernelJSON, kernelFromJSON } from '@simkrig/kernels';
import { toDense, toRows } from '@simkrig/linalg';
import { condition } from '../core/conditioning.js';
import { constantBasis } from '../data/trend.js';
import { noiseKernel } from '../estimation/choose-kernel.js';
import type { LossRate } from '../noise/losses/rate.js';
import { type NoiseSurface, uncertaintyOf } from '../noise/surface.js';
import { numbers } from './numbers.js';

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

export interface StoredLosses extends Omit<LossRate, 'fits'> {
  readonly x: number[][];
  readonly fits: readonly {
    weight: number;
    values: number[];
    variance: number;
    y: number[];
    noise: number[];
  }[];
}

export function writeLosses(losses: LossRate): StoredLosses {
  const fits = losses.fits.map(({ weight, fit: { process, data } }) => ({
    weight,
    values: [...process.values],
    variance: process.variance,
    y: [...data.y],
    noise: [...data.noise],
  }));
  return { ...losses, x: toRows(losses.fits[0].fit.data.x), fits };
}

export function readLosses({ x, fits: stored, ...losses }: StoredLosses): LossRate {
  numbers([losses.count, losses.average, losses.dispersion, losses.side, ...x.flat()]);
  const inputs = { x: toDense(x), basis: constantBasis(x.length) };
  const fits = stored.map(({ weight, values, variance, y, noise }) => {
    const process = { kernel: noiseKernel(losses.scaling), values: numbers(values), variance };
    return {
      weight,
      fit: condition(process, { ...inputs, y: numbers(y, x.length), noise: numbers(noise, x.length) }),
    };
  });
  return { ...losses, fits };
}
