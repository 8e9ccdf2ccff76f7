import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { logDensities } from '../dist/numerics/mixture.js';
import { Sampler } from '../dist/numerics/sampler.js';

const round = (weight, mean, variance) => ({
  weight,
  mean,
  covariance: [
    [variance, 0],
    [0, variance],
  ],
});

test.each([Infinity, 5])(
  'a mixture with %d degrees of freedom integrates to 1, and has its covariance',
  (degrees) => {
    const mixture = [
      {
        weight: 1,
        mean: [0.5, 0],
        covariance: [
          [1, 0.6],
          [0.6, 2],
        ],
      },
    ];
    const grid = Array.from({ length: 400 ** 2 }, (_, k) => [
      (k % 400) / 4 - 50,
      Math.floor(k / 400) / 4 - 50,
    ]);
    const masses = logDensities(mixture, grid, degrees).map((own) => Math.exp(own) / 16);
    expect(masses.reduce((a, b) => a + b)).toBeCloseTo(1, 3);
    expect(masses.reduce((sum, mass, k) => sum + mass * (grid[k][0] - 0.5) * grid[k][1], 0)).toBeCloseTo(
      0.6,
      2,
    );
  },
);

test.each([1, 2, 3])('the sampler weighs a narrow mode against a wide one, seed %d', (seed) => {
  const target = [round(0.25, [-2, 0], 0.05 ** 2), round(0.75, [2, 1], 0.3 ** 2)];
  const sampler = new Sampler(
    (rows) => logDensities(target, rows),
    [round(1, [0, 0], 4)],
    1000,
    createRandom(seed),
  );
  sampler.multiply(3000, 30);
  const narrow = sampler.draws.filter(([x]) => x < 0);
  expect(Math.abs(narrow.length / 3000 - 0.25)).toBeLessThan(0.04);
  expect(Math.sqrt(Moments.of(narrow.map(([, y]) => y)).variance) / 0.05).toBeCloseTo(1, 0.7);
});
