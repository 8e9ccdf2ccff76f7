import { type Random, shuffled } from './random.js';

/** Points in the unit cube, one in each of `count` equal slices of every coordinate. */
export function latinHypercube(count: number, dimension: number, rng: Random): number[][] {
  const slices = Array.from({ length: count }, (_, i) => i);
  const columns = Array.from({ length: dimension }, () => shuffled(slices, rng));
  return slices.map((i) => columns.map((column) => (column[i] + rng.uniform()) / count));
}

/** Σ distance⁻⁸ from one point to the others: the criterion of Morris & Mitchell (1995). */
function crowding(points: readonly number[][], index: number): number {
  const point = points[index];
  let total = 0;
  for (const other of points) {
    if (other === point) continue;
    let square = 0;
    for (let d = 0; d < point.length; d++) square += (point[d] - other[d]) * (point[d] - other[d]);
    total += 1 / (square * square * square * square);
  }
  return total;
}

/** A Latin hypercube whose closest points are pushed apart by swapping coordinates. */
export function maximinLatinHypercube(count: number, dimension: number, rng: Random): number[][] {
  const points = latinHypercube(count, dimension, rng);
  if (count < 3 || dimension < 2) return points;
  const attempts = Math.min(20 * count * dimension, 1e7 / (count * dimension));
  for (let attempt = 0; attempt < attempts; attempt++) {
    const i = rng.integer(count);
    const j = rng.integer(count);
    const d = rng.integer(dimension);
    const before = crowding(points, i) + crowding(points, j);
    [points[i][d], points[j][d]] = [points[j][d], points[i][d]];
    if (crowding(points, i) + crowding(points, j) > before)
      [points[i][d], points[j][d]] = [points[j][d], points[i][d]];
  }
  return points;
}
