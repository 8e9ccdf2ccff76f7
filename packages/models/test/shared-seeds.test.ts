import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { negativeLogLikelihood } from '../dist/core/likelihood.js';
import { findCells } from '../dist/core/shared-seeds/cells.js';
import { fitSites, readChecked } from '../dist/fit/fit-sites.js';
import { fitKriging, krigingFromJSON } from '../dist/index.js';

const truth = (x) => Math.sin(5 * x);
const fitForSearch = (data, options) => fitSites(readChecked(data, options), options, 'search');

/** Three blocks of seeds, each at ten points. `share` of a run's variance of 4 comes from its seed. */
function seededData(share, trial, seedsInBlock = 8) {
  const rng = createRandom('data', trial);
  const data = { x: [], y: [], seeds: [] };
  for (let seed = 0; seed < 3 * seedsInBlock; seed++) {
    const common = rng.normal(0, 2 * Math.sqrt(share));
    for (let i = seed % 3; i < 30; i += 3) {
      data.x.push([i / 29]);
      data.y.push(truth(i / 29) + common + rng.normal(0, 2 * Math.sqrt(1 - share)));
      data.seeds.push(seed);
    }
  }
  return data;
}

const grid = Array.from({ length: 21 }, (_, i) => [i / 20]);
const errorOfShape = (model) =>
  Math.sqrt(Moments.of(model.predictMean(grid).map((mean, i) => mean - truth(grid[i][0]))).variance);

test('seeds are grouped by the sites that have them', () => {
  const { cells } = findCells(
    [
      [1, 2, 3, 7],
      [1, 2, 3, Number.NaN],
      [1, 9, Number.NaN],
    ].map((seeds) => ({ seeds })),
  );
  expect(cells).toEqual([
    { sites: [0, 1, 2], size: 1 },
    { sites: [0, 1], size: 2 },
  ]);
});

test.each([0.5, 0.9, 0.99])('a correlation of %d is learned', (share) => {
  const { correlation } = fitForSearch(seededData(share, 1, 60), {}).sharedNoise;
  expect(Math.abs(Math.log(correlation.own / (1 - share)))).toBeLessThan(0.45);
});

test('seeds that explain nothing change nothing', () => {
  for (let trial = 0; trial < 5; trial++) {
    const { seeds, ...plain } = seededData(0, trial);
    expect(fitKriging({ ...plain, seeds }).toJSON()).toEqual(fitKriging(plain).toJSON());
  }
});

test('pairing sharpens the shape, and keeps the level as uncertain as its seeds leave it', () => {
  const [paired, unpaired, misses] = [new Moments(), new Moments(), new Moments()];
  for (let trial = 0; trial < 20; trial++) {
    const { seeds, ...plain } = seededData(0.99, trial);
    const model = fitKriging({ ...plain, seeds });
    const { mean, variance } = model.predict([[0.5]]);
    paired.add(errorOfShape(model));
    unpaired.add(errorOfShape(fitKriging(plain)));
    misses.add((mean[0] - truth(0.5)) ** 2 / variance[0]);
    expect(Math.sqrt(variance[0]) / (2 / Math.sqrt(24))).toBeCloseTo(1, 0);
  }
  expect(paired.mean).toBeLessThan(0.4 * unpaired.mean);
  expect(misses.mean).toBeLessThan(2);
});

test('the gradient of the likelihood with shared noise matches finite differences', () => {
  const { fit } = fitForSearch(seededData(0.8, 1), { kernel: 'matern52' });
  const objective = negativeLogLikelihood(fit.process.kernel, fit.data, { restricted: true });
  const theta = Float64Array.of(0.3, 0.2, -1);
  const gradient = objective(theta).gradient();
  gradient.forEach((slope, i) => {
    const [up, down] = [1e-5, -1e-5].map((step) => objective(theta.with(i, theta[i] + step)).value);
    expect(slope).toBeCloseTo((up - down) / 2e-5, 5);
  });
});

test('further runs count as independent, and pin the level down', () => {
  const model = fitKriging(seededData(0.99, 1));
  const updated = model.update({ x: [[0.5]], mean: [truth(0.5)], variance: [4], n: [10000] });
  const stored = krigingFromJSON(JSON.parse(JSON.stringify(updated)));
  expect(stored.predict(grid).mean).toEqual(updated.predict(grid).mean);
  expect(updated.predict([[0.1]]).variance[0]).toBeLessThan(0.1 * model.predict([[0.1]]).variance[0]);
});

test('a list of seeds of another length is refused', () => {
  expect(() => fitKriging({ ...seededData(0.5, 1), seeds: [1] })).toThrow('seeds has 1 values but y has 240');
});
