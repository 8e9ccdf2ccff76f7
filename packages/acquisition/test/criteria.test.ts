import { createRandom, logStudentPdf, normalPdf } from '@simkrig/stats';
import { expect, test } from 'vitest';
import {
  exploreOrReplicate,
  logAugmentedImprovement,
  logExpectedDrop,
  logExpectedImprovement,
  logFeasibility,
  logModifiedImprovement,
  logQuantileImprovement,
  VarianceForecast,
} from '../src/index.js';

function integrate(integrand, from, to, steps = 200000) {
  let total = 0;
  for (let i = 0; i < steps; i++) total += integrand(from + ((to - from) * (i + 0.5)) / steps);
  return (total * (to - from)) / steps;
}

test.each([undefined, 6.5, 400])(
  'far-off points still rank by their distance, with %s degrees of freedom',
  (degreesOfFreedom) => {
    const mean = [1, 30, 99.9, 100.1, 1e3, 1e6, 1e9];
    const marginals = { mean, variance: mean.map(() => 1), degreesOfFreedom };
    for (const scores of [
      logExpectedImprovement(marginals, 0),
      logAugmentedImprovement(marginals, 0, 1e30),
      logQuantileImprovement(marginals, 0, 1, 0.9),
    ]) {
      expect(scores.every((score, i) => Number.isFinite(score) && (i === 0 || score < scores[i - 1]))).toBe(
        true,
      );
    }
  },
);

test('Student-t EI is the integral under a t of that variance', () => {
  const scale = Math.sqrt((4 * 5) / 7);
  const exact = integrate((t) => (0.5 - 2 - scale * t) * Math.exp(logStudentPdf(t, 7)), -300, -1.5 / scale);
  expect(
    Math.exp(logExpectedImprovement({ mean: [2], variance: [4], degreesOfFreedom: 7 }, 0.5)[0]),
  ).toBeCloseTo(exact, 6);
});

test('a certain point improves by its gap, or not at all', () => {
  const certain = { mean: [1, 5], variance: [0, 0] };
  expect([...logExpectedImprovement(certain, 3)]).toEqual([Math.log(2), -Infinity]);
  expect([...logModifiedImprovement({ mean: [1, 5], variance: [9, 9] }, certain, 3)]).toEqual([
    Math.log(2),
    -Infinity,
  ]);
  expect(() => logExpectedImprovement({ mean: [1], variance: [-1] }, 0)).toThrow('variance -1');
});

test.each([1, 2, 3, 4, 5])(
  'the expected drop of random lines, ties included, matches quadrature (seed %i)',
  (seed) => {
    const rng = createRandom(seed);
    const [a, b] = [0, 1].map(() => Array.from({ length: 25 }, () => Math.round(3 * rng.normal()) / 3));
    const exact =
      Math.min(...a) -
      integrate((z) => Math.min(...a.map((value, j) => value + b[j] * z)) * normalPdf(z), -9, 9, 20000);
    expect(Math.exp(logExpectedDrop(a, b))).toBeCloseTo(exact, 6);
  },
);

test('feasibility holds in both tails and between two limits', () => {
  const scores = logFeasibility({ mean: [0, 41, -41], variance: [1, 1, 1] }, { min: -1, max: 1 });
  expect([...scores]).toEqual([
    expect.closeTo(Math.log(0.682689492), 8),
    expect.closeTo(-804.608442, 5),
    expect.closeTo(-804.608442, 5),
  ]);
});

test('looking ahead replicates where the greedy rule would explore', () => {
  // Point 0 is old. Once it is known better, new point 2 beats new point 1, which mostly repeats it.
  const loadings = [
    [1, 0, 0],
    [1, 0.3, 0],
    [0, 0, 0.9],
  ];
  const nodes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const covariance = (a, b) => ({
    data: a.flatMap((p) => b.map((q) => p.reduce((sum, value, i) => sum + value * q[i], 0))),
  });
  const forecast = VarianceForecast.of({ covariance }, loadings, { nodes });
  expect(exploreOrReplicate(forecast, 0.1, [true, false, false], 0)).toBe(1);
  expect(exploreOrReplicate(forecast, 0.1, [true, false, false], 1)).toBe(0);
});
