import type { Random } from './random.js';

/** A discrete distribution on the line, as plain data. */
export interface Distribution {
  readonly atoms: readonly number[];
  readonly weights: readonly number[];
}

/** The same distribution with atoms in increasing order, ties merged and weights summing to 1. */
export function normalizeDistribution({ atoms, weights }: Distribution): Distribution {
  if (atoms.length === 0 || atoms.length !== weights.length) {
    throw new RangeError(
      `A distribution has ${atoms.length} atoms and ${weights.length} weights. Give at least one atom, and a weight for each.`,
    );
  }
  const bad = atoms.findIndex(
    (atom, i) => !(Number.isFinite(atom) && weights[i] >= 0 && weights[i] < Infinity),
  );
  if (bad >= 0) {
    throw new RangeError(
      `Atom ${bad} is ${atoms[bad]} with weight ${weights[bad]}. Use finite numbers, and no negative weight.`,
    );
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === 0)
    throw new RangeError('All weights of a distribution are 0. Give at least one a positive weight.');
  const merged = { atoms: [] as number[], weights: [] as number[] };
  for (const i of atoms.map((_, index) => index).sort((a, b) => atoms[a] - atoms[b])) {
    if (weights[i] === 0) continue;
    if (merged.atoms.at(-1) === atoms[i]) merged.weights[merged.weights.length - 1] += weights[i] / total;
    else {
      merged.atoms.push(atoms[i]);
      merged.weights.push(weights[i] / total);
    }
  }
  return merged;
}

export function distributionMean({ atoms, weights }: Distribution): number {
  return (
    atoms.reduce((sum, atom, i) => sum + atom * weights[i], 0) /
    weights.reduce((sum, weight) => sum + weight, 0)
  );
}

/**
 * Draws by inversion, so that one stream gives like values under like distributions.
 * A guide table (Chen & Asau 1974) makes the expected time constant.
 */
export function createSampler(distribution: Distribution): (rng: Random) => number {
  const { atoms, weights } = normalizeDistribution(distribution);
  const size = atoms.length;
  const cumulative = Float64Array.from(weights);
  for (let i = 1; i < size; i++) cumulative[i] += cumulative[i - 1];
  cumulative[size - 1] = 1;
  const guide = new Int32Array(size);
  for (let cell = 0, i = 0; cell < size; cell++) {
    while (cumulative[i] < cell / size) i++;
    guide[cell] = i;
  }
  return (rng) => {
    const level = rng.uniform();
    let i = guide[Math.floor(level * size)];
    while (cumulative[i] < level) i++;
    return atoms[i];
  };
}

function isNormalized({ atoms, weights }: Distribution): boolean {
  let total = 0;
  for (let i = 0; i < atoms.length; i++) {
    if (!(weights[i] >= 0 && Number.isFinite(atoms[i])) || (i > 0 && atoms[i] < atoms[i - 1])) return false;
    total += weights[i];
  }
  return Math.abs(total - 1) < 1e-12 && atoms.length === weights.length;
}

/** The exact quadratic Wasserstein distance: the root of ∫ (Q₁(u) - Q₂(u))² du over the quantile functions. */
export function wassersteinDistance(first: Distribution, second: Distribution): number {
  const a = isNormalized(first) ? first : normalizeDistribution(first);
  const b = isNormalized(second) ? second : normalizeDistribution(second);
  let i = 0;
  let j = 0;
  let leftOfA = a.weights[0];
  let leftOfB = b.weights[0];
  let total = 0;
  while (i < a.atoms.length && j < b.atoms.length) {
    const moved = Math.min(leftOfA, leftOfB);
    const gap = a.atoms[i] - b.atoms[j];
    total += moved * gap * gap;
    leftOfA -= moved;
    leftOfB -= moved;
    if (leftOfA === 0 && ++i < a.atoms.length) leftOfA = a.weights[i];
    if (leftOfB === 0 && ++j < b.atoms.length) leftOfB = b.weights[j];
  }
  return Math.sqrt(total);
}
