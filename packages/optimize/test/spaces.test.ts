import { metamodelFromJSON } from '@simkrig/models';
import { createRandom, Moments } from '@simkrig/stats';
import { expect, test, vi } from 'vitest';
import { createDomain } from '../../study/dist/space/create-domain.js';
import { Space } from '../../study/dist/space/space.js';
import { readRules } from '../../study/dist/space/where.js';
import { createStudy, optimize } from '../dist/index.js';
import { bowl } from './helpers.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const unit = { min: 0, max: 1 };

function domainOf(variables, where) {
  const space = new Space(variables);
  return createDomain(space, readRules(where, space));
}

test('steps are run as they would be written, and the last one may fall short of max', () => {
  const { all } = domainOf({ dose: { min: 0.1, max: 0.75, step: 0.1 } });
  expect(all.map(({ point }) => point.dose)).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
});

test('ordered values are interpolated by their positions, in the search and in its stored model', async () => {
  const sizes = ['xs', 's', 'm', 'l', 'xl', 'xxl', 'xxxl'];
  const options = { space: { size: { values: sizes } }, budget: 0 };
  const runs = [0, 1, 2, 4, 5, 6].flatMap((i) =>
    [0, 1].map(() => ({ point: { size: sizes[i] }, value: (i - 3) ** 2 + 0.5 })),
  );
  const stored = metamodelFromJSON(JSON.parse(JSON.stringify(createStudy({ ...options, runs }).model())));
  expect(stored.predict([{ size: 'l' }]).mean[0]).toBeLessThan(1);
  const { best } = await optimize({
    ...options,
    runs,
    budget: 4,
    simulate: ({ size }) => (sizes.indexOf(size) - 3) ** 2 + 0.5,
  });
  expect(best).toEqual({ size: 'l' });
});

test('an array is whole wherever the user meets it, and keeps its sum', async () => {
  const wanted = [0.4, 0.3, 0.2, 0.1, 0];
  const leaders = [];
  const result = await optimize({
    space: { share: { ...unit, size: 5, sum: 1 }, speed: { values: [4, 1, 2] } },
    where: ({ share }) => share[0] > share[4],
    runs: [{ point: { share: [0.2, 0.2, 0.2, 0.3, 0.1], speed: 1 }, value: 11 }],
    simulate: ({ share, speed }, { rng }) =>
      100 * sum(share.map((each, i) => (each - wanted[i]) ** 2)) + Math.abs(speed - 2) + 0.1 * rng.normal(),
    onProgress: ({ best }) => best && leaders.push(best),
    budget: 150,
  });
  const points = [
    result.best,
    ...leaders,
    ...[...result.study.runs(), ...result.runnersUp].map(({ point }) => point),
  ];
  for (const { share } of points) expect(Math.abs(sum(share) - 1)).toBeLessThan(1e-12);
  expect(result.best.speed).toBe(2);
  expect(Math.hypot(...result.best.share.map((each, i) => each - wanted[i]))).toBeLessThan(0.06);
  expect(result.study.model().predict([result.best]).mean[0]).toBeCloseTo(result.mean, 3);
});

test('points under a sum are uniform: each of n shares is Beta(1, n - 1)', () => {
  const points = domainOf({ share: { ...unit, size: 12, sum: 1 } }).sample(3000, createRandom(1));
  for (const name of ['share[0]', 'share[11]']) {
    const { mean, variance } = Moments.of(points.map(({ point }) => point[name]));
    expect(mean).toBeCloseTo(1 / 12, 2);
    expect(variance / (11 / (144 * 13))).toBeCloseTo(1, 0.5);
  }
});

test('a point outside a linear rule moves to the nearest inside, and stops at bounds', () => {
  const domain = domainOf({ a: unit, b: unit, c: unit }, 'a + b + c == 1');
  expect(domain.nearest([0.9, 0.5, 0.1]).point).toEqual({ a: 0.7, b: 0.3, c: 0 });
});

test('whole numbers meet an equality that single steps first move away from', () => {
  const whole = { min: 0, max: 100, type: 'integer' };
  const points = domainOf({ a: whole, b: whole, c: whole }, '7*a + 11*b + 13*c == 500').sample(
    200,
    createRandom(1),
  );
  expect(points.length).toBeGreaterThan(60);
  for (const { point } of points) expect(7 * point.a + 11 * point.b + 13 * point.c).toBe(500);
});

test('tenths that add up to 1 are all kept', () => {
  const tenths = { levels: Array.from({ length: 11 }, (_, i) => i / 10) };
  expect(domainOf({ a: tenths, b: tenths, c: tenths }, 'a + b + c == 1').all).toHaveLength(66);
});

test.each([
  ['found by chance', 0.08, undefined],
  ['known only from the start', 0.004, { a: 0.5, b: 0.5, c: 0.5, d: 0.5 }],
])('a thin region that is %s is searched to the end', async (_, radius, start) => {
  const offset = (point) => Math.hypot(...Object.values(point).map((value) => value - 0.5));
  const { best, used, study } = await optimize({
    space: { a: unit, b: unit, c: unit, d: unit },
    where: (point) => offset(point) < radius,
    start,
    budget: 80,
    simulate: ({ a }, { rng }) => (a - 0.5) / radius + 0.02 * rng.normal(),
  });
  expect(used).toBe(80);
  expect(best.a).toBeLessThan(0.5 - 0.8 * radius);
  for (const { point } of study.runs()) expect(offset(point)).toBeLessThan(radius);
});

test.each([
  [{ ...unit, step: 0 }, 'step 0'],
  [{ ...unit, step: 2 }, 'more than its range'],
  [{ min: 0, max: 9, type: 'integer', step: 0.5 }, 'whole step'],
  [{ values: [1, 1] }, 'each once'],
  [{ ...unit, sum: 1 }, 'no size'],
  [{ ...unit, size: 2.5 }, 'size 2.5'],
  [{ ...unit, size: 3, sum: 4 }, 'between 0 and 3'],
  [{ ...unit, step: 0.25, size: 3, sum: 1.1 }, 'cannot reach'],
  [{ levels: [1, 2], size: 2, sum: 3 }, 'key "sum"'],
])('the variable %j is refused', (x, cure) => {
  expect(() => createStudy({ space: { x }, budget: 50 })).toThrow(cure);
});

test('a hundred variables are taken, and no more', () => {
  const many = { x: { ...unit, size: 100 } };
  expect(createStudy({ space: many, budget: 60 }).ask()[0].point.x).toHaveLength(100);
  expect(() => createStudy({ space: { ...many, y: unit }, budget: 60 })).toThrow('101 variables');
});

test("an option that looks misspelt gets a warning, and a program's own does not", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const slips = { contraints: {}, gaol: 'maximize', direction: 'max', initial: { replication: 3 } };
  const { warnings } = await optimize({ ...bowl, ...slips, budget: 30, label: 'mine', name: 'mine' });
  const meant = warnings.flatMap((warning) => /Did you mean "(.*)"/.exec(warning)?.[1] ?? []);
  expect(meant).toEqual(['constraints', 'goal', 'goal', 'initial.replications']);
  expect(warn).toHaveBeenCalledTimes(4);
  warn.mockRestore();
});
