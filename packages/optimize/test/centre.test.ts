import { createRandom, Moments, normalCdf } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { centreOf, chancesOfLowest } from '../dist/aims/best-point/centre.js';
import { createStudy } from '../dist/index.js';

const seedsUpTo = (count) => Array.from({ length: count }, (_, k) => k + 1);
const matrixOf = (...rows) => ({
  rows: rows.length,
  columns: rows.length,
  data: Float64Array.from(rows.flat()),
});

describe('the chance that a point is lowest', () => {
  test.each([0, 0.8, -0.5])('is Φ of the difference over twice its sd, at a correlation of %d', (rho) => {
    const rng = createRandom('lowest');
    const chances = seedsUpTo(25).map(
      () => chancesOfLowest(Float64Array.of(0, 1), matrixOf([1, rho], [rho, 1]), rng)[0],
    );
    // 10,000 surfaces in all have a standard error of at most 0.005.
    expect(Math.abs(Moments.of(chances).mean - normalCdf(1 / (2 * Math.sqrt(2 - 2 * rho))))).toBeLessThan(
      0.02,
    );
  });

  test('is all with the lowest mean where nothing is uncertain', () => {
    const chances = chancesOfLowest(Float64Array.of(3, 1), matrixOf([0, 0], [0, 0]), createRandom(1));
    expect(chances).toEqual([0, expect.closeTo(1, 12)]);
  });
});

test('a centre is a weighted mean, but stays on a value that has most of the weight', () => {
  const rows = [
    [0, 1],
    [0.5, 1],
    [1, 0.5],
  ];
  expect(centreOf(rows, [0.25, 0.375, 0.375])).toEqual([0.5625, 1]);
});

describe('the answer from runs on a grid', () => {
  function answerOn(truth, sd, seed) {
    const rng = createRandom(seed);
    const runs = Array.from({ length: 41 * 3 }, (_, i) => {
      const x = (i % 41) / 40;
      return { point: { x }, value: truth(x) + sd * rng.normal() };
    });
    return createStudy({ space: { x: { min: 0, max: 1 } }, runs, budget: 10, seed }).result().best.x;
  }

  test('lies nearer the middle of a flat floor than a point drawn from the floor would', () => {
    const halfWidth = 0.2;
    const trough = (x) => 30 * Math.max(0, Math.abs(x - 0.45) - halfWidth) ** 2;
    const squares = seedsUpTo(30).map((seed) => (answerOn(trough, 0.3, seed) - 0.45) ** 2);
    expect(Moments.of(squares).mean).toBeLessThan(halfWidth ** 2 / 3);
  });

  test('lies in one of two equal valleys, and not on the ridge between them', () => {
    const twoValleys = (x) => Math.cos(4 * Math.PI * x);
    for (const seed of seedsUpTo(10)) expect(twoValleys(answerOn(twoValleys, 0.3, seed))).toBeLessThan(-0.8);
  });
});
