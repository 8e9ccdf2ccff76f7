import { additiveMatern } from '@simkrig/kernels';
import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { diagnose, fitFocused, krigingFromJSON, Metamodel } from '../dist/index.js';
import { summarise } from './helpers.js';

const truth = (at) => (at - 3) ** 2 + 1;
const rng = createRandom(1);
const x = [-900, -500, -100, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 60, 300, 700, 1000].map((at) => [at]);
const data = summarise(
  x,
  x.map(([at]) => Array.from({ length: 8 }, () => truth(at) * (1 + 0.05 * rng.normal()))),
);
const near = [3, 1, 2, 4, 5].map((at) => [at]);
const known = { x: near, mean: near.map(([at]) => truth(at) + 0.2), interval: [1.1, 1.5] };
const model = fitFocused(data, { kernel: additiveMatern(), bad: 'high', focus: [[1, 5]], known });
const probes = [[-300], [0.8], [2.2], [3], [5.1], [500]];

test('it says what it was told inside its focus, and follows the runs outside', () => {
  expect([...model.predictMean(near)]).toEqual(known.mean.map((mean) => expect.closeTo(mean, 3)));
  const { low, high } = model.interval([[3]]);
  expect([low[0], high[0]]).toEqual(known.interval.map((end) => expect.closeTo(end, 9)));
  for (const at of [-500, 300]) expect(model.predictMean([[at]])[0] / truth(at)).toBeCloseTo(1, 0.7);
  expect(Math.sqrt(model.predictNoise([[3]])[0])).toBeLessThan(0.15);
  expect(model.data.mean).toEqual(data.mean);
  expect(diagnose(model).coverage).toBeGreaterThan(0.7);
});

test('it has no step where the close layer ends', () => {
  const [inside, outside] = model.predictMean([[5], [5 + 1e-6]]);
  expect(outside).toBeCloseTo(inside, 3);
});

test('its covariance has its variances on the diagonal', () => {
  const { data: covariance } = model.covariance(probes);
  model.predict(probes).variance.forEach((variance, i) => {
    // In the seam the wide layer's variance is 1e-11 of its prior's, which leaves five digits.
    expect(covariance[i * (probes.length + 1)] / variance).toBeCloseTo(1, 4);
  });
});

test('more runs move it towards them, and make it surer', () => {
  const updated = model.update({ x: [[2.2]], mean: [1.4], variance: [0.01], n: [500] });
  const [before, after] = [model, updated].map((each) => each.predict([[2.2]]));
  expect(after.mean[0]).toBeLessThan(before.mean[0] - 0.1);
  expect(after.variance[0]).toBeLessThan(before.variance[0] / 5);
  expect(updated.data.x).toHaveLength(x.length + 1);
});

test('it survives JSON, and a damaged one is refused', () => {
  const stored = JSON.parse(JSON.stringify(model));
  expect(krigingFromJSON(stored).predict(probes)).toEqual(model.predict(probes));
  expect(() => krigingFromJSON({ ...stored, close: { ...stored.close, reach: [1] } })).toThrow(
    'cannot be read',
  );
});

test('a close-up has the ranges of the focus', () => {
  const named = new Metamodel({ response: 'y', inputs: [{ name: 'a', min: 2, max: 1000 }] }, model);
  expect(named.closeUp().inputs).toEqual([{ name: 'a', min: 2, max: 5 }]);
});
