// Each kind of surface that real simulators have and tidy functions lack. The benchmarks measure how well it does.
import { describe, expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';
import { nextRound, bowl as sound, studyAfter, truth } from './helpers.js';

const unit = { min: 0, max: 1 };
const square = { x: unit, y: unit };
const many = (count, variable) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`x${i}`, variable]));
const total = (point, term) => Object.values(point).reduce((sum, x, i) => sum + term(x, i), 0);
const bowl = ({ x, y }) => 1 + 10 * ((x - 0.3) ** 2 + (y - 0.6) ** 2);
const bump = (level, centre) => Math.max(0, 1 - ((level - centre) / 50) ** 2);

const links = {
  space: many(2, { min: 10.02, max: 600 }),
  budget: 400,
  mean: (point) => total(point, (capacity) => 20 / (capacity - 10) + 0.4 * capacity),
  run: (point, rng) => total(point, (capacity) => rng.exponential(20 / (capacity - 10)) + 0.4 * capacity),
};

/** `good` is a value that the answer must be under. */
const CASES = {
  'a noisy wall in a wide box': { ...links, good: 20.5 },
  'a box that is too wide on both sides': {
    space: many(2, { min: -500, max: 700 }),
    budget: 300,
    good: 0.2,
    mean: (point) => total(point, (x, i) => Math.hypot(1, x - 3 * i) - 1),
    run: (_, rng, mean) => mean + 0.3 * rng.normal(),
  },
  'many orders of magnitude': {
    space: square,
    budget: 80,
    good: 1.3 * Math.exp(3),
    mean: (point) => Math.exp(3 * bowl(point)),
    run: (_, rng, mean) => mean * (1 + 0.05 * rng.normal()),
  },
  'a huge flat penalty next to the optimum': {
    space: square,
    budget: 150,
    good: 1.6,
    mean: (point) => (point.x + point.y > 0.6 ? 1e9 : bowl(point)),
    run: (_, rng, mean) => mean + 0.1 * rng.normal(),
  },
  'a plateau over 99% of the box': {
    space: many(2, { min: 0, max: 1000 }),
    budget: 1000,
    good: -80,
    mean: ({ x0, x1 }) => -100 * bump(x0, 700) * bump(x1, 340),
    run: (_, rng, mean) => mean * (1 + rng.normal()),
  },
  'repeats that agree until a breakdown comes': {
    space: { upkeep: unit },
    budget: 100,
    good: 10,
    mean: ({ upkeep }) => 10 * upkeep + 30 * Math.exp(-5 * upkeep),
    run: ({ upkeep }, rng) => 10 * upkeep + (rng.uniform() < 0.3 * Math.exp(-5 * upkeep) ? 100 : 0),
  },
};

const solve = ({ mean, run, space, budget }, more) =>
  optimize({ space, budget, simulate: (point, { rng }) => run(point, rng, mean?.(point)), ...more });

test.each(Object.entries(CASES))('on %s it finds a good point, and is not misled', async (_name, problem) => {
  const { best, mean, interval } = await solve(problem);
  expect(problem.mean(best)).toBeLessThan(problem.good);
  expect(Math.abs(mean - problem.mean(best))).toBeLessThan(1.5 * (interval[1] - interval[0]));
});

test('maximising mirrors it all, the model included', async () => {
  const negated = { ...links, run: (point, rng) => -links.run(point, rng) };
  const [low, high] = [await solve(links), await solve(negated, { goal: 'maximize' })];
  expect([high.best, high.mean, high.interval]).toEqual([
    low.best,
    -low.mean,
    [-low.interval[1], -low.interval[0]],
  ]);
  expect(high.study.model().predict([high.best]).mean[0]).toBeCloseTo(high.mean, 6);
  expect(high.runnersUp.length).toBeGreaterThan(0);
});

test('a study of earlier runs closes in with no memory of the search', async () => {
  const runs = [...(await solve(links)).study.runs()].map(({ point, outputs }) => ({
    point,
    value: outputs.value,
  }));
  const { best, interval } = createStudy({ space: links.space, budget: 0, runs }).result();
  expect(links.mean(best)).toBeLessThan(20.5);
  expect(interval[1] - interval[0]).toBeLessThan(8);
});

test('a constraint that explodes is met in a wide box', async () => {
  const wait = (speed) => (speed > 1.02 ? 1 / (speed - 1) : 50 + 1000 * (1.02 - speed));
  const { best } = await optimize({
    space: many(2, { min: 0.1, max: 200 }),
    simulate: ({ x0, x1 }, { rng }) => ({
      cost: x0 + 4 * x1 + 0.2 * rng.normal(),
      wait: (wait(x0) + wait(x1)) * rng.gamma(8, 1 / 8),
    }),
    constraints: { wait: { max: 2 } },
    budget: 600,
  });
  expect(wait(best.x0) + wait(best.x1)).toBeLessThan(2.1);
  expect(best.x0 + 4 * best.x1).toBeLessThan(10.5);
});

test('small sizes that fail are tried once only', async () => {
  const run = ({ x }, rng) => (x < 20 ? Number.NaN : Math.abs(x - 60) + rng.normal());
  expect((await solve({ space: { x: { min: 0, max: 100 } }, budget: 200, run })).failed).toBeLessThan(20);
});

describe('without noise', () => {
  test('rounding error is not noise, and it stops once it has converged', async () => {
    const run = (point, rng) => bowl(point) * (1 + 2e-16 * rng.integer(5));
    const { best, stopped, used, points, interval, warnings } = await solve({
      space: square,
      budget: 1000,
      run,
    });
    expect([stopped, warnings]).toEqual(['early', []]);
    expect(bowl(best) - 1).toBeLessThan(1e-6);
    expect(used).toBeLessThan(Math.min(300, 1.3 * points));
    expect(interval[1] - interval[0]).toBeLessThan(1e-12);
  });

  test('it does not stop on a surface full of teeth', async () => {
    const run = (point) => 4 * total(point, (x) => x) - 7 * Math.min(12, total(point, Math.ceil));
    expect((await solve({ space: many(3, { min: 0, max: 10 }), budget: 200, run })).stopped).toBe('budget');
  });
});

describe('warnings', () => {
  const warningsOf = async (run, budget) => (await solve({ space: square, budget, run })).warnings;

  test('a sound study has none', async () => {
    expect((await optimize(sound)).warnings).toEqual([]);
    expect((await optimize({ ...sound, simulate: truth, budget: 40 })).warnings).toEqual([]);
  });

  test.each([0, 0.3])('name the bound that holds the answer back, under noise of %f', async (sd) => {
    const run = ({ x, y }, rng) => 10 * (x - 0.3) ** 2 - 5 * y + sd * rng.normal();
    expect(await warningsOf(run, 80)).toEqual([expect.stringMatching(/bound: y at its max of 1\. .*widen/)]);
  });

  test('say when all was noise', async () => {
    expect(await warningsOf((_, rng) => rng.normal(), 200)).toEqual([expect.stringContaining('flat')]);
  });

  test('say when a few extreme runs decide', async () => {
    let runs = 0;
    const run = (point, rng) => bowl(point) + 0.1 * rng.normal() + (++runs % 30 === 0 ? 200 : 0);
    expect(await warningsOf(run, 120)).toEqual([expect.stringContaining('few extreme runs')]);
  });

  describe('under a kernel that is far too smooth', () => {
    const constant = {
      parameters: () => [],
      fill: (_values, a, b) => ({
        rows: a.rows,
        columns: b.rows,
        data: new Float64Array(a.rows * b.rows).fill(1),
      }),
      diagonal: (_values, { rows }) => new Float64Array(rows).fill(1),
      contract: () => new Float64Array(0),
      toJSON: () => ({ type: 'constant' }),
    };
    const sitesWith = (meanOf) =>
      Array.from({ length: 21 }, (_, i) => ({ x: i / 20, mean: meanOf(i), sd: 1, runs: 40 }));
    const options = { model: { kernel: constant }, budget: 2000 };

    test('say that the model fails its leave-one-out check', () => {
      const { warnings } = studyAfter(
        sitesWith((i) => (i % 2 ? 0.35 : -0.35)),
        options,
      ).result();
      expect(warnings).toEqual([expect.stringContaining('leave-one-out')]);
    });

    test("let a point's own runs win", () => {
      const study = studyAfter(
        sitesWith((i) => (i === 7 ? -2 : 0)),
        options,
      );
      const { best, mean, interval, warnings } = study.result();
      expect([best.x, mean]).toEqual([0.35, expect.closeTo(-2, 9)]);
      expect(interval[1] - mean).toBeCloseTo(2.0227 / Math.sqrt(40), 3);
      expect(warnings).toEqual([expect.stringContaining('own runs contradict')]);
      expect(nextRound(study).requests.length).toBeGreaterThan(0);
    });
  });
});
