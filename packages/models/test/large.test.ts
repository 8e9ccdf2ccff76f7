import { matern52 } from '@simkrig/kernels';
import { multiplyTransposed, toDense, zeros } from '@simkrig/linalg';
import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { condition } from '../dist/core/conditioning.js';
import { chooseCentres, projectOnto } from '../dist/core/inducing/centres.js';
import { compress, leaveOutOfCompressed } from '../dist/core/inducing/compress.js';
import { averageInformation } from '../dist/core/information.js';
import { logLikelihood, negativeLogLikelihood } from '../dist/core/likelihood.js';
import { chooseFrame, scaleSites } from '../dist/data/frame.js';
import { readSites } from '../dist/data/sites.js';
import { planEstimation } from '../dist/estimation/plan.js';
import { fitLarge } from '../dist/fit/large.js';
import { diagnose, fitKriging, krigingFromJSON } from '../dist/index.js';
import { noisyRuns, probes, rmse, surface } from './helpers.js';

const process = { kernel: matern52(), values: Float64Array.of(-0.5, 0), variance: 2 };

function observations(points, terms = 0) {
  const { x, y } = noisyRuns({ points, runs: 1 });
  const basis = terms ? toDense(x.map(([a]) => [1, a])) : zeros(points, 0);
  return {
    x: toDense(x),
    basis,
    y: Float64Array.from(y),
    noise: Float64Array.from(x, ([a]) => 0.02 + a / 20),
  };
}

describe('compressing observations', () => {
  test('onto all their points changes nothing, with a trend too', () => {
    const data = observations(40, 2);
    const at = { x: toDense(probes), basis: toDense(probes.map(([a]) => [1, a])) };
    const [exact, compressed] = [data, compress(data, chooseCentres(process, data.x, { most: 40 })).data]
      .map((each) => condition(process, each))
      .map((fit) => fit.marginals(at, fit.cross(at.x)));
    expect(rmse(compressed.mean, exact.mean)).toBeLessThan(1e-6);
    expect(rmse(compressed.variance, exact.variance)).toBeLessThan(1e-8);
  });

  test('onto fewer gives the likelihood and the left-out residuals of the dense FITC covariance', () => {
    const data = observations(300);
    const inducing = chooseCentres(process, data.x, { most: 25 });
    const { data: few, unexplained, logRemainder } = compress(data, inducing);
    const { features } = projectOnto(inducing, data.x);
    const lowRank = { ...process, kernel: { fill: () => multiplyTransposed(features, features) } };
    const dense = condition(lowRank, { ...data, noise: data.noise.map((own, i) => own + unexplained[i]) });
    const fit = condition(process, few);
    const form = { restricted: false };
    expect(logLikelihood(fit, form) + logRemainder).toBeCloseTo(logLikelihood(dense, form), 5);
    const leftOut = leaveOutOfCompressed(fit, data, unexplained);
    expect(rmse(leftOut.residual, dense.leaveOneOut().residual)).toBeLessThan(1e-3);
    expect(rmse(leftOut.variance, dense.leaveOneOut().variance)).toBeLessThan(1e-4);
  });
});

test("the average information of the noise is near the likelihood's second derivative", () => {
  const data = { ...observations(300), noise: new Float64Array(300).fill(0.04) };
  const objective = negativeLogLikelihood(process.kernel, data, { restricted: true });
  const at = (step) => objective(Float64Array.of(Math.log(2), step, ...process.values)).value;
  const second = (at(0.01) - 2 * at(0) + at(-0.01)) / 1e-4;
  expect(averageInformation(condition(process, data)).data[5] / second).toBeCloseTo(1, 1);
});

describe('a table too large for an exact model', () => {
  const rng = createRandom(1);
  const truth = (row) => surface(row) + [0, 1, -2][row[2]] * row[0];
  const sd = ([a]) => 0.1 + 0.5 * a;
  const x = Array.from({ length: 12_000 }, (_, i) => [rng.uniform(), rng.uniform(), i % 3]);
  const at = probes.map((row, i) => [...row, i % 3]);
  const steps = new Set();
  const model = fitKriging(
    { x, y: x.map((row) => rng.normal(truth(row), sd(row))) },
    { categorical: [2], kernel: 'matern52', onProgress: ({ step }) => steps.add(step) },
  );

  test('is fitted on inducing points, with its levels and its noise, and shows progress', () => {
    expect(model.inducingPoints).toBeLessThan(1501);
    const { mean, variance, noiseVariance } = model.predict(at);
    const standardized = mean.map((own, i) => (own - truth(at[i])) / Math.sqrt(variance[i]));
    expect(rmse(mean, at.map(truth))).toBeLessThan(0.03);
    expect(
      rmse(
        standardized,
        at.map(() => 0),
      ),
    ).toBeLessThan(1.4);
    expect(rmse(noiseVariance.map(Math.sqrt), at.map(sd))).toBeLessThan(0.03);
    expect(diagnose(model)).toMatchObject({ coverage: expect.closeTo(0.95, 1), warnings: [] });
    expect([...steps].sort()).toEqual(['kernel', 'noise', 'points']);
  });

  test('is stored whole or thinned, and a damaged one is refused', () => {
    const [whole, thinned] = [model, model.thinned()].map((each) => JSON.parse(JSON.stringify(each)));
    for (const stored of [whole, thinned])
      expect({ ...krigingFromJSON(stored).predict(at) }).toEqual({ ...model.predict(at) });
    expect([whole, thinned].map((stored) => stored.sites.length)).toEqual([12_000, 4000]);
    const approximation = { ...thinned.approximation, shared: thinned.approximation.shared.slice(32) };
    expect(() => krigingFromJSON({ ...thinned, approximation })).toThrow('cannot be read');
  });

  test('takes further runs by the rule for one normal observation', () => {
    const { mean, variance, noiseVariance } = model.predict([at[0]]);
    const updated = model.update({ x: [at[0]], mean: [mean[0] + 1], variance: [0.1], n: [500] });
    const trust = variance[0] / (variance[0] + noiseVariance[0] / 500);
    expect(updated.predictMean([at[0]])[0] - mean[0]).toBeCloseTo(trust, 2);
    expect(updated.data.x).toHaveLength(12_001);
  });
});

test.each([
  [250_001, {}, 'the limit is 250000'],
  [10_001, { exact: true }, 'the limit is 10000. Leave out the option "exact"'],
])('%i points with %j are refused', (length, options, message) => {
  const y = Array.from({ length }, (_, i) => i);
  expect(() => fitKriging({ x: y.map((value) => [value]), y }, options)).toThrow(message);
});

test('inducing points that are too few for the surface are noted, and give way to an exact model where one is affordable', () => {
  const fitWith = (frequency, mayGiveUp) => {
    const rng = createRandom(1);
    const x = Array.from({ length: 300 }, (_, i) => [i / 299]);
    const sites = readSites({ x, y: x.map(([at]) => rng.normal(Math.sin(frequency * at), 0.03)) });
    const frame = chooseFrame(sites, {});
    const estimation = planEstimation({ kernel: 'matern52' }, frame.scaling, sites.length);
    const problem = {
      sites,
      scaled: scaleSites(frame, sites),
      estimation,
      noise: 'constant',
      noiseKernel: matern52(),
    };
    return fitLarge(problem, { pilotSites: 150, tuningSites: 300, mostCentres: 20 }, mayGiveUp);
  };
  expect(fitWith(2, true).notes).toEqual([]);
  expect(fitWith(30, false).notes).toEqual([expect.stringContaining('more detail than the approximation')]);
  expect(fitWith(30, true)).toBeUndefined();
});
