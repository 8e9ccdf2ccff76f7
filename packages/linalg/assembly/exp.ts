// Constants sit in memory: V8 rebuilds an inline vector constant at every use.
const inverseFactorials = memory.data<f64>([
  1.0 / 479001600,
  1.0 / 39916800,
  1.0 / 3628800,
  1.0 / 362880,
  1.0 / 40320,
  1.0 / 5040,
  1.0 / 720,
  1.0 / 120,
  1.0 / 24,
  1.0 / 6,
  0.5,
  1,
]);
// Adding 1.5 * 2^52 rounds to a whole number and leaves it in the low bits; 1022 biases it as an exponent.
const constants = memory.data<f64>([
  Math.LOG2E,
  6755399441055744.0 + 1022,
  0.6931471803691238,
  1.9082149292705877e-10,
  -707.7,
  710,
]);

function term(index: usize): v128 {
  return v128.load64_splat(inverseFactorials + (index << 3));
}

function linear(index: usize, r: v128): v128 {
  return f64x2.add(f64x2.mul(inline.always(term(index)), r), inline.always(term(index + 1)));
}

/**
 * exp in place, two values at a time, so an odd count touches one more. Results under 5e-308 become 0.
 * exp(x) = 2^k exp(r) with |r| <= ln(2) / 2, and exp(r) by its Taylor series to degree 12.
 */
export function exponentiate(values: usize, count: usize): void {
  const end = values + (count << 3);
  for (let at = values; at < end; at += 16) {
    const x = f64x2.pmin(v128.load(at), v128.load64_splat(constants, 40));
    const shift = v128.load64_splat(constants, 8);
    const shifted = f64x2.add(f64x2.mul(x, v128.load64_splat(constants)), shift);
    const k = f64x2.sub(shifted, shift);
    const coarse = f64x2.sub(x, f64x2.mul(k, v128.load64_splat(constants, 16)));
    const r = f64x2.sub(coarse, f64x2.mul(k, v128.load64_splat(constants, 24)));
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const high = f64x2.add(f64x2.mul(inline.always(linear(0, r)), r2), inline.always(linear(2, r)));
    const middle = f64x2.add(f64x2.mul(inline.always(linear(4, r)), r2), inline.always(linear(6, r)));
    const low = f64x2.add(f64x2.mul(inline.always(linear(8, r)), r2), inline.always(linear(10, r)));
    const series = f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(high, r4), middle), r4), low);
    const unit = f64x2.add(f64x2.mul(series, r), inline.always(term(11)));
    const result = f64x2.mul(f64x2.add(unit, unit), i64x2.shl(shifted, 52));
    v128.store(at, v128.andnot(result, f64x2.lt(x, v128.load64_splat(constants, 32))));
  }
}
