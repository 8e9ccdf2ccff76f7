import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { optimize, simulationContext } from '@simkrig/optimize';
import { expect, test } from 'vitest';
import { readStudy, runStudy } from '../dist/index.js';

const options = { space: { a: { min: 0, max: 1 } }, budget: 60, method: 'sko' };
const simulate = ({ a }, { rng }) => (a - 0.3) ** 2 + 0.1 * rng.normal();
const scratch = () => mkdtempSync(join(tmpdir(), 'simkrig-test-'));

async function run(
  folder,
  { study = options, stopAfter = Infinity, sim = simulate, slots = 3, ...rest } = {},
) {
  const controller = new AbortController();
  const [calls, warnings] = [[], []];
  const executor = {
    slots,
    close: async () => {},
    run: async (each, attempt) => calls.push(each.id) && sim(each.point, simulationContext(each), attempt),
  };
  const onProgress = ({ used }) => used >= stopAfter && controller.abort();
  const done = await runStudy(study, {
    executor,
    folder,
    signal: controller.signal,
    onProgress,
    onWarning: (text) => warnings.push(text),
    ...rest,
  });
  return { result: done.result(), calls, warnings };
}

test('an interrupted study resumes to the result of optimize(), and a finished one makes no new run', async () => {
  const folder = scratch();
  await run(folder, { stopAfter: 37 });
  expect(readStudy(folder).study.result()).toMatchObject({ used: 37, stopped: 'unfinished' });
  const resumed = await run(folder, { slots: 1 });
  expect(resumed.calls).toHaveLength(4 + 23);
  expect(resumed.result).toEqual(await optimize({ ...options, simulate }));
  expect(await run(folder, { recheck: 0 })).toMatchObject({ calls: [], result: resumed.result });
});

test('a larger budget extends by appending, and a smaller one is refused', async () => {
  const folder = scratch();
  await run(folder);
  const before = readFileSync(join(folder, 'journal.jsonl'), 'utf8');
  expect((await run(folder, { study: { ...options, budget: 90 } })).calls).toHaveLength(4 + 30);
  expect(readFileSync(join(folder, 'journal.jsonl'), 'utf8').startsWith(before)).toBe(true);
  expect(readStudy(folder).options.budget).toBe(90);
  await expect(run(folder)).rejects.toThrow('already planned 90');
});

test('a torn last line is dropped with a warning, and damage elsewhere is refused', async () => {
  const folder = scratch();
  const file = join(folder, 'journal.jsonl');
  await run(folder, { stopAfter: 20 });
  appendFileSync(file, '{"id":20,"val');
  const { result, warnings } = await run(folder);
  expect(warnings.join()).toContain('torn');
  expect(result).toEqual((await run(undefined)).result);
  const text = readFileSync(file, 'utf8');
  writeFileSync(file, text.replace('{"id":3,', '???'));
  await expect(run(folder)).rejects.toThrow(/Line \d+ of/);
  writeFileSync(file, text.replace('"version":1', '"version":99'));
  await expect(run(folder)).rejects.toThrow('newer simkrig');
});

test('another seed is refused, and changed code is put to the test', async () => {
  const folder = scratch();
  await run(folder, { stopAfter: 5, revision: 'old' });
  await expect(run(folder, { study: { ...options, seed: 2 } })).rejects.toThrow(': seed.');
  await expect(run(folder, { identity: 'other', sim: () => 1 })).rejects.toThrow('gives 1 now');
  expect((await run(folder, { study: { seed: 1, ...options }, revision: 'new' })).warnings.join()).toContain(
    'have changed',
  );
});

test('a second run on one folder is refused while the first lasts', async () => {
  const folder = scratch();
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const first = run(folder, { sim: (...parameters) => held.then(() => simulate(...parameters)) });
  await expect(run(folder)).rejects.toThrow(`in use by process ${process.pid}`);
  release();
  await first;
});

test('a failure is retried as often as stated, and a retry that works leaves no trace', async () => {
  const flaky = (point, context, attempt) =>
    attempt < 2 && context.seed % 4 === 0 ? Number.NaN : simulate(point, context);
  expect((await run(undefined, { sim: flaky, retries: 2 })).result).toEqual((await run(undefined)).result);
  const { result, calls } = await run(undefined, { sim: flaky, retries: 1 });
  expect(result.failed).toBeGreaterThan(0);
  expect(calls).toHaveLength(60 + result.failed);
});

test('once a simulator that only failed is mended, the same folder starts over', async () => {
  const folder = scratch();
  await expect(run(folder, { sim: () => Promise.reject(new Error('typo')) })).rejects.toThrow('typo');
  expect((await run(folder)).result).toMatchObject({ used: 60, failed: 0 });
});

test('a short outage is waited out and fails no run, and a bad region is no outage', async () => {
  let calls = 0;
  const warnings = [];
  const sim = (point, context) =>
    ++calls > 25 && warnings.length === 0 ? Number.NaN : simulate(point, context);
  const { result } = await run(scratch(), { sim, patience: 0.2, onWarning: (text) => warnings.push(text) });
  expect(result).toMatchObject({ used: 60, failed: 0 });
  expect(warnings.join()).toMatch(/fails even where it worked.*works again/);
  const walled = await run(undefined, {
    sim: (point, context) => (point.a > 0.3 ? Number.NaN : simulate(point, context)),
    slots: 1,
  });
  expect([walled.result.failed > 5, walled.warnings]).toEqual([true, []]);
});

test('with a batch, rounds are planned while runs are out, and neither timing nor resuming changes the result', async () => {
  const study = { space: options.space, budget: 200, batch: 4, seeds: 'shared' };
  const expected = await optimize({ ...study, simulate });
  const slowId = expected.study.rounds
    .slice(0, 4)
    .flatMap(({ requests }) => requests)
    .reduce((sum, { count }) => sum + count, -1);
  let release = () => {};
  const overtaken = new Promise((resolve) => {
    release = resolve;
  });
  async function uneven(point, context) {
    // The last run of a round ends only once a run of the next has begun.
    if (context.id > slowId) release();
    await (context.id === slowId ? overtaken : new Promise((resolve) => setTimeout(resolve, context.id % 7)));
    return simulate(point, context);
  }
  const folder = scratch();
  await run(folder, { study, sim: uneven, slots: 5, stopAfter: 120 });
  expect((await run(folder, { study, sim: uneven, slots: 2 })).result).toEqual(expected);
});

test('a formula that is a function resumes, and cannot be read from the journal alone', async () => {
  const folder = scratch();
  const study = { ...options, derived: { twice: ({ value }) => 2 * value }, objective: 'twice' };
  await run(folder, { study, stopAfter: 20 });
  expect(() => readStudy(folder)).toThrow(/derived.twice .* is a function.*runStudy/);
  expect((await run(folder, { study })).calls).toHaveLength(4 + 40);
});

test('a lock from another container holds while its heart beats, and a process that has lost its lock stops', async () => {
  const folder = scratch();
  const foreign = JSON.stringify({ pid: 2 ** 22 + 1, host: hostname(), namespace: 'pid:[1]' });
  writeFileSync(join(folder, 'lock'), foreign);
  await expect(run(folder)).rejects.toThrow('is in use');
  rmSync(join(folder, 'lock'));
  async function suspended(point, context) {
    writeFileSync(join(folder, 'lock'), foreign);
    await new Promise((resolve) => setTimeout(resolve, 1100));
    return simulate(point, context);
  }
  await expect(run(folder, { sim: suspended })).rejects.toThrow('has been taken over');
  expect([readStudy(folder).study.progress.used, readFileSync(join(folder, 'lock'), 'utf8')]).toEqual([
    0,
    foreign,
  ]);
});
