import { matern52 } from '@simkrig/kernels';
import { toDense, zeros } from '@simkrig/linalg';
import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { sampleDraws } from '../dist/averaging/chain.js';
import { fitKriging, fitPosterior } from '../dist/index.js';
import { summarise } from './helpers.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const scores = Array.from({ length: 25 }, (_, i) => (i - 12) / 3);

test('the mixture has the mean and variance that quadrature over the hyperparameters gives', () => {
  const x = [0, 0.1, 0.3, 0.4, 0.5, 0.7, 0.8, 0.9, 1].map((value) => [value]);
  const means = [-1.5, -0.1, 0.3, 0.3, 1.2, -1.1, -0.4, -3, -1];
  const data = summarise(
    x,
    means.map((mean) => [mean - 0.8, mean + 0.8]),
  );
  const options = { kernel: 'matern52', noise: 'sample' };
  const targets = [[0.2], [0.9]];
  const components = scores.flatMap((up) =>
    scores.map((across) => {
      const variance = Moments.of(means).variance * Math.exp(0.5 + 1.5 * up);
      const hyperparameters = { variance, lengthscales: [0.4 * Math.exp(across)] };
      const model = fitKriging(data, { ...options, hyperparameters });
      // Far from the data only the trend's error is added to the prior, and REML's extra factor is its sd.
      const trendSd = Math.sqrt(model.predict([[1e6]]).variance[0] - variance);
      const weight = trendSd * Math.exp(model.logLikelihood - (up * up + across * across) / 2);
      return { weight, ...model.predict(targets) };
    }),
  );
  const average = (term) =>
    sum(components.map((each) => each.weight * term(each))) / sum(components.map(({ weight }) => weight));
  const posterior = fitPosterior(data, { ...options, draws: 6000, rng: createRandom(1) });
  for (const { mean, variance } of [posterior.marginals(targets), posterior.joint(targets)]) {
    targets.forEach((_, i) => {
      const right = average((each) => each.mean[i]);
      expect(mean[i]).toBeCloseTo(right, 1);
      expect(variance[i] / average((each) => each.variance[i] + (each.mean[i] - right) ** 2)).toBeCloseTo(
        1,
        1,
      );
    });
  }
});

test.each([
  ['follows', 0.6, (sd) => sd / 4],
  ['ignores', 1.25, (_sd, at) => Math.sin(3 * at)],
])('where the mean %s the noise, the regressor leaves under %f of the error', (_, share, truth) => {
  const errors = { with: 0, without: 0 };
  for (let seed = 0; seed < 10; seed++) {
    const rng = createRandom(seed);
    const x = Array.from({ length: 20 }, (__, i) => [i / 19]);
    const sds = x.map(([at]) => 8 + 5 * Math.sin(17 * at));
    const means = x.map(([at], i) => truth(sds[i], at));
    const values = means.map((mean, i) => Array.from({ length: 100 }, () => rng.normal(mean, sds[i])));
    for (const [name, regressor] of [['with', { kernel: 'matern52' }], ['without']]) {
      const { mean } = fitPosterior(summarise(x, values), {
        kernel: 'matern52',
        draws: 40,
        rng,
        regressor,
      }).marginals(x);
      errors[name] += sum(means.map((right, i) => (mean[i] - right) ** 2));
    }
  }
  expect(errors.with / errors.without).toBeLessThan(share);
});

test('on data that says nothing, the chain draws from its prior: a standard normal slope half of the time', () => {
  const three = (value) => new Float64Array(3).fill(value);
  const data = {
    x: toDense([[0], [0.5], [1]]),
    basis: toDense([[1], [1], [1]]),
    y: three(0),
    noise: three(1e9),
  };
  const regressor = { measured: three(0), mean: three(0), covariance: zeros(3, 3) };
  const start = { values: Float64Array.of(0), slope: 0, logVariance: 0 };
  const settings = { draws: 4000, rng: createRandom(1), movesKernel: true };
  const draws = sampleDraws({ kernel: matern52(), data, regressor, carried: 0 }, start, settings);
  const sloped = draws.filter(({ slope }) => slope !== 0);
  expect(sloped.length / draws.length).toBeCloseTo(0.5, 1);
  expect(Moments.of(sloped.map(({ slope }) => slope)).variance).toBeCloseTo(1, 0.5);
  expect(Moments.of(sloped.map(({ logVariance }) => logVariance)).mean).toBeCloseTo(-5, 0);
});
