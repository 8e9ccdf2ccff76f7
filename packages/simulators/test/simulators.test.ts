import { argMin, createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import {
  branin,
  camelBack,
  faureCandidates,
  hartmann6,
  jalaliInventory,
  lawKeltonInventory,
  queue,
  queueInspired,
  threeCosines,
  xieChenInventory,
} from '../src/index.js';

function runs(problem, point, count) {
  const rng = createRandom(JSON.stringify(point));
  return Array.from({ length: count }, () => problem.simulate(point, { rng }));
}

function expectMean(values, mean) {
  const moments = Moments.of(values);
  expect(Math.abs(moments.mean - mean)).toBeLessThan(4 * moments.standardError);
}

test.each([
  ['camel-back', camelBack(), 1000, -1.029372, [0.09765625, -0.69726562]],
  ['Branin', branin(), 1000, -1.045883, [0.54101562, 0.13476562]],
  ['Hartmann-6', hartmann6(), 10000, -3.019974, [0.2382, 0.1391, 0.3665, 0.3286, 0.3519, 0.7018]],
  ['the inventory', jalaliInventory(), 1000, 28165.0049, [22084.9609, 23060.1563]],
])(
  'the Faure candidates of %s hold the optimum of Jalali et al.',
  (_name, problem, count, optimum, where) => {
    const candidates = faureCandidates(problem, count);
    const best = candidates[argMin(candidates.map(problem.mean))];
    expect(problem.mean(best) / optimum).toBeCloseTo(1, 6);
    expect(Object.values(best)).toEqual(where.map((value) => expect.closeTo(value, 3)));
  },
);

test('noise runs from 15% to 60% of the range, or ten times that', () => {
  const optimum = { x1: 0.541, x2: 0.1348 };
  expect(Math.sqrt(branin().variance(optimum)) / 6).toBeCloseTo(0.15, 2);
  expect(Math.sqrt(branin({ noise: 'heavy', structure: 'worst' }).variance(optimum)) / 6).toBeCloseTo(6, 1);
});

test.each([
  ['the queue', queue(), { arrivalRate: 0.8 }, 4],
  ['the queue-inspired example', queueInspired(), { arrivalRate: 0.9 }, 9],
  ['the three cosines', threeCosines(25), { x: 2 / 7, z: 1 }, 5],
  ["Jalali's inventory", jalaliInventory(), { s: 22084.9609, S: 23060.1563 }, 28165.0049],
  ["Xie & Chen's inventory", xieChenInventory(), { delta: 200, s: 340.9496 }, 740.9496],
])('%s averages to its true mean', (_name, problem, point, mean) => {
  expect(problem.mean(point)).toBeCloseTo(mean, 3);
  expectMean(runs(problem, point, 4000), mean);
});

test.each([
  [20, 40, 125.12],
  [20, 60, 118.94],
  [20, 80, 121.35],
  [40, 60, 125.77],
  [60, 100, 144.19],
  [25, 62, 118.08],
])(
  "Law & Kelton's inventory at (%i, %i) costs %s, and all three outputs average to their means",
  (s, S, cost) => {
    const problem = lawKeltonInventory();
    const means = problem.mean({ s, S });
    const outputs = runs(problem, { s, S }, 1500);
    expect(means.cost).toBeCloseTo(cost, 2);
    for (const [name, mean] of Object.entries(means))
      expectMean(
        outputs.map((output) => output[name]),
        mean,
      );
  },
);
