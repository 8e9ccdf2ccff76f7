import { begin, type Engine } from './engine.js';
import { type DenseMatrix, expectColumns, zeros } from './matrix.js';

/**
 * With p(h) = 1 + linear h + quadratic h²: `product` multiplies p(h) exp(-h) over the coordinates'
 * absolute differences, `radial` takes it of the Euclidean distance, and `squared` is exp(-distance²).
 */
export interface StationaryShape {
  readonly form: 'product' | 'radial' | 'squared';
  readonly linear: number;
  readonly quadratic: number;
}

const FORM_CODES = { product: 0, radial: 1, squared: 2 };

function evenLength(count: number): number {
  return count + (count & 1);
}

function putCoordinates(engine: Engine, { rows, columns, data }: DenseMatrix): number {
  const stride = evenLength(rows);
  const address = engine.reserve(stride * columns);
  const target = engine.view(address, stride * columns).fill(0);
  for (let i = 0; i < rows; i++) {
    for (let d = 0; d < columns; d++) target[d * stride + i] = data[i * columns + d];
  }
  return address;
}

/** The correlation of every row of `a` with every row of `b`. Passing one matrix twice halves the work. */
export function fillStationary(
  shape: StationaryShape,
  a: DenseMatrix,
  b: DenseMatrix,
  out: DenseMatrix = zeros(a.rows, b.rows),
): DenseMatrix {
  expectColumns(b, a.columns);
  const engine = begin();
  const left = putCoordinates(engine, a);
  const right = a === b ? left : putCoordinates(engine, b);
  const work = engine.reserve(3 * evenLength(b.rows));
  const result = engine.reserve(a.rows * b.rows);
  const { form, linear, quadratic } = shape;
  engine.run.fillStationary(
    FORM_CODES[form],
    linear,
    quadratic,
    left,
    a.rows,
    right,
    b.rows,
    a.columns,
    work,
    result,
  );
  engine.take(result, out.data);
  return out;
}

/** The derivative of Σ weights[i][j] K[i][j] by every coordinate of every point. `weights` is symmetric. */
export function contractStationary(
  shape: StationaryShape,
  points: DenseMatrix,
  weights: DenseMatrix,
): DenseMatrix {
  const { rows, columns } = points;
  expectColumns(weights, rows);
  const stride = evenLength(rows);
  const engine = begin();
  const coordinates = putCoordinates(engine, points);
  const weighted = engine.put(weights.data);
  const work = engine.reserve(3 * stride);
  const result = engine.reserve(stride * columns);
  const halves = engine.view(result, stride * columns).fill(0);
  const { form, linear, quadratic } = shape;
  engine.run.contractStationary(
    FORM_CODES[form],
    linear,
    quadratic,
    coordinates,
    rows,
    columns,
    weighted,
    work,
    result,
  );
  const out = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let d = 0; d < columns; d++) out.data[i * columns + d] = 2 * halves[d * stride + i];
  }
  return out;
}
