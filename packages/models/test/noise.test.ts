import { toDense } from '@simkrig/linalg';
import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { diagnose, fitKriging, krigingFromJSON } from '../dist/index.js';
import { gammaCoefficients, leftOutLogs } from '../dist/noise/gamma-regression.js';
import { fitTails, tailQuantile } from '../dist/noise/tails.js';
import { noisyRuns, probes, rmse, surface } from './helpers.js';

const share = (values, holds) => [...values].filter(holds).length / values.length;
const uniformRows = (count, inputs, rng) =>
  Array.from({ length: count }, () => Array.from({ length: inputs }, () => rng.uniform()));

test('rare spikes are constant noise, and count towards the mean', () => {
  const truth = ([a, b]) => 5 * a + 2 * b + 1.6;
  const covered = [1, 2, 3, 4, 5, 6].map((seed) => {
    const rng = createRandom(seed);
    const [x, at] = [200, 200].map((count) => uniformRows(count, 3, rng));
    const y = x.map((row) => truth(row) - 1.6 + 0.1 * rng.normal() + (rng.uniform() < 0.08 ? 20 : 0));
    const model = fitKriging({ x, y });
    const sds = model.predictNoise(at).map(Math.sqrt);
    expect(Math.min(...sds)).toBeGreaterThan(5.43 / 1.6);
    expect(Math.max(...sds)).toBeLessThan(5.43 * 1.6);
    expect(model.hasNormalRuns).toBe(false);
    const { low, high } = model.interval(at);
    return share(at, (row, i) => low[i] < truth(row) && truth(row) < high[i]);
  });
  expect(Moments.of(covered).mean).toBeGreaterThan(0.85);
});

test.each([0.1, 1e-6])('one pair of repeats %s apart does not shrink the noise', (gap) => {
  const { x, y } = noisyRuns({ points: 150, runs: 1, sd: () => 1 });
  const noise = fitKriging({ x: [...x, x[0]], y: [...y, y[0] + gap] }).predictNoise(probes);
  expect(Math.min(...noise)).toBeGreaterThan(0.7);
  expect(Math.max(...noise)).toBeLessThan(1.4);
});

test('constant normal noise is mostly found to be just that', () => {
  const models = [1, 2, 3, 4, 5, 6].map((seed) => fitKriging(noisyRuns({ points: 100, runs: 1, seed })));
  expect(share(models, (model) => new Set(model.predictNoise(probes)).size === 1)).toBeGreaterThan(0.8);
  expect(share(models, ({ hasNormalRuns }) => hasNormalRuns)).toBeGreaterThan(0.8);
});

test('the noise is taken to be larger where less is known of it', () => {
  const model = fitKriging(noisyRuns({ points: 40, runs: 8, sd: ([a]) => 0.05 * Math.exp(2.5 * a) }));
  const stored = model.toJSON();
  const certain = krigingFromJSON({ ...stored, surface: { ...stored.surface, uncertainty: undefined } });
  const [near, far] = [0.5, 3].map(
    (at) => model.predictNoise([[at, at]])[0] / certain.predictNoise([[at, at]])[0],
  );
  expect(near).toBeGreaterThan(1);
  expect(far).toBeGreaterThan(1.3 * near);
});

test('with few points for its hyperparameters, a model is right about its errors on new runs', () => {
  const truth = (x) => 10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4];
  const gaps = [1, 2, 3, 4, 5, 6].map((seed) => {
    const rng = createRandom(seed);
    const [x, at] = [80, 500].map((count) => uniformRows(count, 8, rng));
    const model = fitKriging({ x, y: x.map((row) => rng.normal(truth(row), 2)) });
    const { low, high } = model.runInterval(at);
    const runs = at.map((row) => rng.normal(truth(row), 2));
    return diagnose(model).coverage - share(runs, (run, i) => low[i] < run && run < high[i]);
  });
  expect(Math.abs(Moments.of(gaps).mean)).toBeLessThan(0.03);
});

test.each([
  [600, 1],
  [60, 10],
])("quantiles of one run follow an exponential's, from %i points with %i runs each", (points, runs) => {
  const rng = createRandom(1);
  const { x, y } = noisyRuns({ points, runs, sd: () => 0 });
  const model = fitKriging({ x, y: y.map((value) => value + rng.exponential(1)) }, { kernel: 'matern52' });
  const reread = krigingFromJSON(JSON.parse(JSON.stringify(model)));
  // A normal's would be off by 0.3 at the median, and by 0.6 and 1.3 in the tails.
  for (const [probability, tolerance] of [
    [0.05, 0.25],
    [0.5, 0.2],
    [0.99, 0.8],
  ]) {
    const exact = probes.map((row) => surface(row) - Math.log(1 - probability));
    expect(rmse(model.runQuantile(probes, probability), exact)).toBeLessThan(tolerance);
    expect(reread.runQuantile(probes, probability)).toEqual(model.runQuantile(probes, probability));
  }
  expect(model.runInterval(probes, 0.9).low).toEqual(model.runQuantile(probes, 0.5 - 0.9 / 2));
  expect(() => model.runQuantile(probes, 95)).toThrow('probability is 95');
});

test('the mixture is that of the noise alone, without the errors it was seen through', () => {
  const rng = createRandom(2);
  const residuals = Array.from({ length: 3000 }, () => ({
    value: (rng.uniform() < 0.2 ? 2 : -0.5) + rng.normal(0, 0.5),
    blur: 0.25,
  }));
  const tails = fitTails(residuals);
  const ends = [0.1, 0.7, 0.9].map((probability) => tailQuantile(tails, probability, 0, 1));
  expect(rmse(ends, [-0.5, -0.5, 2])).toBeLessThan(0.2);
  expect(tailQuantile([{ weight: 1, mean: 0, sd: 1 }], 0.975, 9, 16)).toBeCloseTo(5 * 1.959964, 5);
});

test('the cavity of the gamma regression is near a fit without that row', () => {
  const rng = createRandom(3);
  const rows = uniformRows(60, 2, rng).map((row) => [...row.map((u) => 4 * u - 2), 1]);
  const ratios = rows.map(([a]) => Math.exp(a) * rng.exponential(1));
  const problemOf = (kept) => ({
    features: toDense(kept.map((i) => rows[i])),
    ratios: Float64Array.from(kept, (i) => ratios[i]),
    information: Float64Array.from(kept, () => 1),
  });
  const converged = (problem) =>
    Array.from({ length: 30 }).reduce((start) => gammaCoefficients(problem, start), new Float64Array(3));
  const all = [...rows.keys()];
  const logAt = (coefficients, i) => rows[i].reduce((sum, value, j) => sum + value * coefficients[j], 0);
  const whole = converged(problemOf(all));
  const refitted = all.map((i) => logAt(converged(problemOf(all.filter((other) => other !== i))), i));
  const inSample = all.map((i) => logAt(whole, i));
  expect(rmse(leftOutLogs(problemOf(all), whole).mean, refitted)).toBeLessThan(
    0.15 * rmse(inSample, refitted),
  );
});
