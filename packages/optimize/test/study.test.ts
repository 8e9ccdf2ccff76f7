import { expect, test } from 'vitest';
import { createStudy, optimize, SimulatorFailedError } from '../dist/index.js';
import { bowl, finish, outcomesOf, simulate, space, truth } from './helpers.js';

test('a result depends on the seed alone, not on the order or timing of outcomes', async () => {
  const options = { ...bowl, budget: 40 };
  const plain = await optimize(options);
  const slow = async (point, context) =>
    new Promise((resolve) => setTimeout(resolve, context.seed % 3, simulate(point, context)));
  expect(finish(createStudy(options), (outcomes) => outcomes.toReversed())).toEqual(plain);
  expect(await optimize({ ...options, simulate: slow, concurrency: 7 })).toEqual(plain);
  expect((await optimize({ ...options, seed: 2 })).mean).not.toBe(plain.mean);
});

test.each(['auto', 'eqi', 'tsso', 'etsso'])(
  '%s restored from JSON in mid-round ends as if unbroken',
  (method) => {
    const options = { ...bowl, budget: method === 'auto' ? 60 : 200, method };
    const first = createStudy(options);
    const told = [];
    for (let round = 0; round < 5; round++) {
      const outcomes = outcomesOf(first.ask()).slice(round === 4 ? 1 : 0);
      first.tell(outcomes);
      told.push(...outcomes);
    }
    first.result();
    const second = createStudy(options, JSON.parse(JSON.stringify(first.rounds)));
    second.tell(told);
    expect(finish(second)).toEqual(finish(createStudy(options)));
  },
);

test.each([3, 7, 25, 101])('a budget of %i is spent and never exceeded', async (budget) => {
  for (const method of ['auto', 'sko', 'tsso']) {
    const seeds = [];
    const result = await optimize({
      space,
      budget,
      method,
      simulate: (point, context) => seeds.push(context.seed) && simulate(point, context),
    });
    expect([seeds.length, new Set(seeds).size, result.used]).toEqual([budget, budget, budget]);
    expect(seeds.every((seed) => Number.isInteger(seed) && seed >= 0 && seed < 2 ** 31)).toBe(true);
    expect(result.interval[0]).toBeLessThan(result.interval[1]);
  }
});

test('a duplicate outcome counts once, and an unknown id is refused', () => {
  const study = createStudy(bowl);
  const [outcome] = outcomesOf(study.ask(1));
  study.tell([outcome, { ...outcome, value: 1e9 }]);
  expect([...study.runs()].map((run) => run.outputs.value)).toEqual([outcome.value]);
  expect(() => study.tell({ id: 999, value: 1 })).toThrow('no replication with id 999');
});

test.each(['auto', 'sko'])('%s spreads runs that are asked for while others are pending', (method) => {
  const study = createStudy({ ...bowl, method, initial: { points: 10, replications: 3 } });
  study.tell(outcomesOf(study.ask()));
  const pending = [...study.ask(12), ...study.ask(12)];
  expect(new Set(pending.map(({ id }) => id)).size).toBe(24);
  expect(new Set(pending.map(({ point }) => JSON.stringify(point))).size).toBeGreaterThan(3);
  // The rest of the round may follow, and then it waits for outcomes.
  study.ask();
  expect(study.ask()).toEqual([]);
});

test('rounds after the design come in whole batches', () => {
  const study = createStudy({ ...bowl, budget: 400, batch: 16 });
  finish(study);
  const sizes = study.rounds.map((round) => round.requests.reduce((sum, { count }) => sum + count, 0));
  expect(sizes.slice(1, -1).filter((size) => size % 16 !== 0)).toEqual([]);
});

test('earlier runs replace the design and cost no budget', async () => {
  const { study } = await optimize(bowl);
  const runs = [...study.runs()].map(({ point, outputs }) => ({ point, value: outputs.value }));
  const result = await optimize({
    ...bowl,
    budget: 10,
    seed: 5,
    runs: [...runs, { point: { a: 9, b: 4 }, value: 64 }],
  });
  expect(result.used).toBe(10);
  expect(truth(result.best)).toBeLessThan(0.2);
});

test('progress is reported, and an abort returns the best so far', async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) && progress.best && controller.abort();
  const result = await optimize({ ...bowl, signal: controller.signal, onProgress });
  expect(result).toMatchObject({ stopped: 'unfinished', used: seen.at(-1).used });
  expect(result.used).toBeLessThan(bowl.budget);
  await expect(optimize({ ...bowl, signal: AbortSignal.abort(new Error('enough')) })).rejects.toThrow(
    'enough',
  );
});

test('a timer can abort a synchronous simulator', async () => {
  expect(
    (
      await optimize({
        ...bowl,
        budget: 1e8,
        initial: { points: 10, replications: 2 },
        signal: AbortSignal.timeout(100),
      })
    ).stopped,
  ).toBe('unfinished');
});

test('failed runs are counted, and the search leaves their region', async () => {
  const fragile = (point, context) => {
    if (point.b > 7) throw new Error('overflow');
    return point.a < -1 ? Number.NaN : simulate(point, context);
  };
  const result = await optimize({ ...bowl, simulate: fragile });
  expect(truth(result.best)).toBeLessThan(0.3);
  expect(result.failed).toBeLessThan(0.15 * bowl.budget);
  expect(result.warnings.join()).toContain(`${result.failed} of 300 runs failed`);
});

test('random failures cost no region', async () => {
  const flaky = (point, context) => (context.rng.uniform() < 0.3 ? Number.NaN : simulate(point, context));
  expect(truth((await optimize({ ...bowl, simulate: flaky })).best)).toBeLessThan(0.3);
});

test('a simulator that always fails stops the study early, with its first error', async () => {
  let calls = 0;
  const attempt = optimize({ ...bowl, simulate: () => Promise.reject(new Error(`licence ${calls++}`)) });
  await expect(attempt).rejects.toThrow(SimulatorFailedError);
  await expect(attempt).rejects.toThrow('licence 0');
  expect(calls).toBeLessThan(25);
});

test.each([
  [{ space: { a: { min: 2, max: 1 } } }, '"a" has min 2 above max 1'],
  [{ space: { a: { min: 0, max: Number.NaN } } }, '"a" runs from 0 to NaN'],
  [{ space: { a: { min: 0, max: 1, scale: 'log' } } }, 'log scale and min 0'],
  [{ space: { a: { min: 0.2, max: 0.8, type: 'integer' } } }, 'no whole number'],
  [{ space: { a: { levels: [] } } }, 'the levels []'],
  [{ space: {} }, 'space has 0 variables'],
  [{ budget: 1 }, 'budget is 1'],
  [{ initial: { points: 20, replications: 55 } }, 'needs 1100'],
  [{ method: 'bayes' }, 'method is "bayes"'],
  [{ goal: 'maximise' }, 'goal is "maximise"'],
  [{ method: 'sko', constraints: { c: { max: 1 } } }, 'cannot handle constraints'],
  [{ constraints: { c: {} } }, 'constraint on "c"'],
  [{ candidates: [{ a: 7, b: 1 }] }, 'candidates[0] has a = 7'],
  [{ where: 'a < c' }, '"c" is not one of the variables'],
  [{ where: 'process.exit(1) < 2' }, 'has no meaning in a formula'],
  [{ where: 'a > 100' }, 'satisfies "where"'],
  [{ inputData: { demand: [] } }, 'inputData "demand": There are no observations'],
  [{ simulate: () => ({ cost: 1, delay: 2 }) }, 'Set "objective"'],
  [{ simulate: () => ({ cost: 1 }), objective: 'costs' }, 'no "costs"'],
])('bad input is named: %j', async (options, message) => {
  await expect(optimize({ ...bowl, ...options })).rejects.toThrow(message);
});
