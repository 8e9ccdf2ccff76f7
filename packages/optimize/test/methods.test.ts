import { queueInspired } from '@simkrig/simulators';
import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { optimize, parts, sko } from '../dist/index.js';
import { bowl, truth } from './helpers.js';

const paper = { ...bowl, budget: 400, initial: { points: 12, replications: 20 } };
const sizesOf = (study) =>
  study.rounds.slice(1).map((round) => round.requests.reduce((sum, { count }) => sum + count, 0));

test.each(['auto', 'mq', 'sko', 'ckg', 'eqi', 'tsso', 'mtsso', 'etsso', 'ei', 'aei'])(
  '%s finds the bowl, on SK and on the t-process',
  async (method) => {
    for (const model of [{}, { nu: 2 }]) {
      const result = await optimize({ ...paper, method, model });
      expect(result).toMatchObject({ method, used: 400 });
      expect(truth(result.best)).toBeLessThan(0.25);
    }
  },
);

test('every method starts from the same data under one seed', async () => {
  const [first, second] = await Promise.all(
    ['mq', 'tsso'].map(async (method) =>
      [...(await optimize({ ...paper, method })).study.runs()].slice(0, 240),
    ),
  );
  expect(first).toEqual(second);
});

test("TSSO never revisits, and OCBA's share grows to all but n_min", async () => {
  const { study, points } = await optimize({ ...paper, method: 'tsso' });
  expect(points).toBe(12 + 8);
  expect(sizesOf(study)).toEqual([18, 2, 16, 4, 14, 6, 11, 9, 9, 11, 7, 13, 5, 15, 2, 18]);
});

test("eTSSO's iterations grow, by at most double", async () => {
  const sizes = sizesOf((await optimize({ ...paper, budget: 900, method: 'etsso' })).study);
  const allocations = sizes.filter((size) => size !== 10).slice(0, -1);
  expect(allocations.length).toBeGreaterThan(1);
  expect(
    allocations.every(
      (size, i) => i === 0 || (size >= allocations[i - 1] && size + 10 <= 2 * (allocations[i - 1] + 11)),
    ),
  ).toBe(true);
});

test('EQI works in increments, and stays longer at a point when α is small', async () => {
  const [patient, restless] = await Promise.all(
    [0.01, 0.99].map((share) => optimize({ ...paper, method: { name: 'eqi', share } })),
  );
  expect(new Set(sizesOf(patient.study))).toEqual(new Set([10]));
  expect(patient.points).toBeLessThan(restless.points);
});

test("a given noise function sees the predicted mean in the user's sign", async () => {
  const means = [];
  const noise = (_point, mean) => means.push(mean) && 0.25;
  await optimize({
    ...paper,
    budget: 260,
    goal: 'maximize',
    simulate: (point, context) => 100 - bowl.simulate(point, context),
    method: sko({ noise }),
  });
  expect(Math.min(...means)).toBeGreaterThan(50);
});

test('a method can be composed from the four parts', async () => {
  const method = parts.composeMethod({
    name: 'mine',
    model: parts.kriging({ noise: 'learned', estimate: 'map' }),
    search: parts.knowledgeGradient(),
    replicate: parts.fixedBatch(40),
    choose: parts.lowestSampleMean(),
  });
  const result = await optimize({ ...paper, method });
  expect([result.method, sizesOf(result.study)]).toEqual(['mine', [40, 40, 40, 40]]);
});

describe('a study of the whole surface', () => {
  const options = { ...queueInspired(), goal: 'predict', budget: 500 };

  test('spends its runs where the noise is', async () => {
    const errors = [];
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      const { study, used } = await optimize({ ...options, seed });
      expect(used).toBe(500);
      expect([...study.runs()].filter(({ point }) => point.arrivalRate > 0.75).length).toBeGreaterThan(250);
      const { mean, variance } = study.model().predict([{ arrivalRate: 0.6 }]);
      expect(Math.abs(mean[0] - 1.5)).toBeLessThan(4 * Math.sqrt(variance[0]));
      errors.push(Math.abs(mean[0] - 1.5));
    }
    // An error is under 0.05 in three studies of four. Chance fails this test about once in 150 times.
    expect(errors.filter((error) => error < 0.05).length).toBeGreaterThanOrEqual(2);
  });

  test('stops at a target error', async () => {
    const result = await optimize({ ...options, budget: 5000, targetError: 0.15 });
    expect(result.stopped).toBe('early');
    expect(result.surfaceError).toBeLessThanOrEqual(0.15);
  });
});

describe('uncertain inputs', () => {
  // E[(x - demand)²] is lowest at the mean of the posterior predictive: (α × base mean + Σ data) / (α + n).
  const squared = {
    space: { x: { min: 0, max: 20 } },
    simulate: ({ x }, { inputs }) =>
      Array.from({ length: 50 }, inputs.demand.sample).reduce((sum, demand) => sum + (x - demand) ** 2, 0) /
      50,
  };
  const demand = { data: [2, 3, 3, 8], concentration: 4, base: { min: 10, max: 14 } };

  test.each(['nbro', 'auto'])(
    '%s converges to the optimum of the risk objective, not of the data',
    async (method) => {
      const result = await optimize({
        ...squared,
        inputData: { demand },
        method,
        initial: { points: 20, replications: 100 },
        budget: 6000,
      });
      expect(Math.abs(result.best.x - 8)).toBeLessThan(0.4);
      // The predictive variance: (86 + 4 × (144 + 4/3)) / 8 - 64.
      expect(Math.abs(result.mean - 19.417)).toBeLessThan(1);
      expect(result.uncertainty.inputShare).toBeGreaterThan(0.9);
    },
  );

  test('the plug-in baseline finds the optimum of the data, and says what it leaves out', async () => {
    const result = await optimize({ ...squared, inputData: { demand }, method: 'plugin', budget: 400 });
    expect(Math.abs(result.best.x - 4)).toBeLessThan(0.4);
    expect(result.warnings.join()).toContain('leaves out');
  });

  test('two inputs work, one of a single observation and one of 100,000', async () => {
    const rng = createRandom(1);
    const inputData = { delay: [3], demand: Array.from({ length: 100000 }, () => rng.normal(10, 1)) };
    const simulate = ({ x }, { inputs }) => (x - inputs.demand.sample() - 0.01 * inputs.delay.sample()) ** 2;
    expect(
      Math.abs((await optimize({ space: squared.space, simulate, inputData, budget: 50 })).best.x - 10),
    ).toBeLessThan(1);
  });
});
