import { camelBack, lawKeltonInventory } from '@simkrig/simulators';
import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';
import { bowl, simulate, space, truth } from './helpers.js';

test('it minimises and maximises, in any units', async () => {
  const low = await optimize(bowl);
  const high = await optimize({
    ...bowl,
    goal: 'maximize',
    simulate: (point, context) => 1e9 - 1e-3 * simulate(point, context),
  });
  expect(truth(low.best)).toBeLessThan(0.15);
  expect(truth(high.best)).toBeLessThan(0.15);
  expect(Math.abs((1e9 - high.mean) * 1e3 - truth(high.best))).toBeLessThan(0.3);
});

test('in a mixed space it runs only real points that meet the known constraints', async () => {
  const cost = ({ rate, servers, rule }) =>
    Math.log10(rate / 0.1) ** 2 + 0.1 * (servers - 6) ** 2 + { fifo: 1, shortest: 0, random: 2 }[rule];
  const { best, study } = await optimize({
    space: {
      rate: { min: 1e-4, max: 100, scale: 'log' },
      servers: { min: 1, max: 12, type: 'integer' },
      rule: { levels: ['fifo', 'shortest', 'random'] },
      fixed: { min: 3, max: 3 },
    },
    where: ['rate < servers', ({ servers }) => servers !== 6],
    simulate: (point, { rng }) => cost(point) + 0.3 * rng.normal(),
    budget: 250,
  });
  expect(
    [...study.runs()].every(
      ({ point: { rate, servers, fixed } }) =>
        Number.isInteger(servers) && servers !== 6 && rate < servers && rate >= 1e-4 && fixed === 3,
    ),
  ).toBe(true);
  expect(cost(best)).toBeLessThan(0.45);
  expect(study.model().predict([best]).mean[0]).toBeCloseTo(cost(best), 0);
});

test('it chooses among levels alone, and copes with one candidate', async () => {
  const means = { p: 3, q: 1, r: 1.6, s: 5 };
  expect(
    (
      await optimize({
        space: { rule: { levels: Object.keys(means) } },
        simulate: ({ rule }, { rng }) => rng.normal(means[rule]),
        budget: 200,
      })
    ).best,
  ).toEqual({ rule: 'q' });
  expect((await optimize({ ...bowl, budget: 20, candidates: [{ a: 0, b: 1 }] })).best).toEqual({
    a: 0,
    b: 1,
  });
});

test('without noise it wastes no replications', async () => {
  const result = await optimize({ space, simulate: truth, budget: 60 });
  // Three repeats show that there is no noise, and the best is checked each time the points double.
  expect(result.used - result.points).toBeLessThanOrEqual(3 + Math.log2(60));
  expect(truth(result.best)).toBeLessThan(1e-3);
  expect(result.interval).toEqual([truth(result.best), truth(result.best)]);
});

test('noise that is confined to the best region is noticed', async () => {
  const result = await optimize({
    space,
    simulate: (point, context) => (truth(point) < 0.5 ? simulate(point, context) : truth(point)),
    budget: 200,
  });
  expect(result.interval[1] - result.interval[0]).toBeGreaterThan(0.02);
  expect(result.used).toBe(200);
});

test('rare 0/1 events are not taken for an absence of noise', async () => {
  const chance = (point) => 0.1 * Math.exp(-truth(point) / 3);
  const result = await optimize({
    space,
    goal: 'maximize',
    simulate: (point, { rng }) => rng.uniform() < chance(point),
    budget: 6000,
  });
  expect(result.used).toBe(6000);
  expect(chance(result.best)).toBeGreaterThan(0.07);
});

test('a constant simulator is pointed out', async () => {
  const result = await optimize({ space, simulate: () => 4, budget: 40 });
  expect(result.mean).toBeCloseTo(4, 6);
  expect(result.warnings.join()).toContain('same value');
});

test('a large budget raises replications, not the number of points', async () => {
  const result = await optimize({ ...camelBack(), budget: 100000 });
  expect(result.points).toBeLessThan(150);
  expect(camelBack().mean(result.best)).toBeLessThan(-1.02);
});

test('a binding constraint is met, close to its edge', async () => {
  const result = await optimize({
    space,
    simulate: (point, context) => ({
      cost: simulate(point, context),
      load: point.a + 0.2 * context.rng.normal(),
    }),
    constraints: { load: { max: 0 } },
    budget: 400,
  });
  expect(result.best.a).toBeLessThan(0);
  expect(truth(result.best)).toBeLessThan(1.4);
  expect(result.feasibility).toBeGreaterThan(0.8);
});

test('it says so when nothing is feasible, and returns the nearest miss', async () => {
  const result = await optimize({
    ...lawKeltonInventory(),
    objective: 'cost',
    constraints: { holding: { max: 1 } },
    budget: 80,
  });
  expect(result.feasibility).toBeLessThan(0.05);
  expect(result.warnings.join()).toContain('Nothing feasible');
  expect(result.best.s + result.best.S).toBeLessThan(60);
});

test('a guarantee is certified on fresh runs, or priced', async () => {
  const easy = await optimize({ ...bowl, budget: 1000, guarantee: { delta: 0.3, confidence: 0.95 } });
  expect(easy.guarantee).toMatchObject({
    certified: true,
    moreRuns: 0,
    shortlist: expect.arrayContaining([easy.best]),
  });
  expect(truth(easy.best) - Math.min(...easy.guarantee.shortlist.map(truth))).toBeLessThan(0.3);
  const hard = await optimize({ ...bowl, guarantee: { delta: 0.005 } });
  expect(hard).toMatchObject({ used: 300, guarantee: { certified: false } });
  expect(hard.guarantee.moreRuns).toBeGreaterThan(10000);
});

test('a search goes on from thousands of earlier runs, and spreads its own over several rounds', () => {
  const rng = createRandom(1);
  const runs = Array.from({ length: 4000 }, () => {
    const point = { a: rng.uniform(), b: rng.uniform() };
    return { point, value: rng.normal((point.a - 0.3) ** 2 + (point.b - 0.6) ** 2, 1) };
  });
  const unit = { min: 0, max: 1 };
  const round = createStudy({ space: { a: unit, b: unit }, runs, budget: 100 }).ask();
  expect(round.length).toBeLessThan(100);
  const [{ point }] = round;
  expect(Math.hypot(point.a - 0.3, point.b - 0.6)).toBeLessThan(0.4);
});
