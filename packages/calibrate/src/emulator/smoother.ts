// A quick regression of all outputs at once on the parameters. It only serves to choose scales and summaries.
import { cholesky, toRows } from '@simkrig/linalg';
import {
  centred,
  meanSquares,
  minus,
  type Rows,
  scatterOf,
  shrunk,
  squaredLength,
  thinned,
  times,
  transposed,
} from '../numerics/rows.js';
import { ownersOf, type RunSite } from './sites.js';

/** So many bumps for each parameter and so many more, but no more than one for every three sites. */
const [BUMPS_EACH, MORE_BUMPS, SITES_PER_TERM] = [4, 8, 3];
const RIDGE = 1e-6;

export class Smoother {
  /** For each run, the values of some functions of the parameters. They are orthonormal, and the first is constant. */
  readonly basis: Rows;

  /** Its functions are linear, and with `bends` Gaussian bumps too. */
  constructor(sites: readonly RunSite[], bends: boolean = true) {
    const offsets = centred(sites.map(({ place }) => place));
    const sds = meanSquares(offsets).map(Math.sqrt);
    const places = offsets.map((row) => row.map((value, j) => value / sds[j] || 0));
    const dimension = sds.length;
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
    this.basis = toRows(cholesky(gram).solveLower(atRuns));
  }

  /** Of the residuals. */
  get degrees(): number {
    return Math.max(1, this.basis.length - this.basis[0].length);
  }

  /** `values` has a row for each run. The coefficients have one for each function. */
  fit(values: Rows): { coefficients: Rows; fitted: Rows; residuals: Rows } {
    const coefficients = times(transposed(this.basis), values);
    const fitted = times(this.basis, coefficients);
    return { coefficients, fitted, residuals: values.map((row, i) => minus(row, fitted[i])) };
  }
}
