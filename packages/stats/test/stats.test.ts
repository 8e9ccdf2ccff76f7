import { expect, test } from 'vitest';
import {
  createRandom,
  faure,
  latinHypercube,
  logNormalCdf,
  logStudentCdf,
  Moments,
  maximinLatinHypercube,
  normalCdf,
  normalQuantile,
  quantile,
  sobol,
  studentQuantile,
} from '../src/index.js';
import scipy from './fixtures/scipy.json';

const momentsOf = (count, draw) => Moments.of(Array.from({ length: count }, (_, i) => draw(i)));

test('a stream is fixed by its keys', () => {
  expect(createRandom(1, 'a').uniform()).toBe(createRandom(1, 'a').uniform());
  expect(createRandom(1, 'ab', 'c').uniform()).not.toBe(createRandom(1, 'a', 'bc').uniform());
  expect(createRandom(-0).uniform()).toBe(createRandom(0).uniform());
});

test('the first draws of neighbouring seeds are uniform and uncorrelated', () => {
  const first = (seed) => createRandom(seed).uniform() - 0.5;
  const products = momentsOf(40000, (i) => first(i) * first(i + 1));
  expect(momentsOf(40000, first).variance).toBeCloseTo(1 / 12, 2);
  expect(Math.abs(products.mean)).toBeLessThan(4 * products.standardError);
});

test.each([
  ['normal', (rng) => rng.normal(3, 2), 3, 4],
  ['exponential', (rng) => rng.exponential(5), 5, 25],
  ['gamma', (rng) => rng.gamma(4, 2), 8, 16],
  ['gamma under shape 1', (rng) => rng.gamma(0.4), 0.4, 0.4],
  ['integer', (rng) => rng.integer(6), 2.5, 35 / 12],
])('%s draws have the right mean and variance', (name, draw, mean, variance) => {
  const rng = createRandom(name);
  const moments = momentsOf(200000, () => draw(rng));
  expect(Math.abs(moments.mean - mean)).toBeLessThan(4 * moments.standardError);
  expect(moments.variance / variance).toBeCloseTo(1, 1);
});

test('normal and t probabilities are those of SciPy, far into the tails', () => {
  for (const [z, expected] of scipy.logNormalCdf) expect(logNormalCdf(z) / expected).toBeCloseTo(1, 11);
  for (const [t, degrees, expected] of scipy.logStudentCdf)
    expect(logStudentCdf(t, degrees) / expected).toBeCloseTo(1, 8);
});

test.each([1e-100, 1e-12, 0.025, 0.4999, 0.9])(
  'the quantiles at %s invert the distribution functions',
  (level) => {
    expect(normalCdf(normalQuantile(level)) / level).toBeCloseTo(1, 10);
    for (const degrees of [1, 3.5, 40, 1e5]) {
      expect(logStudentCdf(studentQuantile(level, degrees), degrees)).toBeCloseTo(Math.log(level), 7);
    }
  },
);

test('moments survive a large offset, added one by one or merged', () => {
  const values = [4, 7, 13, 16].map((value) => 1e12 + value);
  expect(Moments.of(values).variance).toBe(30);
  expect(Moments.of(values.slice(0, 1)).merge(Moments.of(values.slice(1))).variance).toBeCloseTo(30, 3);
  expect(quantile([4, 1, 3, 2], 0.25)).toBe(1.75);
});

test('a maximin design is Latin, and better spread than any of 20 plain ones', () => {
  const closest = (points) =>
    Math.min(
      ...points.flatMap((a, i) => points.slice(0, i).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1]))),
    );
  const design = maximinLatinHypercube(20, 2, createRandom(1));
  expect(new Set(design.map((point) => Math.floor(point[1] * 20))).size).toBe(20);
  for (let seed = 0; seed < 20; seed++)
    expect(closest(design)).toBeGreaterThan(closest(latinHypercube(20, 2, createRandom(seed))));
});

test('Sobol points are those of SciPy', () => {
  const points = sobol(1024, 128);
  for (const [index, expected] of Object.entries(scipy.sobol)) expect(points[index]).toEqual(expected);
});

test('Faure points are those worked by hand in base 3', () => {
  const expected = [
    [3, 3, 3],
    [6, 6, 6],
    [1, 4, 7],
    [4, 7, 1],
  ];
  expect(faure(4, 3).map((point) => point.map((value) => Math.round(value * 9e6) / 1e6))).toEqual(expected);
});

test('a named stream goes on where it was left, and no draw from another shifts it', () => {
  const [busy, quiet] = [createRandom(7), createRandom(7)];
  const drawn = [0, 1, 2].map(() => {
    busy.normal();
    busy.stream('services').uniform();
    return busy.stream('arrivals').uniform();
  });
  const arrivals = quiet.stream('arrivals');
  expect(drawn).toEqual([arrivals.uniform(), arrivals.uniform(), arrivals.uniform()]);
  const others = [
    quiet.uniform(),
    quiet.stream('services').uniform(),
    createRandom(8).stream('arrivals').uniform(),
  ];
  expect(new Set([...drawn, ...others]).size).toBe(6);
});
