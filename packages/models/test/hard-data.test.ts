import { createRandom, shuffled } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { fitKriging } from '../dist/index.js';
import { noisyRuns, probes, rmse, surface } from './helpers.js';

describe.each([
  ['the default', {}],
  ['plain kriging', { kernel: 'gaussian', noise: 'sample', estimate: 'ml' }],
  ['a linear trend', { kernel: 'matern52', trend: 'linear', estimate: 'reml' }],
  ['the t-process', { kernel: 'matern52', nu: 3 }],
])('%s', (_name, options) => {
  function predictions(data, points = probes) {
    const model = fitKriging(data, options);
    const { mean, variance, noiseVariance } = model.predict(points);
    expect([...mean, model.logLikelihood].every(Number.isFinite)).toBe(true);
    expect([...variance, ...noiseVariance].every((value) => value >= 0 && value < Infinity)).toBe(true);
    expect(model.jitter).toBeLessThanOrEqual(1e-5);
    return { mean, variance, noiseVariance };
  }
  const error = (data) => rmse(predictions(data).mean, probes.map(surface));

  test('nearly repeated points, agreeing or not', () => {
    const { x, y } = noisyRuns({ runs: 2, sd: () => 0 });
    const beside = x.slice(0, 10).map(([a, b]) => [a + 1e-11, b]);
    expect(error({ x: [...x, ...beside], y: [...y, ...y.slice(0, 10)] })).toBeLessThan(0.05);
    expect(
      error({ x: [...x, ...beside], y: [...y, ...y.slice(0, 10).map((value) => value + 0.1)] }),
    ).toBeLessThan(0.1);
  });

  test('a single point, run once or often', () => {
    expect(predictions({ x: [[1, 2]], y: [7] }).mean[0]).toBeCloseTo(7, 9);
    const { mean, variance } = predictions({ x: [[1, 2]], mean: [7], variance: [4], n: [16] }, [[1, 2]]);
    const misfitScale = options.nu ? (2 * options.nu - 2) / (2 * options.nu - 1) : 1;
    expect([mean[0], variance[0]]).toEqual([expect.closeTo(7, 9), expect.closeTo(0.25 * misfitScale, 6)]);
  });

  test('constant output', () => {
    for (const runs of [1, 3]) {
      const { mean, variance } = predictions(noisyRuns({ runs, sd: () => 0, truth: () => 42 }));
      expect(
        rmse(
          mean,
          probes.map(() => 42),
        ),
      ).toBeLessThan(1e-9);
      expect(Math.max(...variance)).toBeLessThan(1e-3);
    }
  });

  test('a constant input', () => {
    const { x, y } = noisyRuns();
    const { mean } = predictions(
      { x: x.map((row) => [...row, 3]), y },
      probes.map((row) => [...row, 3]),
    );
    expect(rmse(mean, probes.map(surface))).toBeLessThan(0.12);
  });

  test('zero variance at some or all points', () => {
    expect(error(noisyRuns({ sd: () => 0 }))).toBeLessThan(0.02);
    expect(error(noisyRuns({ sd: ([a]) => (a < 0.5 ? 0 : 0.2) }))).toBeLessThan(0.1);
  });

  test('0/1 outputs', () => {
    const rng = createRandom(2);
    const { x } = noisyRuns({ runs: 30 });
    const { mean } = predictions({ x, y: x.map(([a]) => Number(rng.uniform() < a)) });
    expect(
      rmse(
        mean,
        probes.map(([a]) => a),
      ),
    ).toBeLessThan(0.1);
  });

  test.each([
    [1e12, 0, 1e100, 0],
    [1e-12, 0, 1e-100, 0],
    [1, 1e8, 1, 1e8],
  ])('inputs × %s + %s and outputs × %s + %s change nothing', (stretch, shift, scale, offset) => {
    const { x, y } = noisyRuns();
    const move = (rows) => rows.map(([a, b]) => [a * stretch + shift, b]);
    const plain = predictions({ x, y });
    const moved = predictions({ x: move(x), y: y.map((value) => value * scale + offset) }, move(probes));
    expect(
      rmse(
        moved.mean.map((value) => (value - offset) / scale),
        plain.mean,
      ),
    ).toBeLessThan(1e-5);
    expect(
      rmse(
        moved.variance.map((value) => value / scale ** 2),
        plain.variance,
      ),
    ).toBeLessThan(1e-5);
  });

  test('row order changes nothing', () => {
    const { x, y } = noisyRuns();
    const order = shuffled([...y.keys()], createRandom(3));
    expect(predictions({ x: order.map((i) => x[i]), y: order.map((i) => y[i]) })).toEqual(
      predictions({ x, y }),
    );
  });
});

test('0/1 outputs whose few repeats agree are not taken for exact', () => {
  const rng = createRandom(4);
  const { x } = noisyRuns({ points: 200, runs: 1 });
  const y = x.map(([a]) => Number(rng.uniform() < a));
  const { mean } = fitKriging({ x: [...x, x[0]], y: [...y, y[0]] }).predict(probes);
  expect(
    rmse(
      mean,
      probes.map(([a]) => a),
    ),
  ).toBeLessThan(0.15);
});

test('a few copied rows do not make noisy data exact', () => {
  const { x, y } = noisyRuns({ points: 100, runs: 1 });
  const { noiseVariance } = fitKriging({ x: [...x, ...x.slice(0, 5)], y: [...y, ...y.slice(0, 5)] }).predict(
    probes,
  );
  expect(
    rmse(
      noiseVariance.map(Math.sqrt),
      probes.map(() => 0.2),
    ),
  ).toBeLessThan(0.07);
});

test('jitter is added only when needed, and reported', () => {
  const x = Array.from({ length: 40 }, (_, i) => [i]);
  const data = { x, mean: x.flat(), variance: x.map(() => 0), n: x.map(() => 2) };
  const fit = (lengthscale) =>
    fitKriging(data, { kernel: 'gaussian', hyperparameters: { variance: 1, lengthscales: [lengthscale] } });
  expect(fit(1).jitter).toBe(0);
  expect(fit(30).jitter).toBeGreaterThan(0);
  expect(fit(30).warnings.join()).toContain('jitter');
});

test.each([
  [{ x: [[1], [Number.NaN]], y: [1, 2] }, {}, 'x[1][0] is NaN'],
  [{ x: [[1], [null]], y: [1, 2] }, {}, 'x[1][0] is null'],
  [{ x: [[1], [2]], y: [1, Number.NaN] }, {}, 'y[1] is NaN'],
  [{ x: [[1], [2, 3]], y: [1, 2] }, {}, 'x[1] has 2 values'],
  [{ x: [1, 2], y: [1, 2] }, {}, 'x[0] is 1'],
  [{ x: [[1], [2]], y: [1] }, {}, 'y has 1 values'],
  [{ x: [], y: [] }, {}, 'no rows'],
  [{ x: [[1]], mean: [1], variance: [-1], n: [2] }, {}, 'variance[0] is -1'],
  [{ x: [[1]], mean: [1], variance: [1], n: [0] }, {}, 'n[0] is 0'],
  [{ x: [[1]], y: [1] }, { kernel: 'matern' }, 'kernel is "matern"'],
  [{ x: [[1]], y: [1] }, { nu: 1 }, 'nu is 1'],
  [{ x: [[0.5]], y: [1] }, { categorical: [0] }, 'holds 0.5'],
  [{ x: [[1]], y: [1] }, { hyperparameters: { variance: 1, lengthscales: [1, 2] } }, 'Give 1 positive'],
])('bad input is named: %j %j', (data, options, message) => {
  expect(() => fitKriging(data, options)).toThrow(message);
});
