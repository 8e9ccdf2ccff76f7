import { type DenseMatrix, fillStationary, multiplyTransposed, type StationaryShape } from '@simkrig/linalg';
import type { Features } from './features.js';
import { MOST_KEPT, scratch } from './scratch.js';

export const MATERN: StationaryShape = { form: 'product', linear: 1, quadratic: 1 / 3 };
export const GAUSSIAN: StationaryShape = { form: 'squared', linear: 0, quadratic: 0 };

/** Only points that the Matérn term correlates this closely can be the same. */
const NEARLY_ONE = 1 - 1e-9;

/** Between two sets of points. `linear` is the kernel whose square is the term of the pairs. */
export interface Blocks {
  readonly matern: DenseMatrix;
  readonly gaussian?: DenseMatrix;
  readonly linear?: DenseMatrix;
}

const room = { matern: scratch(), gaussian: scratch(), linear: scratch() };
let last: { readonly a: Features; readonly b: Features; readonly blocks: Blocks } | undefined;

/** Valid until the next call. A gradient asks for those that its likelihood has just had. */
export function blocksBetween(a: Features, b: Features): Blocks {
  if (last?.a === a && last.b === b) return last.blocks;
  const [rows, columns] = [a.points.rows, b.points.rows];
  const blocks = {
    matern: fillStationary(MATERN, a.forMatern, b.forMatern, room.matern(rows, columns)),
    gaussian:
      a.forGaussian &&
      b.forGaussian &&
      fillStationary(GAUSSIAN, a.forGaussian, b.forGaussian, room.gaussian(rows, columns)),
    linear:
      a.quadratics &&
      b.quadratics &&
      multiplyTransposed(a.quadratics.linear, b.quadratics.linear, room.linear(rows, columns)),
  };
  last = rows * columns <= MOST_KEPT ? { a, b, blocks } : undefined;
  return blocks;
}

/** The positions in a block at which the two points are the same. */
export function coincidences({ matern }: Blocks, a: DenseMatrix, b: DenseMatrix): number[] {
  const { columns } = a;
  const found: number[] = [];
  for (let at = 0; at < matern.data.length; at++) {
    if (!(matern.data[at] > NEARLY_ONE)) continue;
    const [left, right] = [Math.floor(at / b.rows) * columns, (at % b.rows) * columns];
    let j = 0;
    while (j < columns && a.data[left + j] === b.data[right + j]) j++;
    if (j === columns) found.push(at);
  }
  return found;
}
