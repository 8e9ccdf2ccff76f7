import type { Level, Settings } from '../data/settings.js';
import { compileExpression } from './evaluate.js';
import type { Expression } from './expression.js';

/** A function of the settings and of the expected values of some parts, whose posteriors are independent. */
export interface Formula {
  readonly parts: readonly string[];
  /** Each gives its name a value, which later ones can use. The last is the formula's. A function cannot be stored. */
  readonly steps: readonly {
    readonly name: string;
    readonly value: Expression | ((values: Settings) => number);
  }[];
}

/** The formula at one point, as a function of its parts' values. */
export type OfParts = (values: ArrayLike<number>) => number;

/** Gives the formula at any settings, as a function of its parts' values. */
export function compileFormula({ parts, steps }: Formula): (settings: Settings) => OfParts {
  const compiled = steps.map(({ value }) => (typeof value === 'function' ? value : compileExpression(value)));
  return (settings) => {
    const known: Record<string, Level> = { ...settings };
    return (values) => {
      for (let k = 0; k < parts.length; k++) known[parts[k]] = values[k];
      let last = Number.NaN;
      for (let s = 0; s < steps.length; s++) {
        last = Number(compiled[s](known));
        known[steps[s].name] = last;
      }
      return last;
    };
  };
}

/** How a function answers to independent normal errors: Σ slope × z + bend × z² / 2, in the sds z of each. */
export interface Expansion {
  readonly mean: number;
  readonly variance: number;
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
}

/** The outer nodes of the three-point Gauss-Hermite rule. */
const NODE = Math.sqrt(3);

/** `valueAt` gives a part's value at so many sds from its centre. The result is exact for a sum of parabolas. */
export function expand(
  ofParts: OfParts,
  count: number,
  valueAt: (part: number, sds: number) => number,
): Expansion {
  const values = new Float64Array(count).map((_, k) => valueAt(k, 0));
  const centre = ofParts(values);
  const [slopes, bends] = [new Float64Array(count), new Float64Array(count)];
  let [mean, variance] = [centre, 0];
  for (let k = 0; k < count; k++) {
    const own = values[k];
    values[k] = valueAt(k, NODE);
    const above = ofParts(values) - centre;
    values[k] = valueAt(k, -NODE);
    const below = ofParts(values) - centre;
    values[k] = own;
    // Where the formula ends on one side, as a root does, the other side speaks for both.
    const [up, down] = [Number.isFinite(above) ? above : -below, Number.isFinite(below) ? below : -above];
    slopes[k] = (up - down) / (2 * NODE);
    bends[k] = (up + down) / NODE ** 2;
    mean += bends[k] / 2;
    variance += slopes[k] ** 2 + bends[k] ** 2 / 2;
  }
  return { mean, variance, slopes, bends };
}

/** Adds one part's share to the covariance between two lists of points. `correlation` is that part's own, by position. */
export function addCovariance(
  total: Float64Array,
  [rows, columns]: readonly (readonly Expansion[])[],
  part: number,
  correlation: (i: number, j: number) => number,
): void {
  for (let i = 0, at = 0; i < rows.length; i++) {
    const [slope, bend] = [rows[i].slopes[part], rows[i].bends[part]];
    for (let j = 0; j < columns.length; j++, at++) {
      const own = correlation(i, j);
      total[at] += own * (slope * columns[j].slopes[part] + (own * bend * columns[j].bends[part]) / 2);
    }
  }
}
