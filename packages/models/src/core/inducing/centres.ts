// Inducing points by a pivoted Cholesky factorisation (Burt, Rasmussen & van der Wilk 2020), a batch at a time.

import {
  type Cholesky,
  type DenseMatrix,
  dot,
  multiplyTransposed,
  rowSquares,
  scaleAndAdd,
  selectRows,
  tryCholesky,
} from '@simkrig/linalg';
import { argMax, Moments } from '@simkrig/stats';
import { shuffledRows } from '../../data/sample.js';
import type { Process } from '../conditioning.js';

/** Points whose values all but fix a process everywhere in the data. */
export interface InducingPoints {
  readonly process: Process;
  readonly x: DenseMatrix;
  /** Of the kernel's matrix at those points. */
  readonly factor: Cholesky;
  /** The process variance that they leave open at a typical point of the data. */
  readonly unexplained: number;
}

export interface CentreLimits {
  readonly most: number;
  /** Whether so many centres, which leave so much variance open, will do. */
  readonly suffice?: (count: number, unexplained: number) => boolean;
}

/** Each batch is picked from fresh candidates, so the cost does not grow with the data. */
const [CANDIDATES, BATCH] = [400, 100];
/** A point is no use as a centre once less than this share of its variance is open. */
const SMALLEST_PIVOT = 1e-9;

export function chooseCentres(process: Process, points: DenseMatrix, limits: CentreLimits): InducingPoints {
  const { kernel, values, variance } = process;
  const order = shuffledRows(points.rows);
  const count = Math.min(CANDIDATES, points.rows);
  let rows: number[] = [];
  let chosen: Omit<InducingPoints, 'unexplained'> | undefined;
  for (let round = 0; ; round++) {
    const offered = Array.from({ length: count }, (_, k) => order[(round * count + k) % points.rows]);
    const candidates = selectRows(points, offered);
    const open = kernel.fill(values, candidates, candidates);
    if (chosen) {
      const { features } = projectOnto(chosen, candidates);
      scaleAndAdd(open.data, 1, multiplyTransposed(features, features).data, -1);
    }
    const unexplained = variance * Math.max(0, Moments.of(diagonalOf(open)).mean);
    if (chosen && limits.suffice?.(rows.length, unexplained)) return { ...chosen, unexplained };

    const floors = kernel.diagonal(values, candidates).map((whole) => SMALLEST_PIVOT * whole);
    const picks = pivots(open, floors, Math.min(BATCH, limits.most - rows.length));
    rows = [...rows, ...picks.map((k) => offered[k])];
    const x = selectRows(points, rows);
    const factor = picks.length > 0 ? tryCholesky(kernel.fill(values, x, x)) : undefined;
    if (factor) chosen = { process, x, factor };
    else if (chosen) return { ...chosen, unexplained };
    else throw new RangeError('The covariance matrix is not positive definite. Check the kernel.');
  }
}

/** k(a, b) is about features[a] · features[b]. `unexplained` is the process variance that this misses at each point. */
export function projectOnto(
  { process: { kernel, values, variance }, x, factor }: Omit<InducingPoints, 'unexplained'>,
  points: DenseMatrix,
  work?: DenseMatrix,
): { features: DenseMatrix; unexplained: Float64Array } {
  const cross = kernel.fill(values, points, x, work);
  const features = factor.solveLower(cross, cross);
  const explained = rowSquares(features);
  const unexplained = kernel
    .diagonal(values, points)
    .map((own, i) => variance * Math.max(0, own - explained[i]));
  return { features, unexplained };
}

function diagonalOf({ rows, data }: DenseMatrix): Float64Array {
  return Float64Array.from({ length: rows }, (_, i) => data[i * (rows + 1)]);
}

/** Takes the candidate with the most open variance, given those taken, again and again. */
function pivots(covariance: DenseMatrix, floors: Float64Array, most: number): number[] {
  const { rows: size, data } = covariance;
  const open = diagonalOf(covariance);
  const factor = Array.from({ length: size }, () => new Float64Array(most));
  const picks: number[] = [];
  while (picks.length < most) {
    const pick = argMax(open.map((own, i) => (own > floors[i] ? own : 0)));
    if (!(open[pick] > floors[pick])) break;
    const pivot = Math.sqrt(open[pick]);
    const column = factor.map((row, i) => (data[pick * size + i] - dot(row, factor[pick])) / pivot);
    column.forEach((entry, i) => {
      factor[i][picks.length] = entry;
      open[i] -= entry * entry;
    });
    open[pick] = 0;
    picks.push(pick);
  }
  return picks;
}
