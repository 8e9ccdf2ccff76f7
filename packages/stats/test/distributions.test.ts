import { expect, test } from 'vitest';
import {
  createRandom,
  createSampler,
  dirichletPosterior,
  distributionMean,
  Moments,
  normalQuantile,
  wassersteinDistance,
} from '../src/index.js';
import pot from './fixtures/wasserstein.json';

test('the Wasserstein distance is that of POT', () => {
  for (const { first, second, squared } of pot.cases)
    expect(wassersteinDistance(first, second) ** 2).toBeCloseTo(squared, 10);
});

test('between two normals it is the hypotenuse of the gaps in mean and sd', () => {
  const normal = (mean, sd, size) => ({
    atoms: Array.from({ length: size }, (_, i) => mean + sd * normalQuantile((i + 0.5) / size)),
    weights: new Array(size).fill(1),
  });
  expect(wassersteinDistance(normal(0, 1, 5000), normal(3, 5, 7001))).toBeCloseTo(5, 2);
});

test('a sampler draws each atom as often as its weight says', () => {
  const sample = createSampler({ atoms: [5, 1, 9, 3], weights: [1, 6, 0, 3] });
  const rng = createRandom(1);
  const draws = Array.from({ length: 100000 }, () => sample(rng));
  expect(draws).not.toContain(9);
  expect(draws.filter((value) => value === 3).length / draws.length).toBeCloseTo(0.3, 2);
});

test.each([0, 1, 8])('with α = %s the mean of a draw has the moments that theory gives', (concentration) => {
  const data = [1, 2, 2, 7];
  const posterior = dirichletPosterior(data, { concentration });
  const rng = createRandom(concentration);
  const means = Moments.of(Array.from({ length: 20000 }, () => distributionMean(posterior.draw(rng))));
  const mass = concentration + 4;
  const mean = (concentration * 3.5 + 12) / mass;
  const variance = ((concentration * 49) / 3 + 58) / mass - mean ** 2;
  expect(Math.abs(means.mean - mean)).toBeLessThan(4 * means.standardError);
  expect(means.variance / (variance / (mass + 1))).toBeCloseTo(1, 1);
});

test('many observations keep their mean and spread in few atoms', () => {
  const rng = createRandom(2);
  const data = Array.from({ length: 100000 }, () => rng.exponential(10));
  const { empirical } = dirichletPosterior(data);
  expect(empirical.atoms.length).toBeLessThanOrEqual(1024);
  expect(distributionMean(empirical)).toBeCloseTo(Moments.of(data).mean, 9);
  expect(wassersteinDistance(empirical, { atoms: data, weights: data.map(() => 1) })).toBeLessThan(0.05);
});

test('one observation works, and bad ones are named', () => {
  expect(dirichletPosterior([4]).draw(createRandom(1)).atoms.at(-1)).toBe(4);
  expect(() => dirichletPosterior([])).toThrow('no observations');
  expect(() => dirichletPosterior([1, 'x'])).toThrow('Observation 1 is "x"');
});
