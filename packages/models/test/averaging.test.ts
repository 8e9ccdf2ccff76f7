import { matern52 } from '@simkrig/kernels';
import { toDense, zeros } from '@simkrig/linalg';
import { createRandom, Moments } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { sampleDraws } from '../dist/averaging/chain.js';
import { poseProblem } from '../dist/averaging/draw.js';
import { alone } from '../dist/averaging/mixture.js';
import { doubtfulLevel } from '../dist/averaging/noise-level.js';
import { fitSites, readChecked } from '../dist/fit/fit-sites.js';
import { fitKriging, fitPosterior, krigingFromJSON } from '../dist/index.js';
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

describe('with one repeat, which agrees by chance', () => {
  const singles = [1.2, -0.7, 0.3, 2.1, -1.4, 0.6];
  const runs = { x: [...singles.keys(), 0].map((at) => [at]), y: [...singles, 1.25] };

  test('the level of the noise has the posterior of a normal sample, where the surface is flat', () => {
    const flat = { kernel: 'matern52', hyperparameters: { variance: 1e-9, lengthscales: [1] } };
    const state = fitSites(readChecked(runs, flat), flat, 'search');
    const settings = {
      draws: 4000,
      rng: createRandom(1),
      movesKernel: false,
      noiseLevel: doubtfulLevel(state),
    };
    const draws = sampleDraws(poseProblem(state), alone(state).draws[0], settings);
    // The second site has one run, so its noise is that of a run.
    const drawn = Moments.of(draws.map(({ fit }) => Math.log(fit.data.noise[1])));
    const sampleVariance = Moments.of(runs.y).variance / state.frame.scaling.scale ** 2;
    const logs = Array.from({ length: 200 }, (_, i) => -5 + i / 20);
    // Seven runs have six degrees of freedom, and the prior of the log variance is N(-3.5, 4²).
    const weights = logs.map((log) =>
      Math.exp(-3 * (log + sampleVariance / Math.exp(log)) - (log + 3.5) ** 2 / 32),
    );
    const average = (term) => sum(logs.map((log, i) => weights[i] * term(log))) / sum(weights);
    const mean = average((log) => log);
    expect(drawn.mean).toBeCloseTo(mean, 1);
    expect(drawn.variance).toBeCloseTo(
      average((log) => (log - mean) ** 2),
      1,
    );
  });

  test("a posterior is less sure than the best single model's noise allows, and is stored so", () => {
    const posterior = fitPosterior(runs, { kernel: 'matern52', draws: 200, rng: createRandom(1) });
    const model = posterior.toModel();
    const { variance } = model.predict([[3]]);
    const { noiseVariance } = posterior.model.predict([[3]]);
    expect(variance[0]).toBeGreaterThan(noiseVariance[0]);
    const reopened = krigingFromJSON(JSON.parse(JSON.stringify(model)));
    expect(reopened.predict([[3]]).variance[0]).toBeCloseTo(variance[0], 10);
  });
});
