import { expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';
import { bowl, truth, valuesWith } from './helpers.js';

const today = { a: -1, b: 8 };
const covers = ({ interval: [low, high] }, value) => low <= value && value <= high;

test.each(['auto', 'sko'])(
  '%s runs every start point first, and measures the gain on the first',
  async (method) => {
    const other = { a: 2, b: 1 };
    const { study, best, improvement, used } = await optimize({ ...bowl, method, start: [today, other] });
    expect([...study.runs()].slice(0, 2).map(({ point }) => point)).toEqual([today, other]);
    expect(covers(improvement, truth(today) - truth(best))).toBe(true);
    expect(improvement.interval[1] - improvement.interval[0]).toBeLessThan(1.2);
    expect(used).toBe(300);
  },
);

test('a gain is positive when maximising too, and exact without noise', async () => {
  const { best, improvement } = await optimize({
    ...bowl,
    budget: 40,
    goal: 'maximize',
    start: today,
    simulate: (point) => 0.5 - truth(point),
  });
  expect(improvement.mean).toBeCloseTo(truth(today) - truth(best), 12);
  expect(improvement.interval).toEqual([improvement.mean, improvement.mean]);
});

test('a start in a dip that no search would find is returned', async () => {
  const simulate = (point, context) =>
    bowl.simulate(point, context) - (point.a === -1 && point.b === 8 ? 12 : 0);
  const { best, mean, improvement } = await optimize({ ...bowl, simulate, start: today });
  expect(best).toEqual(today);
  expect(mean).toBeCloseTo(truth(today) - 12, 0);
  expect(improvement).toEqual({ mean: 0, interval: [0, 0] });
});

const runsOf = (plan, values, outputs = (value) => value) =>
  values.map((value, seed) => ({ point: { plan }, value: outputs(value), seed }));
const twoPlans = (runs, options) =>
  createStudy({
    space: { plan: { levels: ['old', 'new'] } },
    start: { plan: 'old' },
    budget: 0,
    runs,
    ...options,
  }).result();
const noisy = (mean) => valuesWith({ mean, sd: 5, runs: 25 });

test('a start is kept against a gain that is lost in the noise, but not against a clear one', () => {
  expect(twoPlans([...runsOf('old', noisy(10)), ...runsOf('new', noisy(9.7))]).best.plan).toBe('old');
  expect(twoPlans([...runsOf('old', noisy(10)), ...runsOf('new', noisy(5))]).best.plan).toBe('new');
});

test('on shared seeds the gain has the paired t interval', () => {
  const gains = valuesWith({ mean: 2, sd: 1, runs: 25 });
  const runs = [
    ...runsOf('old', noisy(10)),
    ...runsOf(
      'new',
      noisy(10).map((value, i) => value - gains[i]),
    ),
  ];
  const { best, improvement } = twoPlans(runs, { seeds: 'shared' });
  // t(24) = 2.0639; the error is 1/√25, and the sd of a run over 25 for a difference that was never seen.
  const reach = 2.0639 * Math.hypot(0.2, Math.sqrt((25 + 16) / 2) / 25);
  expect(best.plan).toBe('new');
  expect(improvement.interval[0]).toBeCloseTo(2 - reach, 3);
  expect(improvement.interval[1]).toBeCloseTo(2 + reach, 3);
});

test('a start that breaks a constraint is not returned, so the gain may be negative', () => {
  const runs = [
    ...runsOf('old', noisy(0), (cost) => ({ cost, wait: 9 + cost / 100 })),
    ...runsOf('new', noisy(20), (cost) => ({ cost, wait: 1 + cost / 100 })),
  ];
  const { best, improvement } = twoPlans(runs, { constraints: { wait: { max: 5 } } });
  expect(best.plan).toBe('new');
  expect(covers(improvement, -20)).toBe(true);
});

test('a start that only fails gives a warning and no gain', async () => {
  const simulate = (point, context) => (point.a === -1 ? Number.NaN : bowl.simulate(point, context));
  const { improvement, warnings } = await optimize({ ...bowl, budget: 60, simulate, start: today });
  expect(improvement).toBeUndefined();
  expect(warnings.join()).toContain('No run of the start point succeeded');
});

test.each([
  [{ start: { a: 9, b: 1 } }, 'start has a = 9, which is not in the space'],
  [{ start: [today, { a: 1 }] }, 'start[1] has b = undefined'],
  [{ start: today, where: 'b < 5' }, 'start breaks "b < 5"'],
])('%j is refused', (options, message) =>
  expect(() => createStudy({ ...bowl, ...options })).toThrow(message),
);

test('the design looks within a factor of three of a start that is small beside its range', () => {
  const wide = { min: 0, max: 3000 };
  const points = createStudy({ space: { a: wide, b: wide }, start: { a: 20, b: 2000 }, budget: 800 })
    .ask()
    .map(({ point }) => point.a);
  const near = [...new Set(points)].filter((a) => a >= 20 / 3 && a <= 60);
  // The start, and one point in each sixth of that range of logarithms.
  expect(
    new Set(near.filter((a) => a !== 20).map((a) => Math.floor((3 * Math.log(a / 20)) / Math.log(3)))).size,
  ).toBe(6);
});

test('a far optimum is still found from a start on a smaller scale', async () => {
  const wide = { min: 0, max: 1000 };
  const simulate = ({ a, b }, { rng }) => rng.normal(((a - 700) / 300) ** 2 + ((b - 30) / 300) ** 2, 0.1);
  const { best } = await optimize({
    space: { a: wide, b: wide },
    start: { a: 20, b: 20 },
    simulate,
    budget: 60,
  });
  expect(Math.abs(best.a - 700)).toBeLessThan(100);
});
