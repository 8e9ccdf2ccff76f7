// Functions of one input that have mean 0 and variance 1 over its range, and are uncorrelated. A product of some of them
// is a term, and the square of a term's coefficient is the variance that it causes.

export interface Axis {
  /** Its functions are numbered from 1 to this. */
  readonly degrees: number;
  /** If not, they are contrasts between levels, and none is simpler than another. */
  readonly isOrdered: boolean;
  /** `position` is from 0 to 1, or the number of a level. */
  valueAt(degree: number, position: number): number;
}

export const HIGHEST_DEGREE = 8;

/**
 * Legendre's polynomials, or for so many equally likely steps those of Gram. With t from -1 to 1, both follow
 * bₖ₊₁ pₖ₊₁ = t pₖ - bₖ pₖ₋₁, where bₖ² = k² (N² - k²) / ((4k² - 1)(N - 1)²).
 */
export function orderedAxis(steps: number = Infinity): Axis {
  const degrees = Math.min(HIGHEST_DEGREE, steps - 1);
  const b = Array.from({ length: degrees + 1 }, (_, k) => {
    const forSteps = steps < Infinity ? (steps ** 2 - k ** 2) / (steps - 1) ** 2 : 1;
    return k === 0 ? 0 : Math.sqrt((forSteps * k ** 2) / (4 * k ** 2 - 1));
  });
  return {
    degrees,
    isOrdered: true,
    valueAt(degree, position) {
      // A polynomial would explode beyond the range, where only a straight line goes on.
      const t = degree === 1 ? 2 * position - 1 : Math.max(-1, Math.min(1, 2 * position - 1));
      let [before, value] = [0, 1];
      for (let k = 0; k < degree; k++) [before, value] = [value, (t * value - b[k] * before) / b[k + 1]];
      return value;
    },
  };
}

/** Helmert's contrasts: each level against those before it. */
export function levelAxis(levels: number): Axis {
  return {
    degrees: levels - 1,
    isOrdered: false,
    valueAt: (degree, level) =>
      Math.sqrt(levels / (degree * (degree + 1))) * (level < degree ? -1 : level === degree ? degree : 0),
  };
}

/** A product of functions of different inputs, each given as its column and its degree. */
export type Term = readonly (readonly [column: number, degree: number])[];

export const termOf = (factors: Term): Term => factors.toSorted((a, b) => a[0] - b[0]);

/** The functions at each run, worked out when they are first asked for. */
export class Basis {
  readonly #known = new Map<string, Float64Array>();

  constructor(
    readonly axes: readonly Axis[],
    readonly positions: readonly (readonly number[])[],
  ) {}

  factor(column: number, degree: number): Float64Array {
    const key = `${column} ${degree}`;
    const values =
      this.#known.get(key) ??
      Float64Array.from(this.positions, (row) => this.axes[column].valueAt(degree, row[column]));
    this.#known.set(key, values);
    return values;
  }

  of(term: Term): Float64Array {
    const values = new Float64Array(this.positions.length).fill(1);
    for (const [column, degree] of term) {
      const factor = this.factor(column, degree);
      for (let i = 0; i < values.length; i++) values[i] *= factor[i];
    }
    return values;
  }
}
