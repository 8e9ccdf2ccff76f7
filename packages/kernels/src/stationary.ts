import {
  contractStationary,
  type DenseMatrix,
  fillStationary,
  type StationaryShape,
  zeros,
} from '@simkrig/linalg';
import { type Kernel, lengthscaleParameters, type Parameter, range, unitDiagonal } from './kernel.js';
import { warp, warpSensitivity } from './warp.js';

export interface StationaryOptions {
  /** `product` (the default) multiplies one kernel per input; `radial` takes one of the scaled Euclidean distance. */
  readonly form?: 'product' | 'radial';
  /** Lets each input be stretched at one end, by (e^{cu} - 1) / (e^c - 1), under a prior centred on c = 0. */
  readonly warp?: boolean;
}

/** exp(-h² / 2), with h = |x - x'| / lengthscale. Its two forms are the same. */
export function gaussian(options: StationaryOptions = {}): Kernel {
  return stationary('gaussian', { linear: 0, quadratic: 0, rate: Math.SQRT1_2, typical: 0.25 }, options);
}

/** (1 + √5 h + 5 h² / 3) exp(-√5 h), with h = |x - x'| / lengthscale. */
export function matern52(options: StationaryOptions = {}): Kernel {
  return stationary('matern52', { linear: 1, quadratic: 1 / 3, rate: Math.sqrt(5), typical: 0.4 }, options);
}

/** (1 + √3 h) exp(-√3 h), with h = |x - x'| / lengthscale. */
export function matern32(options: StationaryOptions = {}): Kernel {
  return stationary('matern32', { linear: 1, quadratic: 0, rate: Math.sqrt(3), typical: 0.5 }, options);
}

/** Matérn 1/2: exp(-h), with h = |x - x'| / lengthscale. */
export function exponential(options: StationaryOptions = {}): Kernel {
  return stationary('exponential', { linear: 0, quadratic: 0, rate: 1, typical: 1 }, options);
}

interface Family {
  readonly linear: number;
  readonly quadratic: number;
  /** Turns h into the argument of the SIMD routine. */
  readonly rate: number;
  readonly typical: number;
}

function stationary(type: string, family: Family, options: StationaryOptions): Kernel {
  const { form = 'product', warp: warped = false } = options;
  if (form !== 'product' && form !== 'radial')
    throw new RangeError(`form is "${form}". Use "product" or "radial".`);
  const shape: StationaryShape = { ...family, form: type === 'gaussian' ? 'squared' : form };

  function scale(values: Float64Array, { rows, columns, data }: DenseMatrix): DenseMatrix {
    const out = zeros(rows, columns);
    for (let d = 0; d < columns; d++) {
      const factor = family.rate * Math.exp(-values[d]);
      for (let at = d; at < data.length; at += columns) {
        out.data[at] = factor * (warped ? warp(data[at], values[columns + d]) : data[at]);
      }
    }
    return out;
  }

  return {
    parameters: (dimension) => [
      ...lengthscaleParameters(dimension, family.typical),
      ...(warped ? range(dimension).map((column) => warpParameter(column, dimension)) : []),
    ],
    fill(values, a, b, out) {
      const scaled = scale(values, a);
      return fillStationary(shape, scaled, a === b ? scaled : scale(values, b), out);
    },
    diagonal: unitDiagonal,
    // Every parameter acts through the scaled coordinates, so one pass over the pairs serves them all.
    contract(values, points, weights) {
      const { columns, data } = points;
      const scaled = scale(values, points);
      const slopes = contractStationary(shape, scaled, weights).data;
      const gradient = new Float64Array(values.length);
      for (let d = 0; d < columns; d++) {
        const factor = family.rate * Math.exp(-values[d]);
        for (let at = d; at < data.length; at += columns) {
          gradient[d] -= slopes[at] * (scaled.data[at] - scaled.data[d]);
          if (warped)
            gradient[columns + d] += slopes[at] * factor * warpSensitivity(data[at], values[columns + d]);
        }
      }
      return gradient;
    },
    toJSON: () => ({ type, form, warp: warped }),
  };
}

/** The prior narrows with more inputs, each of which is another chance to bend the surface to fit noise. */
function warpParameter(column: number, dimension: number): Parameter {
  return { name: 'warp', column, lower: -10, upper: 10, prior: { mean: 0, sd: Math.max(1, 3 / dimension) } };
}
