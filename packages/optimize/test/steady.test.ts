import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { findWarmUp } from '../../study/dist/steady/warm-up.js';
import { optimize, readOutputs } from '../dist/index.js';

/** Lindley's recursion for a server that starts idle. The long-run mean is 1 / (rate (rate - 1)). */
function waits(rate, customers, rng) {
  let wait = 0;
  return Float64Array.from({ length: customers }, () => {
    wait = Math.max(0, wait + rng.exponential() / rate - rng.exponential());
    return wait;
  });
}
const costAt = (rate) => 1 / (rate * (rate - 1)) + 100 * rate;
const queue = {
  space: { rate: { min: 1.01, max: 2 } },
  derived: { cost: 'wait + 100 * rate' },
  objective: 'cost',
  steady: ['wait'],
  simulate: ({ rate, customers = 300 }, { rng }) => ({ wait: waits(rate, customers, rng) }),
};

test('short runs do not pass an overloaded server off as the best', async () => {
  const { best, warnings } = await optimize({ ...queue, budget: 100 });
  expect(warnings[0]).toMatch(/"wait" had not settled after 300 values/);
  expect(best.rate > 1.05 || warnings[0].startsWith('At the answer')).toBe(true);
});

test('with a choice of length it finds the long-run optimum, though some settings are unstable', async () => {
  const fidelity = { customers: { min: 300, max: 30_000, type: 'integer' } };
  const { best, mean, steady } = await optimize({
    ...queue,
    space: { rate: { min: 0.9, max: 2 } },
    fidelity,
    budget: 24,
  });
  expect(costAt(best.rate)).toBeLessThan(120.5);
  expect(Math.abs(mean - costAt(best.rate))).toBeLessThan(2);
  expect(steady.wait).toMatchObject({ settled: true, length: 30_000 });
});

test.each([
  ['the series alone', 0, 1],
  ['a level that each run draws', 0.2, 5],
])('the noise of one run is read from its batches, and allows for %s', async (_, ofLevel, factor) => {
  // The sd of a run's mean is 0.1 at x = 1, and a tenth of that at 0.
  const sdAt = (x) => 0.01 * 10 ** x;
  const rng = createRandom('batches');
  const runs = Array.from({ length: 30 }, (_, i) => {
    // Only the quietest point is repeated.
    const x = Math.max(0, i - 15) / 14;
    const level = x + 10 * ofLevel * sdAt(x) * rng.normal();
    return {
      point: { x },
      value: { wait: Array.from({ length: 400 }, () => rng.normal(level, 20 * sdAt(x))) },
    };
  });
  const { study } = await optimize({
    ...{ space: { x: { min: 0, max: 1 } }, steady: ['wait'], runs, budget: 0 },
    simulate: () => 0,
  });
  const found = [0.1, 0.9].map((x) => study.model().predict([{ x }]).noiseVariance[0] / sdAt(x) ** 2);
  for (const own of found) expect(Math.abs(Math.log(own / factor))).toBeLessThan(Math.log(3));
});

test.each([0, 1e-4])(
  'a series that wobbles by %d leaves the noise to be learnt from the runs',
  async (wobble) => {
    const { study } = await optimize({
      ...{ space: { x: { min: 0, max: 1 } }, budget: 60, steady: ['level'] },
      simulate({ x }, { rng }) {
        const level = rng.normal(1 + (x - 0.5) ** 2, 0.1);
        return Array.from({ length: 70 }, () => rng.normal(level, wobble * 1000 ** x));
      },
    });
    const { noiseVariance } = study.model().predict([{ x: 0.3 }, { x: 0.7 }]);
    for (const own of noiseVariance) expect(Math.abs(Math.log(own / 0.1 ** 2))).toBeLessThan(Math.log(3));
  },
);

test('the warm-up is that of each point, and the mean is of the rest', async () => {
  const { best, mean, steady } = await optimize({
    ...{ space: { x: { min: 0, max: 1 } }, budget: 30, steady: ['level'] },
    simulate: ({ x }, { rng }) =>
      Array.from({ length: 400 }, (_, t) => (t < 20 + 100 * x ? -5 : (x - 0.7) ** 2) + 0.1 * rng.normal()),
  });
  expect(best.x).toBeCloseTo(0.7, 1);
  expect(mean).toBeCloseTo(0, 1);
  expect(steady.level.warmUp).toBeGreaterThanOrEqual(20 + 100 * best.x);
  expect(steady.level.warmUp).toBeLessThan(140);
});

test.each([
  ['noise about a level of its own', (_, rng, level) => level + rng.normal(), true],
  ['a quick rise without noise', (t) => 1 - Math.exp(-t / 2), true],
  ['a constant', () => 3, true],
  ['a slow drift under loud noise', (t, rng) => 0.05 * t + rng.normal(), false],
  ['growth without noise', (t) => Math.sqrt(t), false],
])('%s is settled or not', (_, valueAt, settled) => {
  const rng = createRandom(1);
  const runs = Array.from({ length: 30 }, (_, run) =>
    Array.from({ length: 40 }, (_, t) => valueAt(t, rng, 10 * run)),
  );
  expect(findWarmUp(runs).settled).toBe(settled);
});

test('the cut does not lower the mean of single runs, though their long queues come at any time', () => {
  // The time that a customer waits beyond 20 is mostly 0. Its long-run mean is ρ e^(-20 (rate - 1)) / (rate - 1).
  const [rate, rng] = [1.15, createRandom('late')];
  const changes = Moments.of(
    Array.from({ length: 1500 }, () => {
      const late = waits(rate, 8000, rng).map((wait) => Math.max(0, wait - 20));
      const { values } = readOutputs({ late }, { steady: ['late'] });
      return values.late - Moments.of(late.subarray(1000)).mean;
    }),
  );
  const longRun = Math.exp(-20 * (rate - 1)) / rate / (rate - 1);
  expect(Math.abs(changes.mean)).toBeLessThan(0.1 * longRun);
});

test('a surge that every run has is cut, though the runs begin at their long-run level', () => {
  const rng = createRandom('surge');
  const runs = Array.from({ length: 3 }, () =>
    Array.from({ length: 40 }, (_, t) => rng.normal(t > 3 && t < 10 ? 20 : 0, 1)),
  );
  expect(findWarmUp(runs)).toMatchObject({ cut: 10, settled: true });
});

test('a series of any length is kept in as many numbers, which read the same again', () => {
  const options = { steady: ['wait'] };
  const [short, long] = [50, 100_000].map((length) =>
    readOutputs({ wait: Array.from({ length }, (_, t) => t / (length - 1)) }, options),
  );
  expect(Object.keys(long.values)).toEqual(Object.keys(short.values));
  expect(long.objective).toBe('wait');
  expect(long.values['wait.block[10]']).toBeCloseTo(10.5 / 40, 4);
  expect(readOutputs(JSON.parse(JSON.stringify(long.values)), options)).toEqual(long);
});

test.each([
  [{ wait: 3 }, /returned 3 for "wait", which steady names as a series/],
  [{ wait: [1, 2, 3] }, /3 values for "wait", which is too short.*at least 40/],
  [{ delay: [1] }, /steady names "wait", which is no output/],
])('the result %j ends the study after one run', async (returned, message) => {
  let runs = 0;
  const simulate = () => {
    runs++;
    return returned;
  };
  await expect(optimize({ ...queue, budget: 30, simulate })).rejects.toThrow(message);
  expect(runs).toBe(1);
});
