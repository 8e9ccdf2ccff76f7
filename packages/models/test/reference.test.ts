import { expect, test } from 'vitest';
import { fitKriging } from '../dist/index.js';
import kriging from './fixtures/kriging.json';
import mle from './fixtures/mle.json';

const KERNELS = { gauss: 'gaussian', matern5_2: 'matern52', matern3_2: 'matern32', exp: 'exponential' };
const largestError = (ours, theirs) => Math.max(...theirs.map((value, i) => Math.abs(value - ours[i])));

test.each(kriging.cases)('$id matches DiceKriging', (reference) => {
  const { X: x, y, noiseVariance, points } = reference;
  const model = fitKriging(
    { x, mean: y, variance: noiseVariance.map((value) => 4 * value), n: y.map(() => 4) },
    {
      kernel: KERNELS[reference.kernel],
      trend: reference.trend,
      noise: 'sample',
      hyperparameters: { variance: reference.processVariance, lengthscales: reference.lengthscales },
    },
  );
  const { mean, variance } = model.predict(points);
  expect(largestError(mean, reference.mean)).toBeLessThan(1e-6);
  expect(largestError(variance, reference.variance)).toBeLessThan(1e-6);
  expect(largestError(model.covariance(points.slice(0, 4)).data, reference.covariance.flat())).toBeLessThan(
    1e-6,
  );
  expect(model.logLikelihood).toBeCloseTo(reference.logLikelihood, 6);
  expect(model.jitter).toBe(0);

  const order = model.data.x.map((row) => x.findIndex((other) => other.join() === row.join()));
  const left = model.leaveOneOut();
  expect(
    largestError(
      left.mean,
      order.map((i) => reference.looMean[i]),
    ),
  ).toBeLessThan(1e-6);
  expect(
    largestError(
      left.variance,
      order.map((i) => reference.looVariance[i]),
    ),
  ).toBeLessThan(1e-6);
});

test.each(mle.cases)('maximum likelihood on $id reaches the best of 20 DiceKriging starts', (reference) => {
  const data = { x: reference.X, mean: reference.mean, variance: reference.sampleVariance, n: reference.n };
  for (const [kernel, best] of Object.entries(reference.best)) {
    const model = fitKriging(data, { kernel: KERNELS[kernel], noise: 'sample', estimate: 'ml' });
    expect(model.logLikelihood, kernel).toBeGreaterThan(best - 0.05);
  }
});
