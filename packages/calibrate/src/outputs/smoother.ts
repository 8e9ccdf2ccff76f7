// A quick regression of all outputs at once on the parameters. It only serves to choose scales and summaries.
import { cholesky, toRows } from '@simkrig/linalg';
import {
  centred,
  meanSquares,
  minus,
  type Rows,
  scatterOf,
  shrunk,
  solved,
  squaredLength,
  thinned,
  times,
  transposed,
} from '../numerics/rows.js';
import { ownersOf, type RunSite } from './sites.js';

/** So many bumps for each parameter and so many more, but no more than one for every three sites. */
const [BUMPS_EACH, MORE_BUMPS, SITES_PER_TERM] = [4, 8, 3];
const [RIDGE, BUMP_RIDGE, LEAST_LENGTH] = [1e-6, 0.05, 0.9];

interface Fit {
  readonly coefficients: Rows;
  readonly fitted: Rows;
  readonly residuals: Rows;
}

function fitOf(terms: Rows, coefficients: Rows, values: Rows): Fit {
  const fitted = times(terms, coefficients);
  return { coefficients, fitted, residuals: values.map((row, i) => minus(row, fitted[i])) };
}

export class Smoother {
  /** Of the parameters. So many functions after the first are linear. */
  readonly dimension: number;
  /** For each run, the values of some functions of the parameters. They are orthonormal, and the first is constant. */
  readonly basis: Rows;

  /** Its functions are linear, and with `bends` Gaussian bumps too. */
  constructor(sites: readonly RunSite[], bends: boolean = true) {
    const offsets = centred(sites.map(({ place }) => place));
    const sds = meanSquares(offsets).map(Math.sqrt);
    const places = offsets.map((row) => row.map((value, j) => value / sds[j] || 0));
    const dimension = sds.length;
    this.dimension = dimension;
    const affordable = Math.floor(sites.length / SITES_PER_TERM) - dimension;
    const centres = thinned(
      places,
      bends ? Math.max(0, Math.min(affordable, MORE_BUMPS + BUMPS_EACH * dimension)) : 0,
    );
    const terms = places.map((place) => [
      1,
      ...place,
      ...centres.map((centre) => Math.exp(-squaredLength(minus(place, centre)) / (2 * dimension))),
    ]);
    const atRuns = ownersOf(sites).map((i) => terms[i]);
    const gram = shrunk(
      scatterOf(atRuns, 1),
      0,
      terms[0].map(() => RIDGE),
    );
    const all = toRows(cholesky(gram).solveLower(atRuns));
    // A bump that the others all but span is left with next to no length.
    const isNew = meanSquares(all).map((own, k) => k <= dimension || own * all.length > LEAST_LENGTH);
    this.basis = all.map((row) => row.filter((_, k) => isNew[k]));
  }

  /** Of the residuals. */
  get degrees(): number {
    return Math.max(1, this.basis.length - this.basis[0].length);
  }

  /** `values` has a row for each run. The coefficients have one for each function. */
  fit(values: Rows): Fit {
    return fitOf(this.basis, times(transposed(this.basis), values), values);
  }
}

/** Least squares on functions that need not be orthonormal, such as a smoother's at some of its runs. */
export class Regression {
  readonly degrees: number;
  readonly #projection: Rows;

  /** The first `straight` terms are the constant and the linear ones. */
  constructor(
    private readonly terms: Rows,
    straight: number,
  ) {
    this.degrees = Math.max(1, terms.length - terms[0].length);
    // The ridge keeps a bump that these runs hardly see from being fitted to their noise.
    const gram = shrunk(
      scatterOf(terms, 1),
      0,
      terms[0].map((_, k) => (k < straight ? RIDGE : BUMP_RIDGE)),
    );
    this.#projection = transposed(solved(gram, terms));
  }

  fit(values: Rows): Fit {
    return fitOf(this.terms, times(this.#projection, values), values);
  }
}
