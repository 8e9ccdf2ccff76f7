// Correlations p(h) exp(-h), with p(h) = 1 + linear h + quadratic h², one matrix row at a time.
// Points are stored coordinate by coordinate, `stride` bytes apart. `work` holds three rows.
import { exponentiate } from './exp';
import { mirror } from './pack';

const PRODUCT = 0;
const RADIAL = 1;

// Smaller correlations become exactly 0: their products would be subnormal, which is very slow.
const LARGEST_EXPONENT: f64 = 150;

let form = PRODUCT;
let linear: f64 = 0;
let quadratic: f64 = 0;
let exponents: usize = 0;
let polynomials: usize = 0;
let distances: usize = 0;

function prepare(shape: i32, first: f64, second: f64, work: usize, stride: usize): void {
  form = shape;
  linear = first;
  quadratic = second;
  exponents = work;
  polynomials = work + stride;
  distances = work + 2 * stride;
}

function polynomial(h: v128, c0: v128, c1: v128, c2: v128): v128 {
  return f64x2.add(c0, f64x2.mul(h, f64x2.add(c1, f64x2.mul(h, c2))));
}

/** Leaves exp(-h) in `exponents` and p(h) in `polynomials`, for one point against the first `bytes` of `b`. */
function correlateRow(
  point: usize,
  pointStride: usize,
  b: usize,
  stride: usize,
  dimension: usize,
  bytes: usize,
): void {
  const sums = exponents;
  const products = polynomials;
  const radii = distances;
  const one = f64x2.splat(1);
  const c1 = f64x2.splat(linear);
  const c2 = f64x2.splat(quadratic);
  for (let j: usize = 0; j < bytes; j += 16) {
    v128.store(sums + j, f64x2.splat(0));
    v128.store(products + j, one);
  }
  for (let d: usize = 0; d < dimension; d++) {
    const x = v128.load64_splat(point + d * pointStride);
    const others = b + d * stride;
    if (form === PRODUCT) {
      for (let j: usize = 0; j < bytes; j += 16) {
        const h = f64x2.abs(f64x2.sub(x, v128.load(others + j)));
        v128.store(sums + j, f64x2.add(v128.load(sums + j), h));
        v128.store(
          products + j,
          f64x2.mul(v128.load(products + j), inline.always(polynomial(h, one, c1, c2))),
        );
      }
    } else {
      for (let j: usize = 0; j < bytes; j += 16) {
        const h = f64x2.sub(x, v128.load(others + j));
        v128.store(sums + j, f64x2.add(v128.load(sums + j), f64x2.mul(h, h)));
      }
    }
  }
  const limit = f64x2.splat(LARGEST_EXPONENT);
  const radial = form === RADIAL;
  for (let j: usize = 0; j < bytes; j += 16) {
    let h = v128.load(sums + j);
    let p = v128.load(products + j);
    if (radial) {
      h = f64x2.sqrt(h);
      p = inline.always(polynomial(h, one, c1, c2));
      v128.store(radii + j, f64x2.pmin(h, limit));
    }
    v128.store(products + j, v128.and(p, f64x2.lt(h, limit)));
    v128.store(sums + j, f64x2.neg(f64x2.pmin(h, limit)));
  }
  exponentiate(sums, bytes >> 3);
}

export function fillStationary(
  shape: i32,
  first: f64,
  second: f64,
  a: usize,
  rows: usize,
  b: usize,
  columns: usize,
  dimension: usize,
  work: usize,
  out: usize,
): void {
  const stride = ((columns + 1) & ~1) << 3;
  const pointStride = ((rows + 1) & ~1) << 3;
  prepare(shape, first, second, work, stride);
  for (let i: usize = 0; i < rows; i++) {
    const bytes = (a === b ? i + 1 : columns) << 3;
    correlateRow(a + (i << 3), pointStride, b, stride, dimension, bytes);
    const row = out + ((i * columns) << 3);
    for (let j: usize = 0; j < bytes; j += 16) {
      v128.store(row + j, f64x2.mul(v128.load(work + j), v128.load(work + stride + j)));
    }
  }
  if (a === b) mirror(out, rows);
}

/** Adds to `gradient` the derivative, by each coordinate, of the sum of weights[i][j] K[i][j] over j < i. */
export function contractStationary(
  shape: i32,
  first: f64,
  second: f64,
  points: usize,
  size: usize,
  dimension: usize,
  weights: usize,
  work: usize,
  gradient: usize,
): void {
  const stride = ((size + 1) & ~1) << 3;
  prepare(shape, first, second, work, stride);
  const one = f64x2.splat(1);
  const c1 = f64x2.splat(first);
  const c2 = f64x2.splat(second);
  // p' - p
  const s0 = f64x2.splat(first - 1);
  const s1 = f64x2.splat(2 * second - first);
  const s2 = f64x2.splat(-second);
  const signBit = f64x2.splat(-0.0);
  for (let i: usize = 1; i < size; i++) {
    const bytes = i << 3;
    correlateRow(points + bytes, stride, points, stride, dimension, bytes);
    for (let j: usize = 0; j < bytes; j += 16) {
      let factor = v128.load(polynomials + j);
      if (shape === RADIAL) {
        const h = f64x2.pmax(v128.load(distances + j), f64x2.splat(1e-100));
        factor = f64x2.div(inline.always(polynomial(h, s0, s1, s2)), h);
      } else if (shape !== PRODUCT) factor = f64x2.mul(factor, f64x2.splat(-2));
      const weight = v128.load(weights + ((i * size) << 3) + j);
      v128.store(work + j, f64x2.mul(f64x2.mul(v128.load(work + j), factor), weight));
    }
    store<f64>(work + bytes, 0);
    for (let d: usize = 0; d < dimension; d++) {
      const others = points + d * stride;
      const target = gradient + d * stride;
      const x = v128.load64_splat(others + bytes);
      let total = f64x2.splat(0);
      for (let j: usize = 0; j < bytes; j += 16) {
        let slope = f64x2.sub(x, v128.load(others + j));
        if (shape === PRODUCT) {
          const h = f64x2.abs(slope);
          const ratio = f64x2.div(
            inline.always(polynomial(h, s0, s1, s2)),
            inline.always(polynomial(h, one, c1, c2)),
          );
          slope = v128.xor(ratio, v128.and(slope, signBit));
        }
        const term = f64x2.mul(slope, v128.load(work + j));
        total = f64x2.add(total, term);
        v128.store(target + j, f64x2.sub(v128.load(target + j), term));
      }
      store<f64>(
        target + bytes,
        load<f64>(target + bytes) + f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1),
      );
    }
  }
}
