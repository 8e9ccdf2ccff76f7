import { fitKriging } from '@simkrig/models';
import { sobol } from '@simkrig/stats';
import { expect, test } from 'vitest';
import {
  integratedVariance,
  logAugmentedImprovement,
  logExpectedImprovement,
  logKnowledgeGradient,
  logQuantileImprovement,
  quantiles,
  replicationShares,
  VarianceForecast,
} from '../src/index.js';
import reference from './fixtures/acquisition.json';

const KERNELS = { gauss: 'gaussian', matern5_2: 'matern52', matern3_2: 'matern32', exp: 'exponential' };
const ofKind = (kind) => reference.cases.filter((each) => each.kind === kind);

function modelOf({ X, y, noiseVariance, kernel, trend, lengthscales, processVariance }, options = {}) {
  return fitKriging(
    { x: X, mean: y ?? X.map((_, i) => i), variance: noiseVariance, n: X.map(() => 1) },
    {
      kernel: KERNELS[kernel],
      trend,
      noise: 'sample',
      hyperparameters: { variance: processVariance, lengthscales },
      ...options,
    },
  );
}

function expectClose(ours, theirs, relative = 1e-7) {
  theirs.forEach((value, i) => {
    expect(Math.abs(ours[i] - value)).toBeLessThan(1e-12 + relative * Math.abs(value));
  });
}

test.each(ofKind('criteria'))('every criterion on $id matches DiceOptim', (each) => {
  const model = modelOf(each);
  const marginals = model.predict(each.points);
  const noise = each.newNoiseVariance;
  for (const { plugin, values } of each.ei)
    expectClose(logExpectedImprovement(marginals, plugin).map(Math.exp), values);
  for (const { plugin, values } of each.aei)
    expectClose(logAugmentedImprovement(marginals, plugin, noise).map(Math.exp), values);
  for (const { level, qMin, values } of each.eqi)
    expectClose(logQuantileImprovement(marginals, qMin, noise, level).map(Math.exp), values);
  for (const { level, values } of each.quantile) expectClose(quantiles(marginals, level), values);
  expectClose(logKnowledgeGradient(model, each.X, each.points, noise).map(Math.exp), each.akg);
});

test.each(ofKind('studentT'))('the t-process and its EI on $id match hetGP', (each) => {
  // hetGP counts every replication as a point, so they are set a hair apart.
  const X = each.X.flatMap((row, i) =>
    each.replications[i].map((_, r) => [row[0] + 1e-13 * r, ...row.slice(1)]),
  );
  const y = each.replications.flat().map((value) => value - each.priorMean);
  const model = modelOf(
    { ...each, X, y, noiseVariance: y.map(() => each.replicationVariance), trend: 'none' },
    { nu: each.nu / 2 },
  );
  const { mean, variance } = model.predict(each.points);
  expectClose(
    mean.map((value) => value + each.priorMean),
    each.mean,
  );
  expectClose(variance, each.variance);
  const scores = logExpectedImprovement(
    { mean, variance, degreesOfFreedom: model.degreesOfFreedom },
    each.plugin - each.priorMean,
  );
  expectClose(scores.map(Math.exp), each.eiExact);
});

/** Composite Gauss-Legendre in one or two dimensions, Sobol points beyond. */
function quadrature(dimension) {
  if (dimension > 2) return { nodes: sobol(2 ** 16, dimension).map((row) => row.map((u) => u + 2 ** -17)) };
  const rule = [
    [-Math.sqrt(0.6), 5 / 18],
    [0, 8 / 18],
    [Math.sqrt(0.6), 5 / 18],
  ];
  const line = Array.from({ length: 60 }, (_, cell) =>
    rule.map(([node, weight]) => [(cell + 0.5 + node / 2) / 60, weight / 60]),
  ).flat();
  const cells = dimension === 1 ? line.map((a) => [a]) : line.flatMap((a) => line.map((b) => [a, b]));
  return {
    nodes: cells.map((cell) => cell.map(([node]) => node)),
    weights: cells.map((cell) => cell.reduce((all, [, weight]) => all * weight, 1)),
  };
}

test.each(ofKind('imspe'))('IMSE on $id matches hetGP', (each) => {
  const rule = quadrature(each.lengthscales.length);
  const accuracy = rule.weights ? 1e-6 : 3e-4;
  const known = modelOf(each, { trend: 'none' });
  const before = integratedVariance(known, rule);
  expectClose(
    [integratedVariance(modelOf(each), rule), before],
    [each.imspe, each.imspeKnownTrend],
    accuracy,
  );
  const falls = VarianceForecast.of(known, [...each.points, ...each.X.slice(0, 4)], rule).reductions(
    each.replicationVariance,
  );
  expectClose(
    falls.map((fall) => before - fall),
    [...each.afterNewPoint, ...each.afterReplicate],
    accuracy,
  );
});

test('no shift of runs between two points improves on the allocation', () => {
  const each = ofKind('imspe')[0];
  const X = [[0.1], [0.4], [0.5], [0.9]];
  const variance = [1, 4, 0.5, 9];
  const rule = quadrature(1);
  const modelAt = (counts) =>
    modelOf({ ...each, X, noiseVariance: variance.map((value, i) => value / counts[i]) });
  let counts = [100, 100, 100, 100];
  for (let pass = 0; pass < 30; pass++) {
    counts = [...replicationShares(VarianceForecast.of(modelAt(counts), X, rule), variance, counts)].map(
      (share) => 400 * share,
    );
  }
  for (const [from, to] of [
    [0, 1],
    [1, 0],
    [2, 3],
    [3, 2],
    [1, 2],
    [2, 1],
  ]) {
    const shifted = counts.map((count, i) => count + (i === to ? 3 : 0) - (i === from ? 3 : 0));
    expect(integratedVariance(modelAt(shifted), rule)).toBeGreaterThan(
      integratedVariance(modelAt(counts), rule),
    );
  }
});
