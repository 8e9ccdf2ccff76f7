import type { Random } from './random.js';
import { SOBOL_TABLE } from './sobol-table.js';

const BITS = 31;
const ENTRIES = SOBOL_TABLE.split(',');

function directionNumbers(coordinate: number): number[] {
  if (coordinate === 0) return Array.from({ length: BITS }, (_, bit) => 1 << (BITS - 1 - bit));
  const [polynomial, ...initial] = ENTRIES[coordinate - 1].trim().split(' ').map(Number);
  const degree = initial.length;
  const numbers = initial.map((value, bit) => value << (BITS - 1 - bit));
  for (let bit = degree; bit < BITS; bit++) {
    let next = numbers[bit - degree] >> degree;
    for (let back = 1; back <= degree; back++) {
      if ((polynomial >> (degree - back)) & 1) next ^= numbers[bit - back];
    }
    numbers.push(next);
  }
  return numbers;
}

/** The first points of the Sobol sequence, from the origin. With `rng`, randomised by a digital shift. */
export function sobol(count: number, dimension: number, rng?: Random): number[][] {
  if (dimension > ENTRIES.length + 1) {
    throw new RangeError(
      `Sobol points have at most ${ENTRIES.length + 1} coordinates, not ${dimension}. Use a Latin hypercube.`,
    );
  }
  const directions = Array.from({ length: dimension }, (_, d) => directionNumbers(d));
  const state = directions.map(() => rng?.integer(2 ** BITS) ?? 0);
  return Array.from({ length: count }, (_, index) => {
    const point = state.map((word) => word / 2 ** BITS);
    const lowestZeroBit = 31 - Math.clz32(~index & (index + 1));
    for (let d = 0; d < dimension; d++) state[d] ^= directions[d][lowestZeroBit];
    return point;
  });
}
