import { createRandom, latinHypercube } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { fitMetamodel, rareLevels, sobolIndices, unsupportedBy, withSobolIntervals } from '../dist/index.js';

function modelOf(count, pointAt) {
  const rng = createRandom(1);
  const points = Array.from({ length: count }, (_, i) => pointAt(rng.uniform(), rng, i));
  return fitMetamodel({ points, y: points.map(({ a }) => rng.normal(a, 0.1)) });
}

test.each([
  ['straight', (a) => a, { a: 0.1, b: 0.9 }],
  ['curved', (a) => 4 * (a - 0.5) ** 2, { a: 0.5, b: 0.7 }],
])('a point off a %s band is a guess, and one on it is not', (_name, centre, off) => {
  const reasonAt = unsupportedBy(modelOf(80, (a, rng) => ({ a, b: centre(a) + rng.uniform(-0.1, 0.1) })));
  expect(reasonAt(off)).toEqual({ reason: 'combination', inputs: ['a', 'b'] });
  expect([0.2, 0.5, 0.8].map((a) => reasonAt({ a, b: centre(a) })).filter(Boolean)).toEqual([]);
});

test('independent inputs are supported all over their ranges, and not beyond', () => {
  const reasonAt = unsupportedBy(modelOf(40, (a, rng) => ({ a, b: rng.uniform() })));
  const points = latinHypercube(200, 2, createRandom(2)).map(([a, b]) => ({ a, b }));
  expect(points.filter(reasonAt)).toEqual([]);
  expect(reasonAt({ a: 1.5, b: 0.5 })).toEqual({ reason: 'outside', inputs: ['a'] });
});

test('a level with one point is a guess everywhere else', () => {
  const model = modelOf(25, (a, _, i) => (i === 0 ? { a: 0.2, rule: 'C' } : { a, rule: 'AB'[i % 2] }));
  expect(rareLevels(model)).toEqual([{ input: 'rule', level: 'C', points: 1 }]);
  const points = [0.2, 0.9].map((a) => ({ a, rule: 'C' }));
  expect(points.map(unsupportedBy(model)).map((why) => why?.level)).toEqual([undefined, 'C']);
});

function indicesOf(runs, truth, noise, seed) {
  const rng = createRandom(seed);
  const points = latinHypercube(runs, 3, rng).map(([a, b, c]) => ({ a, b, c }));
  const model = fitMetamodel({ points, y: points.map((point) => rng.normal(truth(point), noise)) });
  return withSobolIntervals(model, sobolIndices(model));
}

test('the intervals of Sobol indices hold those of the Ishigami function', () => {
  const angle = (share) => Math.PI * (2 * share - 1);
  const ishigami = ({ a, b, c }) =>
    Math.sin(angle(a)) * (1 + 0.1 * angle(c) ** 4) + 7 * Math.sin(angle(b)) ** 2;
  const totals = [0.5576, 0.4424, 0.2437];
  const held = [1, 2, 3, 4, 5].flatMap((seed) =>
    indicesOf(80, ishigami, 1, seed).map(
      ({ totalInterval: [low, high] }, j) => low < totals[j] && totals[j] < high,
    ),
  );
  expect(held.filter(Boolean).length / held.length).toBeGreaterThan(0.85);
});

test('they are narrow where the runs settle the surface', () => {
  const indices = indicesOf(40, ({ a, b }) => 2 * a + b, 0.02, 1);
  for (const [j, share] of [0.8, 0.2, 0].entries())
    for (const end of [...indices[j].firstInterval, ...indices[j].totalInterval])
      expect(end).toBeCloseTo(share, 1);
});
