import { createRandom, sumOf } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { fitKriging, inputShares } from '../dist/index.js';
import { levelAxis, orderedAxis } from '../dist/screening/axes.js';

const inputsOf = (count) => Array.from({ length: count }, (_, j) => ({ name: `x${j}`, min: 0, max: 1 }));
function tableOf(rows, count, valueAt, seed = 1) {
  const rng = createRandom(seed);
  const x = Array.from({ length: rows }, () => Array.from({ length: count }, () => rng.uniform()));
  return { x, mean: x.map((row) => valueAt(row, rng)), n: x.map(() => 1) };
}

test.each([
  ['a range', orderedAxis(), Array.from({ length: 20_000 }, (_, i) => (i + 0.5) / 20_000)],
  ['five steps', orderedAxis(5), [0, 0.25, 0.5, 0.75, 1]],
  ['four levels', levelAxis(4), [0, 1, 2, 3]],
])('the functions of %s are orthonormal', (_, { degrees, valueAt }, positions) => {
  const at = (degree, position) => (degree === 0 ? 1 : valueAt(degree, position));
  for (let a = 0; a <= degrees; a++)
    for (let b = 0; b <= a; b++)
      expect(sumOf(positions, (own) => at(a, own) * at(b, own)) / positions.length).toBeCloseTo(
        Number(a === b),
        4,
      );
});

test('with Ishigami’s third input hidden as noise, the shares are those of Marrel et al. (2012)', () => {
  const ishigami = ([u, v], rng) => {
    const [a, b, c] = [u, v, rng.uniform()].map((own) => Math.PI * (2 * own - 1));
    return Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2;
  };
  const noise = { variance: 0.2437 * 13.8446, degrees: 1000 };
  const shares = inputShares(inputsOf(6), tableOf(1500, 6, ishigami), { noise });
  const [first, second, ...inert] = shares.inputs;
  expect(first.total * (1 - shares.noise.share)).toBeCloseTo(0.3139, 1);
  expect(second.total * (1 - shares.noise.share)).toBeCloseTo(0.4424, 1);
  expect(Math.abs(shares.noise.share - 0.2437)).toBeLessThan(0.03);
  expect(inert.map(({ verdict }) => verdict)).toEqual(Array(4).fill('negligible'));
});

test('inputs that act only together are found among many, and a slope has its direction', () => {
  const table = tableOf(300, 40, (u, rng) => 6 * (u[7] - 0.5) * (u[31] - 0.5) - u[2] + 0.1 * rng.normal());
  const { inputs, interactions } = inputShares(inputsOf(40), table, {
    noise: { variance: 0.01, degrees: 30 },
  });
  expect(
    inputs.flatMap(({ name, verdict, direction }) => (verdict === 'matters' ? `${name} ${direction}` : [])),
  ).toEqual(['x2 down', 'x7 mixed', 'x31 mixed']);
  expect(interactions).toEqual([
    { names: ['x7', 'x31'], share: expect.closeTo(0.75, 1), interval: expect.anything() },
  ]);
});

test('intervals hold the true shares of noisy linear tables', () => {
  const slopes = [3, -2, 1, 0.7, 0.4, 0, 0, 0, 0, 0];
  const truths = slopes.map((slope) => slope ** 2 / sumOf(slopes, (own) => own ** 2));
  const covered = Array.from({ length: 20 }, (_, seed) => {
    const table = tableOf(
      100,
      10,
      (u, rng) => sumOf(u, (own, j) => own * slopes[j]) + 0.5 * rng.normal(),
      seed,
    );
    const { inputs } = inputShares(inputsOf(10), table, { noise: { variance: 0.25, degrees: 20 } });
    return inputs.slice(0, 5).filter(({ interval: [low, high] }, j) => low <= truths[j] && truths[j] <= high)
      .length;
  });
  expect(sumOf(covered) / 100).toBeGreaterThan(0.88);
});

test('pure noise settles nothing', () => {
  const { inputs } = inputShares(
    inputsOf(8),
    tableOf(60, 8, (_, rng) => rng.normal()),
  );
  expect(new Set(inputs.map(({ verdict }) => verdict))).toEqual(new Set(['unsure']));
});

test('on a noisy table of many inputs the default model beats least squares', () => {
  const meanAt = (u) => 2 * u[3] - u[20] + u[44];
  const { x, mean: y } = tableOf(300, 50, (u, rng) => meanAt(u) + 0.7 * rng.normal());
  const fresh = tableOf(400, 50, meanAt, 2);
  const predicted = fitKriging({ x, y }).predictMean(fresh.x);
  // Least squares would have an error of about 0.7 √(51 / 249).
  expect(Math.hypot(...fresh.mean.map((own, i) => own - predicted[i])) / 20).toBeLessThan(0.5 * 0.317);
});
