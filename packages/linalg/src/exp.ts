import { begin } from './engine.js';

/** exp of every value, to a relative error under 1e-15. Results under 5e-308 become 0. `out` may be `values`. */
export function vectorExp(
  values: Float64Array,
  out: Float64Array = new Float64Array(values.length),
): Float64Array {
  const engine = begin();
  const address = engine.put(values);
  engine.run.exponentiate(address, values.length);
  engine.take(address, out);
  return out;
}
