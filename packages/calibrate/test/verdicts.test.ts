import { describe, expect, test } from 'vitest';
import { calibrate, createCalibration } from '../dist/index.js';

const unit = { min: 0, max: 1 };
const gauges = ({ a }, { rng }) =>
  Object.fromEntries(['p', 'q', 'r', 's'].map((name) => [name, rng.normal(a, 0.03)]));
const plain = {
  space: { a: unit },
  simulate: gauges,
  budget: 120,
  observed: { p: 0.5, q: 0.52, r: 0.47, s: 0.49 },
};

test('an observation that no run can reach is named, and not those that it drags along', async () => {
  const result = await calibrate({ ...plain, observed: { ...plain.observed, q: 1.15 }, budget: 200 });
  expect(result).toMatchObject({ fits: false, misfits: ['q'] });
  expect(result.warnings[0]).toMatch(/No parameters fit.*q was observed as 1.15/);
  expect(result.checks.filter(({ fits }) => !fits).map(({ name }) => name)).toEqual(['q']);
});

test('of observations that conflict, the odd one out is named first', async () => {
  const { fits, misfits, warnings } = await calibrate({
    ...plain,
    observed: { ...plain.observed, r: 0.68 },
    budget: 200,
  });
  expect([fits, misfits[0]]).toEqual([false, 'r']);
  expect(warnings[0]).toContain('The observations conflict');
});

test('it tells an idle parameter, a combination and a bound', async () => {
  const result = await calibrate({
    space: { a: { min: 1, max: 5 }, b: { min: 1, max: 5 }, idle: unit, edge: unit },
    simulate: ({ a, b, edge }, { rng }) => ({
      product: rng.normal(a * b, 0.2),
      other: rng.normal(edge, 0.1),
    }),
    observed: { product: 6, other: 1.05 },
    budget: 250,
  });
  expect(result).toMatchObject({ fits: true, unidentified: [['a', 'b'], ['idle']] });
  expect(result.atBounds).toEqual({ edge: 'max' });
});

test("the emulator's own error widens the posterior, and is said to", async () => {
  const { parameters, warnings, emulatorShare } = await calibrate({
    ...plain,
    simulate: ({ a }, { rng }) => rng.normal(a, 0.2),
    observed: { y: { value: 0.5, runs: 10_000 } },
  });
  // The observation alone would give 0.002, and 120 runs no better than 0.2 / √120.
  expect(parameters.a.sd).toBeGreaterThan(0.014);
  expect(emulatorShare).toBeGreaterThan(0.9);
  expect(warnings.join()).toContain('More runs would change the result');
});

test('a region where runs fail has no draws to speak of', async () => {
  const simulate = ({ a }, { rng }) => (a > 0.5 ? Number.NaN : rng.normal(a, 0.1));
  const { samples, failed } = await calibrate({ ...plain, simulate, observed: { y: 0.5 }, budget: 200 });
  expect(failed).toBeGreaterThan(0);
  expect(samples.filter(({ a }) => a > 0.55).length / samples.length).toBeLessThan(0.03);
});

test('the result depends on the seed alone, also when the study is stored and restored', async () => {
  const options = { ...plain, batch: 4, samples: 50 };
  const result = await calibrate(options);
  const late = (point, context) =>
    new Promise((resolve) => setTimeout(resolve, context.seed % 3, gauges(point, context)));
  expect(await calibrate({ ...options, simulate: late, concurrency: 4 })).toEqual(result);
  const restored = createCalibration(options, JSON.parse(JSON.stringify(result.study.rounds)));
  restored.tell([...result.study.runs()].map(({ id, outputs }) => ({ id, value: outputs })));
  expect([restored.done, restored.result().samples]).toEqual([true, result.samples]);
});

test('earlier runs alone give a posterior for other observations', async () => {
  const { study } = await calibrate(plain);
  const { parameters, used } = await calibrate({
    ...plain,
    observed: { p: 0.55 },
    runs: study.runs(),
    budget: 0,
  });
  expect(used).toBe(0);
  expect(Math.abs(parameters.a.mean - 0.55)).toBeLessThan(0.015);
});

describe('bad input gets a clear error', () => {
  const simulate = () => ({ peak: 1, cases: [1, 2, 3] });
  test.each([
    [
      { observed: { peek: 1 } },
      1,
      '"peek" names no output. The simulator returned: peak, cases. Did you mean "peak"?',
    ],
    [
      { observed: { cases: [1, 2] } },
      1,
      'is a series of 2 values, but the simulator returned a series of 3 values',
    ],
    [{ observed: { cases: 1 } }, 1, 'is a single value, but the simulator returned a series of 3'],
    [{ priors: { a: { normal: [50, 1] } } }, 0, 'It lies outside the bounds, 0 to 1'],
    [{ priors: { a: { lognormal: [3, 0.1] } } }, 0, 'Its median is 20.1'],
    [{ priors: { a: { normal: [0, 0] } } }, 0, 'with a positive sd'],
    [{ priors: { b: { normal: [0, 1] } } }, 0, 'priors names "b"'],
    [{ observed: {} }, 0, 'observed is {}'],
    [{ observed: { peak: Number.NaN } }, 0, '"peak" has the value NaN'],
    [{ observed: { peak: { value: 1, sd: -1 } } }, 0, 'has the sd -1'],
    [{ observed: { peak: { value: 1, n: 3 } } }, 0, 'has the key "n"'],
    [{ seeds: 'shared' }, 0, 'would bias a calibration'],
    [
      { runs: [{ point: { a: 0 }, value: { other: 1 } }] },
      0,
      'runs[0]: The observation "peak" names no output',
    ],
  ])('%j', async (options, runs, message) => {
    let calls = 0;
    const counted = async () => ++calls && simulate();
    await expect(
      calibrate({ ...plain, simulate: counted, concurrency: 8, observed: { peak: 1 }, ...options }),
    ).rejects.toThrow(message);
    expect(calls).toBe(runs);
  });
});
