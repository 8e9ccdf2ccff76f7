import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulationContext } from '@simkrig/optimize';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readStudy, runStudy } from '../dist/index.js';

const OPTIONS = { space: { a: { min: 0, max: 1 } }, objective: 'cost', budget: 12 };
const bowl = ({ a }, { rng }) => ({ cost: (a - 0.3) ** 2 + 0.01 * rng.normal(), wait: a });
const shifted = (name, by) => (point, context) => {
  const outputs = bowl(point, context);
  return { ...outputs, [name]: outputs[name] + by(point) };
};
const never = () => new Promise(() => {});
const scratch = () => mkdtempSync(join(tmpdir(), 'simkrig-test-'));
const journalOf = (folder) => readFileSync(join(folder, 'journal.jsonl'), 'utf8');

async function run(folder, simulate, { study: change, slots = 1, remote, ...rest } = {}) {
  const [calls, notes, warnings] = [[], [], []];
  const executor = {
    slots,
    remote,
    close: async () => {},
    run: async (each) => calls.push(each) && simulate(each.point, simulationContext(each)),
  };
  const told = { onNote: (text) => notes.push(text), onWarning: (text) => warnings.push(text) };
  const study = await runStudy({ ...OPTIONS, ...change }, { executor, folder, ...told, ...rest });
  return { study, calls, notes: notes.join('\n'), warnings: warnings.join('\n') };
}

const originals = new Map();
/** A copy of a finished study. Its journal may say that each run took so many seconds. */
async function finished(simulate = bowl, seconds?) {
  if (!originals.has(simulate)) await run(originals.set(simulate, scratch()).get(simulate), simulate);
  const folder = scratch();
  cpSync(originals.get(simulate), folder, { recursive: true });
  if (seconds)
    writeFileSync(
      join(folder, 'journal.jsonl'),
      journalOf(folder).replace(/"seconds":[^,]+/g, `"seconds":${seconds}`),
    );
  return folder;
}

afterEach(() => vi.useRealTimers());

test('a finished study repeats four runs at four points on their seeds, and its journal stays as it is', async () => {
  const folder = await finished();
  const before = journalOf(folder);
  const { study, calls, notes, warnings } = await run(folder, bowl);
  expect([calls.length, new Set(calls.map(({ point }) => point.a)).size]).toEqual([4, 4]);
  expect([...study.runs()]).toEqual(
    expect.arrayContaining(calls.map((call) => expect.objectContaining(call))),
  );
  expect([journalOf(folder), warnings]).toEqual([before, '']);
  expect(notes).toBe('Repeating 4 earlier runs to check the simulator. --recheck 0 turns that off.');
});

test.each([
  [25, {}, 2, 'takes about 50 s'],
  [3600, {}, 1, 'takes about 60 min'],
  [3600, { slots: 3 }, 3, 'takes about 60 min'],
  [3600, { slots: 1024, remote: { workers: 2, running: 0 } }, 2, 'takes about 60 min'],
  [3600, { recheck: 6 }, 6, 'takes about 6.0 h'],
])('with runs of %d s and %j, %d are repeated', async (seconds, settings, count, cost) => {
  const { calls, warnings } = await run(await finished(bowl, seconds), bowl, settings);
  expect([calls.length, warnings]).toEqual([count, expect.stringContaining(cost)]);
});

test.each([
  ['far from the answer', shifted('cost', ({ a }) => Number(a > 0.8)), /has changed\. .* gave cost = /],
  [
    'that fails there',
    shifted('cost', ({ a }) => (a > 0.8 ? Number.NaN : 0)),
    /worked before, and fails now/,
  ],
])(
  'an edit %s, which no file shows, stops the study, and turning the check off does not hide it',
  async (_name, edited, message) => {
    const folder = await finished();
    await expect(run(folder, edited)).rejects.toThrow(message);
    const { study } = await run(folder, edited, { recheck: 0 });
    expect(study.result().warnings[0]).toContain('may mix two simulators');
  },
);

test('with the check off no run is repeated, and that is said, for good if a file has changed', async () => {
  const folder = await finished();
  const { calls, notes } = await run(folder, bowl, { recheck: 0 });
  expect([calls, notes]).toEqual([
    [],
    expect.stringContaining('not known whether the simulator still gives them'),
  ]);
  await run(folder, bowl, { recheck: 0, identity: 'other' });
  expect(readStudy(folder).study.result().warnings[0]).toMatch(/No earlier run was repeated.*may mix/);
  await expect(run(folder, bowl, { recheck: -1 })).rejects.toThrow('recheck is -1');
});

test('an edit of an unused output is told, and stops the study once that output is used', async () => {
  const [folder, edited] = [await finished(), shifted('wait', () => 5)];
  const { warnings } = await run(folder, edited, { study: { budget: 16 } });
  expect(warnings).toContain('the study does not use wait');
  const study = { budget: 16, objective: 'wait' };
  await expect(run(folder, edited, { study, recheck: 1 })).rejects.toThrow('now uses wait, which changed');
});

test('after "keep", only the runs of the new simulator are repeated, so the next edit shows', async () => {
  const [folder, edited, study] = [await finished(), shifted('cost', () => 5), { budget: 14 }];
  await run(folder, edited, { study, earlierRuns: 'keep' });
  expect((await run(folder, edited, { study })).calls.map(({ id }) => id).sort()).toEqual([12, 13]);
  await expect(run(folder, bowl, { study })).rejects.toThrow('has changed');
});

test('"set-aside" starts again though nothing shows a change, and the same command then resumes', async () => {
  const [folder, settings] = [await finished(), { earlierRuns: 'set-aside', study: { budget: 6 } }];
  expect((await run(folder, bowl, settings)).calls).toHaveLength(6);
  const again = await run(folder, bowl, settings);
  expect([again.calls.length, again.warnings]).toEqual([4, expect.stringContaining('Nothing was set aside')]);
  expect(readStudy(folder).setAside).toHaveLength(12);
  await run(
    folder,
    shifted('cost', () => 5),
    settings,
  );
  expect(readStudy(folder).setAside).toHaveLength(18);
});

describe('a simulator that does not reproduce itself', () => {
  const own = simulationContext({ seed: 1 }).rng;
  const unseeded = (point) => bowl(point, { rng: own });

  test('resumes with a warning, unless it is now far from what it gave', async () => {
    const folder = await finished(unseeded);
    const before = journalOf(folder);
    expect((await run(folder, unseeded)).warnings).toContain('gives another cost each time');
    expect(journalOf(folder)).toBe(before);
    await expect(run(folder, ({ a }) => unseeded({ a: a + 2 }))).rejects.toThrow('far more than its repeats');
  });

  test('resumes though a flag comes the same many times in a row', async () => {
    let calls = 0;
    const folder = await finished(({ a }) => ({ cost: Number(a > 2) }));
    const { warnings } = await run(folder, () => ({ cost: Number(++calls <= 20) }));
    expect(warnings).toContain('gives another cost each time');
  });

  test("resumes though it is seeded by the clock's seconds", async () => {
    const folder = await finished(({ a }) => ({ cost: Number(a > 2) }));
    let began: number | undefined;
    function byClock() {
      began ??= performance.now();
      return { cost: 1 + Math.floor((performance.now() - began) / 990) };
    }
    expect((await run(folder, byClock)).warnings).toContain('gives another cost each time');
  });

  test('in an output such as its wall time is still checked in the others', async () => {
    const clocked = (simulate) => (point, context) => ({ ...simulate(point, context), ms: own.normal() });
    const folder = await finished(clocked(bowl));
    expect(await run(folder, clocked(bowl))).toMatchObject({ warnings: '', calls: { length: 8 } });
    await expect(run(folder, clocked(shifted('cost', () => 1e-6)))).rejects.toThrow('gave cost = ');
  });
});

test('a finished study gives its answer, and says that it is unchecked, where no run can be made', async () => {
  const folder = await finished();
  const down = () => Promise.reject(new Error('no licence'));
  expect((await run(folder, down)).warnings).toMatch(/not known whether.*no licence/);
  expect((await run(folder, bowl, { executor: down })).warnings).toMatch(/not known whether.*no licence/);
  const unserved = await inFakeTime(() => run(folder, never, { remote: { workers: 0, running: 0 } }));
  expect(unserved.warnings).toMatch(/not known whether.*No worker is taking runs/);
});

/** Gives what `begin` resolves to, with the `seconds` that it took by a clock that only timers move. */
async function inFakeTime(begin) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval', 'performance'] });
  const ended = begin().then((value) => ({ ...value, seconds: performance.now() / 1000 }));
  await vi.advanceTimersByTimeAsync(200_000);
  vi.useRealTimers();
  return ended;
}

test('a time ends a study whose run or whose repeat hangs, and waits for a run that is only late', async () => {
  const [folder, study] = [scratch(), { time: 60, budget: undefined }];
  const taking = (seconds) => (point, context) =>
    new Promise((resolve) => setTimeout(() => resolve(bowl(point, context)), 1000 * seconds(context.id)));
  const late = await inFakeTime(() =>
    run(
      undefined,
      taking((id) => (id < 2 ? 20 : 50)),
      { study },
    ),
  );
  expect([late.study.progress.failed, late.seconds]).toEqual([0, 90]);
  const hung = await inFakeTime(() =>
    run(
      folder,
      taking((id) => (id < 3 ? 5 : 1e6)),
      { study },
    ),
  );
  expect(hung.seconds).toBeCloseTo(59.4, 0);
  expect(readStudy(folder).study.result()).toMatchObject({ stopped: 'time', used: 4, failed: 1 });
  const repeated = await inFakeTime(() => run(folder, never, { study }));
  expect([Math.round(repeated.seconds), repeated.warnings]).toEqual([
    15,
    expect.stringContaining('still going'),
  ]);
});

test('a rule that is a function is compared by what it says, and a reader of the folder keeps to it', async () => {
  const folder = scratch();
  const above = (least) => ({ study: { where: ({ a }) => a > least } });
  await run(folder, bowl, above(0.1));
  expect((await run(folder, bowl, above(0.1))).study.result().changes).toBeUndefined();
  const { best, changes } = (await run(folder, bowl, above(0.6))).study.result();
  expect(changes).toEqual([expect.stringContaining('changed: where')]);
  expect([best.a > 0.6, readStudy(folder).study.result().best]).toEqual([true, best]);
  expect((await run(folder, bowl, above(0.6))).study.result().changes).toHaveLength(1);
  expect((await run(folder, bowl)).study.result().changes).toHaveLength(2);
});
