import { createRandom, Moments } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { fitKriging, fitMetamodel, krigingFromJSON, metamodelFromJSON } from '../dist/index.js';
import { noisyRuns, probes, rmse } from './helpers.js';

const throughJSON = (model) => JSON.parse(JSON.stringify(model));

describe('an input over decades', () => {
  const rng = createRandom(1);
  const truth = (rate) => Math.sin(1.5 * Math.log10(rate));
  const [rates, checks] = [40, 100].map((length) => Array.from({ length }, () => 10 ** rng.uniform(-6, 0)));
  const y = rates.map((rate) => rng.normal(truth(rate), 0.05));
  const rows = (values) => values.map((value) => [value]);

  test('is modelled as its logarithm is, unless that is turned off', () => {
    const model = fitKriging({ x: rows(rates), y });
    const byHand = fitKriging({ x: rows(rates.map(Math.log)), y });
    // Below the least rate the model goes on along the logarithm's tangent, so that 0 has a place.
    const within = checks.filter((rate) => rate >= Math.min(...rates));
    expect(
      rmse(model.predictMean(rows(within)), byHand.predictMean(rows(within.map(Math.log)))),
    ).toBeLessThan(1e-9);
    expect(krigingFromJSON(throughJSON(model)).predictMean(rows(checks))).toEqual(
      model.predictMean(rows(checks)),
    );
    expect(fitKriging({ x: rows(rates), y }, { log: false }).hyperparameters.log).toBeUndefined();
  });

  test('may hold a zero', () => {
    const model = fitKriging({ x: rows([0, ...rates]), y: [truth(1e-6), ...y] });
    expect(rmse(model.predictMean(rows(checks)), checks.map(truth))).toBeLessThan(0.05);
  });

  test('stays as it is when the response is smoother that way, unless it is forced', () => {
    const data = { x: rows(rates), y: rates.map((rate) => rng.normal(Math.sin(9 * rate), 0.01)) };
    expect(fitKriging(data).hyperparameters.log).toBeUndefined();
    expect(fitKriging(data, { log: { inputs: [0] } }).hyperparameters.log).toEqual({ inputs: [0] });
  });

  test('is shown on a log scale by a named model, which still takes any value', () => {
    const model = metamodelFromJSON(
      throughJSON(fitMetamodel({ points: rates.map((rate) => ({ rate })), y })),
    );
    expect(model.inputs[0].scale).toBe('log');
    expect(model.decode(model.encode({ rate: 0.001 }))).toEqual({ rate: 0.001 });
    const { mean } = model.predict([{ rate: 0.001 }, { rate: 0 }, { rate: -1 }]);
    expect(mean[0]).toBeCloseTo(truth(0.001), 1);
    expect(mean.every(Number.isFinite)).toBe(true);
  });
});

describe('a response over orders of magnitude', () => {
  const truth = ([a, b]) => Math.exp(7 * a + 2 * Math.sin(4 * b));
  function runsWith(factor, points, runs) {
    const rng = createRandom(2);
    const { x } = noisyRuns({ points, runs });
    return { x, y: x.map((row) => truth(row) * factor(rng)) };
  }
  const logErrors = (model) => model.predictMean(probes).map((mean, i) => Math.log(mean / truth(probes[i])));

  // The mean of the logarithms would be 0.32 too low for the first, and 0.58 for the others.
  test.each([
    ['log-normal', (rng) => Math.exp(rng.normal(-0.32, 0.8)), 300, 1],
    ['exponential', (rng) => rng.exponential(1), 300, 1],
    ['repeated exponential', (rng) => rng.exponential(1), 60, 5],
  ])('has its mean predicted, and not its median, under %s noise', (_name, factor, points, runs) => {
    const model = fitKriging(runsWith(factor, points, runs));
    expect(model.hyperparameters.log.response).toBe(true);
    expect(Math.abs(Moments.of(logErrors(model)).mean)).toBeLessThan(0.15);
    expect(Math.min(...model.runInterval(probes).low)).toBeGreaterThan(0);
  });

  const data = runsWith((rng) => Math.exp(rng.normal(-0.02, 0.2)), 80, 1);
  const model = fitKriging(data);

  test('is modelled as well as its logarithm, with variances in its own units', () => {
    const ofLogs = fitKriging({ ...data, y: data.y.map(Math.log) }).predictMean(probes);
    const logTruths = probes.map((row) => Math.log(truth(row)));
    expect(rmse(model.predictMean(probes).map(Math.log), logTruths)).toBeLessThan(
      1.2 * rmse(ofLogs, logTruths),
    );
    const { mean, variance, noiseVariance } = model.predict(probes);
    const { low, high } = model.interval(probes);
    const covariance = model.covariance(probes);
    probes.forEach((_, i) => {
      expect(Math.sqrt(noiseVariance[i]) / mean[i]).toBeCloseTo(0.2, 1);
      expect((high[i] - low[i]) / Math.sqrt(variance[i]) / 3.92).toBeCloseTo(1, 1);
      expect(covariance.data[i * (probes.length + 1)] / variance[i]).toBeCloseTo(1, 6);
    });
  });

  test('keeps its data and its scale through JSON, an update and a refit', () => {
    const reread = krigingFromJSON(throughJSON(model));
    expect([reread.data, reread.predict(probes)]).toEqual([model.data, model.predict(probes)]);
    expect(model.data.mean.toSorted()).toEqual(data.y.toSorted());
    const target = 1.3 * truth(probes[0]);
    const updated = model.update({ x: [probes[0]], mean: [target], variance: [1], n: [1e5] });
    expect(updated.predictMean(probes)[0] / target).toBeCloseTo(1, 2);
    const refit = fitKriging(data, { hyperparameters: model.hyperparameters });
    expect(rmse(logErrors(refit), logErrors(model))).toBeLessThan(0.01);
  });

  test('stays as it is when its noise is the same everywhere', () => {
    const plain = noisyRuns({ points: 60, runs: 1, sd: () => 0.02, truth: ([a]) => 0.1 + 30 * a * a });
    expect(fitKriging(plain).hyperparameters.log).toBeUndefined();
  });
});

test.each([
  [['a'], '"a" goes down to -1'],
  [['rule'], '"rule" is no input of numbers'],
  [['y'], 'The response is 0'],
])('a log scale that cannot be is named: %j', (log, message) => {
  const points = [-1, 1, 2].map((a) => ({ a, rule: `${a}` }));
  expect(() => fitMetamodel({ points, y: [0, 1, 2] }, { log })).toThrow(message);
});
