import { createRandom, latinHypercube, Moments } from '@simkrig/stats';

export const surface = ([a, b]) => Math.sin(5 * a) + 2 * b * b;

/** Runs of a smooth surface at `points` points, with noise whose sd follows `sd`. */
export function noisyRuns({ points = 30, runs = 5, sd = (_) => 0.2, seed = 1, truth = surface } = {}) {
  const rng = createRandom(seed);
  const x = latinHypercube(points, 2, rng).flatMap((row) => new Array(runs).fill(row));
  return { x, y: x.map((row) => truth(row) + sd(row) * rng.normal()) };
}

export const probes = latinHypercube(40, 2, createRandom('probes')).map((row) =>
  row.map((u) => 0.05 + 0.9 * u),
);

export const rmse = (ours, theirs) =>
  Math.sqrt([...ours].reduce((sum, value, i) => sum + (value - theirs[i]) ** 2, 0) / ours.length);

/** The runs at each point, with their summaries. */
export function summarise(x, values) {
  const moments = values.map((own) => Moments.of(own));
  const column = (key) => moments.map((each) => each[key]);
  return { x, values, mean: column('mean'), variance: column('variance'), n: column('count') };
}
