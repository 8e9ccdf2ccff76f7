// Each posterior is set against a closed form or quadrature.
import { optimize } from '@simkrig/optimize';
import { createRandom, Moments, normalCdf, quantile } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { calibrate } from '../dist/index.js';

const unit = { min: 0, max: 1 };
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const shareOf = (samples, holds) => samples.filter(holds).length / samples.length;

/** The mean and sd of a density on an interval, by the midpoint rule. */
function byQuadrature(density, low, high) {
  const values = repeat(4000, (i) => low + ((i + 0.5) * (high - low)) / 4000);
  const moment = (power) => values.reduce((sum, value) => sum + value ** power * density(value), 0);
  const mean = moment(1) / moment(0);
  return { mean, sd: Math.sqrt(moment(2) / moment(0) - mean ** 2) };
}

/** A few hundred runs fix a mean to about a fifth of an sd, and an sd to about a tenth. */
function expectNear(found, exact) {
  expect(Math.abs(found.mean - exact.mean) / exact.sd).toBeLessThan(0.5);
  expect(Math.abs(Math.log(found.sd / exact.sd))).toBeLessThan(0.25);
}

test('a normal prior and correlated outputs give the conjugate posterior', async () => {
  // The difference of the outputs is far more telling than either.
  const { parameters, warnings, fits } = await calibrate({
    space: { a: { min: -6, max: 6 } },
    priors: { a: { normal: [0, 1] } },
    simulate({ a }, { rng }) {
      const common = rng.normal(0, 2);
      return { first: a + common + rng.normal(0, 0.5), second: common };
    },
    observed: { first: 3, second: 2 },
    budget: 250,
  });
  expectNear(parameters.a, { mean: 0.8, sd: Math.sqrt(0.2) });
  expect(parameters.a.narrowed).toBeCloseTo(1 - Math.sqrt(0.2), 1);
  expect([fits, warnings]).toEqual([true, []]);
});

test('a mean of several runs, with an error of measurement, has both variances', async () => {
  const { parameters } = await calibrate({
    space: { level: { min: 0, max: 10 } },
    simulate: ({ level }, { rng }) => level + rng.exponential(2) - 2,
    observed: { stay: { value: 4, sd: 0.3, runs: 25 } },
    budget: 400,
  });
  expectNear(parameters.level, { mean: 4, sd: Math.hypot(2 / 5, 0.3) });
});

test('a quiet simulator is not favoured: the noise itself tells its parameter', async () => {
  const { parameters } = await calibrate({
    space: { spread: { min: 0.2, max: 10 } },
    priors: { spread: { lognormal: [0.5, 0.7] } },
    simulate: ({ spread }, { rng }) => rng.normal(0, spread),
    observed: { y: 3 },
    budget: 400,
  });
  const density = (s) => Math.exp(-4.5 / s ** 2 - ((Math.log(s) - 0.5) / 0.7) ** 2 / 2) / s ** 2;
  expectNear(parameters.spread, byQuadrature(density, 0.2, 10));
});

test('a long series of noise tells its size, though no sum of its values does', async () => {
  const rng = createRandom('series');
  const series = repeat(60, () => rng.normal(0, 2));
  const { parameters } = await calibrate({
    space: { spread: { min: 0.5, max: 6 } },
    simulate: ({ spread }, context) => repeat(60, () => context.rng.normal(0, spread)),
    observed: { series },
    budget: 300,
  });
  const squares = series.reduce((sum, value) => sum + value ** 2, 0);
  const exact = byQuadrature((s) => Math.exp(-60 * Math.log(s / 2) - squares / 2 / s ** 2), 0.5, 6);
  expect(Math.abs(parameters.spread.mean - exact.mean)).toBeLessThan(exact.sd);
  expect(parameters.spread.sd).toBeLessThan(1.5 * exact.sd);
});

test('a series of counts with gaps gives the gamma posterior', async () => {
  const counts = [2, 0, null, 4, 1, 3, 2, null, 1, 2, 0, 3];
  function poisson(rng, mean) {
    let count = 0;
    for (let time = rng.exponential(); time < mean; time += rng.exponential()) count++;
    return count;
  }
  const { parameters, checks } = await calibrate({
    space: { rate: { min: 0, max: 20 } },
    simulate: ({ rate }, { rng }) => ({
      counts: Int32Array.from(counts, () => poisson(rng, rate)),
      other: 'text',
    }),
    observed: { counts },
    budget: 400,
  });
  expectNear(parameters.rate, { mean: 1.9, sd: Math.sqrt(19) / 10 });
  expect(checks.map(({ position }) => position)).toEqual([0, 1, 3, 4, 5, 6, 8, 9, 10, 11]);
});

test('four modes keep their equal weights', async () => {
  const { samples } = await calibrate({
    space: { a: { min: -3, max: 3 }, b: { min: -3, max: 3 } },
    simulate: ({ a, b }, { rng }) => [rng.normal(a * a, 0.1), rng.normal(b * b, 0.1)],
    observed: { squares: [1, 4] },
    budget: 300,
  });
  for (const mode of [0, 1, 2, 3])
    expect(shareOf(samples, ({ a, b }) => Number(a > 0) + 2 * Number(b > 0) === mode)).toBeGreaterThan(0.15);
  const { mean, variance } = Moments.of(samples.map(({ a }) => Math.abs(a)));
  const exact = byQuadrature((a) => Math.exp(-(((a * a - 1) / 0.1) ** 2) / 2), 0, 3);
  expectNear({ mean, sd: Math.sqrt(variance) }, exact);
  expect(new Set(samples.map(({ a }) => a)).size).toBeGreaterThan(0.95 * samples.length);
});

test.each([
  ['takes off', 100, (p) => p * Math.exp(-(((100 - 200 * p) / 10) ** 2) / 2)],
  ['dies out', -100, (p) => 1 - p],
])('an outbreak that %s is compared with runs of its own kind', async (_name, size, density) => {
  const { parameters } = await calibrate({
    space: { p: { min: 0.1, max: 0.9 } },
    simulate: ({ p }, { rng }) => (rng.uniform() < p ? rng.normal(200 * p, 10) : rng.normal(-100, 1)),
    observed: { size },
    budget: 400,
  });
  expectNear(parameters.p, byQuadrature(density, 0.1, 0.9));
});

test('noise with a sharp edge keeps that edge', async () => {
  const { samples } = await calibrate({
    space: { shift: { min: -10, max: 10 } },
    simulate: ({ shift }, { rng }) => shift + rng.exponential(),
    observed: { y: 0 },
    budget: 500,
  });
  // A normal of the same mean and sd has 16% above 0.
  expect(shareOf(samples, ({ shift }) => shift > 0.1)).toBeLessThan(0.06);
  expect(
    quantile(
      samples.map(({ shift }) => -shift),
      0.5,
    ),
  ).toBeCloseTo(Math.LN2, 0);
});

test('a simulator without noise stops early, with the error of measurement alone', async () => {
  const { parameters, stopped, used } = await calibrate({
    space: { a: unit, b: unit },
    simulate: ({ a, b }) => ({ sum: a + b, difference: a - b }),
    observed: { sum: { value: 1, sd: 0.01 }, difference: { value: -0.2, sd: 0.01 } },
    budget: 300,
  });
  expectNear(parameters.a, { mean: 0.4, sd: 0.01 / Math.SQRT2 });
  expect([stopped, used < 200]).toEqual(['early', true]);
});

test('levels, sums and rules shape the prior, and every draw keeps to them', async () => {
  const means = { low: 0, high: 2, middle: 1 };
  const { samples, parameters } = await calibrate({
    space: { kind: { levels: Object.keys(means) }, share: { ...unit, size: 2, sum: 1 } },
    where: 'share[0] < 0.5',
    simulate: ({ kind, share }, { rng }) => ({
      level: rng.normal(means[kind], 1),
      part: rng.normal(share[0], 0.1),
    }),
    observed: { level: 2, part: 0.5 },
    budget: 300,
  });
  const total = 1 + Math.exp(-0.5) + Math.exp(-2);
  expect(Math.abs(parameters.kind.chances.high - 1 / total)).toBeLessThan(0.1);
  expectNear(parameters.share[0], {
    mean: 0.5 - 0.1 * Math.sqrt(2 / Math.PI),
    sd: 0.1 * Math.sqrt(1 - 2 / Math.PI),
  });
  expect(samples.every(({ share }) => share[0] < 0.5 && Math.abs(share[0] + share[1] - 1) < 1e-5)).toBe(true);
});

test('a decision on joint draws allows for their spread and their correlation', async () => {
  // The demand is a + b, with an sd of 1. Drawn apart they would give it one of 4.4, and their means none.
  const rng = createRandom('draws');
  const draws = repeat(2000, () => rng.normal(5, 3)).map((a) => ({ a, b: 10 - a + rng.normal() }));
  const result = await optimize({
    space: { stock: { min: 5, max: 20 } },
    draws,
    simulate: ({ stock, a, b }) => stock + 10 * Math.max(0, a + b - stock),
    seeds: 'shared',
    budget: 600,
  });
  expect(normalCdf(result.best.stock - 10)).toBeGreaterThan(0.8);
  expect(normalCdf(result.best.stock - 10)).toBeLessThan(0.98);
  expect([Object.keys(result.best), result.drawn]).toEqual([['stock'], ['a', 'b']]);
  await expect(optimize({ space: { a: unit }, draws, simulate: () => 0, budget: 10 })).rejects.toThrow(
    '"a" is a variable of the space, and is in draws too',
  );
});
