import { gaussian, matern52, wasserstein } from '@simkrig/kernels';
import { toDense } from '@simkrig/linalg';
import { createRandom, dirichletPosterior, distributionMean, logStudentPdf } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { negativeLogLikelihood } from '../dist/core/likelihood.js';
import { minimize } from '../dist/core/minimize.js';
import {
  diagnose,
  fitKriging,
  fitMetamodel,
  fitOutputs,
  krigingFromJSON,
  metamodelFromJSON,
  sobolIndices,
} from '../dist/index.js';
import { noisyRuns, probes, rmse, surface } from './helpers.js';

test.each([
  { restricted: false },
  { restricted: true },
  { restricted: false, nu: 2.5 },
  { restricted: true, nu: 1.25 },
])('the likelihood gradient matches finite differences for %j', (form) => {
  const { x, y } = noisyRuns({ points: 15, runs: 1 });
  const data = {
    x: toDense(x),
    basis: toDense(x.map(([a]) => [1, a])),
    y: Float64Array.from(y),
    noise: Float64Array.from(x, ([a]) => 0.01 + a / 9),
  };
  const objective = negativeLogLikelihood(matern52({ warp: true }), data, form);
  const theta = Float64Array.of(0.3, -0.2, -1, -0.5, 1, -2);
  const at = (p, step) => objective(theta.map((value, q) => (q === p ? value + step : value))).value;
  objective(theta)
    .gradient()
    .forEach((slope, p) => {
      expect(slope).toBeCloseTo((at(p, 1e-5) - at(p, -1e-5)) / 2e-5, 6);
    });
});

test("the optimiser finds Rosenbrock's minimum, free and on a bound", () => {
  const rosenbrock = ([a, b]) => ({
    value: (1 - a) ** 2 + 100 * (b - a * a) ** 2,
    gradient: () => Float64Array.of(-2 * (1 - a) - 400 * a * (b - a * a), 200 * (b - a * a)),
  });
  const solve = (limit) => [
    ...minimize(rosenbrock, Float64Array.of(-1.2, 1), {
      lower: Float64Array.of(-5, -5),
      upper: Float64Array.of(limit, 5),
      tolerance: 1e-12,
    }).point,
  ];
  expect(solve(5)).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  expect(solve(0.5)).toEqual([0.5, expect.closeTo(0.25, 4)]);
});

test('REML estimates the variance of independent values with divisor n - 1, and ML with n', () => {
  const mean = [1, 3, 2, 6];
  const data = { x: [[0], [1], [2], [3]], mean, variance: [0, 0, 0, 0], n: [2, 2, 2, 2] };
  const kernel = {
    ...gaussian(),
    parameters: () => [{ name: 'logLengthscale', lower: -9, upper: -9, prior: { mean: -9, sd: 1 } }],
  };
  expect(fitKriging(data, { kernel, estimate: 'reml' }).hyperparameters.variance).toBeCloseTo(14 / 3, 1);
  expect(fitKriging(data, { kernel, estimate: 'ml' }).hyperparameters.variance).toBeCloseTo(14 / 4, 1);
});

test('priors keep the fit from collapsing under heavy noise', () => {
  for (let seed = 0; seed < 10; seed++) {
    const { variance, lengthscales } = fitKriging(
      noisyRuns({ points: 20, sd: () => 6, seed }),
    ).hyperparameters;
    expect(Math.min(variance, ...lengthscales)).toBeGreaterThan(0.03);
  }
});

test.each([
  [60, 10, 1.35],
  [500, 1, 1.5],
])('the noise surface is learned from %i points with %i runs each', (points, runs, factor) => {
  const sd = ([a]) => 0.05 * Math.exp(2.5 * a);
  const { noiseVariance } = fitKriging(noisyRuns({ points, runs, sd })).predict(probes);
  expect(
    rmse(
      noiseVariance.map(Math.log),
      probes.map((row) => 2 * Math.log(sd(row))),
    ),
  ).toBeLessThan(Math.log(factor));
});

test('the noise level is unbiased for skewed noise in pairs of runs', () => {
  const rng = createRandom(5);
  const { x, y } = noisyRuns({ points: 600, runs: 2, sd: () => 0 });
  const { noiseVariance } = fitKriging({ x, y: y.map((value) => value + rng.exponential(1)) }).predict(
    probes,
  );
  expect(
    rmse(
      noiseVariance,
      probes.map(() => 1),
    ),
  ).toBeLessThan(0.3);
});

test('a trend of your own carries far outside the data, and survives JSON when given again', () => {
  const trend = ([a, b]) => [a * a, b];
  const model = fitKriging(noisyRuns({ sd: () => 1e-3, truth: ([a, b]) => 3 * a * a - b + 1 }), { trend });
  expect(model.predictMean([[10, 5]])[0]).toBeCloseTo(296, 0);
  expect(() => krigingFromJSON(model.toJSON())).toThrow('{ trend }');
  expect(krigingFromJSON(model.toJSON(), { trend }).predictMean([[10, 5]])).toEqual(
    model.predictMean([[10, 5]]),
  );
});

test('adding runs, at old points and new, equals fitting all with the same hyperparameters', () => {
  const [first, second] = [noisyRuns(), noisyRuns({ points: 7, seed: 2 })];
  const added = { x: [...second.x, first.x[0]], y: [...second.y, 1] };
  const model = fitKriging(first, { kernel: 'matern52', noise: 'sample' });
  const whole = fitKriging(
    { x: [...first.x, ...added.x], y: [...first.y, ...added.y] },
    { noise: 'sample', hyperparameters: model.hyperparameters },
  );
  const updated = model.update(added);
  expect(rmse(updated.predictMean(probes), whole.predictMean(probes))).toBeLessThan(1e-9);
  expect(rmse(updated.covariance(probes).data, whole.covariance(probes).data)).toBeLessThan(1e-9);
  expect(model.data.x).toHaveLength(30);
});

test('a model survives JSON, and a foreign, newer or damaged one is refused', () => {
  const model = fitKriging(noisyRuns(), { nu: 4, trend: 'linear' });
  const stored = JSON.parse(JSON.stringify(model));
  expect({ ...krigingFromJSON(stored).predict(probes) }).toEqual({ ...model.predict(probes) });
  expect(() => krigingFromJSON({})).toThrow('not a saved model');
  expect(() => krigingFromJSON({ ...stored, version: 8 })).toThrow('newer simkrig');
  expect(() => krigingFromJSON({ ...stored, meanNoise: [1] })).toThrow('cannot be read');
});

describe('the t-process', () => {
  const hyperparameters = { variance: 2, lengthscales: [0.4, 0.6] };

  test('tends to stochastic kriging as ν grows', () => {
    const [t, normal] = [1e6, undefined].map((nu) => fitKriging(noisyRuns(), { kernel: 'matern52', nu }));
    expect(rmse(t.interval(probes).high, normal.interval(probes).high)).toBeLessThan(1e-3);
    expect(t.logLikelihood).toBeCloseTo(normal.logLikelihood, 2);
  });

  test('predicts with the ratio of its own joint densities', () => {
    const options = { hyperparameters, nu: 1.5, noise: 'sample', trend: 'none' };
    const data = {
      x: [
        [0, 0],
        [1, 0.5],
      ],
      mean: [1, -3],
      variance: [0.5, 1],
      n: [2, 2],
    };
    const model = fitKriging(data, options);
    const joint = fitKriging(
      { x: [...data.x, [0.3, 1]], mean: [1, -3, 2], variance: [0.5, 1, 0], n: [2, 2, 2] },
      options,
    );
    const { mean, variance } = model.predict([[0.3, 1]]);
    const scale = Math.sqrt((variance[0] * 3) / 5);
    expect(model.degreesOfFreedom).toBe(5);
    expect(joint.logLikelihood - model.logLikelihood).toBeCloseTo(
      logStudentPdf((2 - mean[0]) / scale, 5) - Math.log(scale),
      8,
    );
    expect(model.interval([[0.3, 1]]).high[0]).toBeCloseTo(mean[0] + 2.570582 * scale, 5);
  });
});

describe('levels', () => {
  const rng = createRandom(6);
  const truth = (a, level) => [1, -1, 1][level] * Math.sin(6 * a);
  const x = Array.from({ length: 45 }, (_, i) => [rng.uniform(), i % 3]).flatMap((row) => [row, row, row]);
  const y = x.map(([a, level]) => truth(a, level) + 0.1 * rng.normal());

  test.each([{}, { kernel: 'gaussian', estimate: 'ml' }, { levelKernel: 'hypersphere-general' }])(
    'negative correlations are found by %j',
    (options) => {
      const correlations = fitKriging({ x, y }, { ...options, categorical: [1] }).levelCorrelations(1);
      expect(correlations[0][1]).toBeLessThan(-0.9);
      expect(correlations[0][2]).toBeGreaterThan(0.9);
    },
  );

  test('each level gets its own mean and scale', () => {
    const stretch = (value, level) => [1, 20, 0.5][level] * value + [0, 500, -30][level];
    const model = fitKriging({ x, y: y.map((value, i) => stretch(value, x[i][1])) }, { categorical: [1] });
    for (const level of [0, 1, 2]) {
      const errors = probes.map(
        ([a]) => model.predictMean([[a, level]])[0] - stretch(truth(a, level), level),
      );
      expect(
        rmse(
          errors,
          probes.map(() => 0),
        ) / [1, 20, 0.5][level],
      ).toBeLessThan(0.1);
    }
  });

  test('many levels get few parameters, and an unseen one is refused', () => {
    const model = fitKriging({ x: x.map(([a], i) => [a, Math.floor(i / 3) % 30]), y }, { categorical: [1] });
    expect(model.hyperparameters.other.length).toBeLessThan(5);
    expect(() => fitKriging({ x, y }, { categorical: [1] }).predict([[0.5, 3]])).toThrow(
      'known levels are 0, 1, 2',
    );
  });

  test('a named model keeps labels through JSON', () => {
    const model = fitMetamodel({ points: x.map(([a, level]) => ({ a, rule: 'pqr'[level] })), y });
    const reread = metamodelFromJSON(JSON.parse(JSON.stringify(model)));
    expect(reread.predict([{ rule: 'q', a: 0.3, extra: 1 }]).mean[0]).toBeCloseTo(truth(0.3, 1), 1);
    expect(() => reread.predict([{ rule: 'z', a: 0.3 }])).toThrow('known levels are: p, q, r');
  });

  test('an output seen at few points borrows from a related one', () => {
    const scarce = noisyRuns({ points: 7, seed: 3, sd: () => 5, truth: (row) => 1000 - 100 * surface(row) });
    const truths = probes.map((row) => 1000 - 100 * surface(row));
    const joint = fitOutputs({ plenty: noisyRuns({ sd: () => 0.05 }), scarce });
    expect(joint.correlations[0][1]).toBeLessThan(-0.9);
    expect(rmse(joint.predict(probes).scarce.mean, truths)).toBeLessThan(
      0.5 * rmse(fitKriging(scarce).predictMean(probes), truths),
    );
  });
});

test('the Wasserstein kernel regresses on distributions', () => {
  const posterior = dirichletPosterior([1, 2, 6, 9]);
  const distributions = Array.from({ length: 60 }, (_, i) => posterior.draw(createRandom(i)));
  const x = distributions.map((_, i) => [i]);
  const y = distributions.map(distributionMean);
  const model = fitKriging({ x: x.slice(0, 45), y: y.slice(0, 45) }, { kernel: wasserstein(distributions) });
  expect(rmse(model.predictMean(x.slice(45)), y.slice(45))).toBeLessThan(0.1);
});

test('diagnostics pass a sound model and warn of one that is too sure', () => {
  const runs = noisyRuns({ points: 60 });
  expect(diagnose(fitKriging(runs)).warnings).toEqual([]);
  expect(
    diagnose(fitKriging(runs, { hyperparameters: { variance: 0.01, lengthscales: [5, 5] } })).warnings.join(),
  ).toContain('too narrow');
});

test("Sobol indices match the closed forms of Ishigami's function", () => {
  const rng = createRandom(7);
  const points = Array.from({ length: 300 }, () => ({
    a: rng.uniform(-Math.PI, Math.PI),
    b: rng.uniform(-Math.PI, Math.PI),
    c: rng.uniform(-Math.PI, Math.PI),
  }));
  const y = points.map(({ a, b, c }) => Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2);
  const inputs = ['a', 'b', 'c'].map((name) => ({ name, min: -Math.PI, max: Math.PI }));
  const indices = sobolIndices(fitMetamodel({ points, y }, { inputs }));
  expect(
    rmse(
      indices.flatMap(({ first, total }) => [first, total]),
      [0.3139, 0.5576, 0.4424, 0.4424, 0, 0.2437],
    ),
  ).toBeLessThan(0.015);
});
