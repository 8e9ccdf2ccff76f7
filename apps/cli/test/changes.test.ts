import { appendFileSync, cpSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, linesOf, outcomesIn, simkrig, start, until } from './helpers.js';

const SIMULATOR = `import { appendFileSync } from 'node:fs';
export default async ({ x, rule, extra = 1 }, { rng }) => {
  appendFileSync('calls.log', 'x\\n');
  if (process.env.PAUSE) await new Promise((resolve) => setTimeout(resolve, Number(process.env.PAUSE)));
  return { cost: (x - 7) ** 2 + (rule === 'a' ? 0 : 3) + extra + 0.1 * rng.normal(), load: x + 0.01 * rng.normal() };
};`;
const x = { min: 0, max: 5 };
const rule = { levels: ['a', 'b'] };
const FIRST = { space: { x, rule }, simulator: { module: 'sim.mjs' }, objective: 'cost', budget: 20 };
const OPTIMIZE = 'optimize study.json --out out --json --workers 1';
const SLOWLY = { ...process.env, PAUSE: '15' };

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const write = (folder, name, contents) => {
  writeFileSync(join(folder, 'draft'), typeof contents === 'string' ? contents : JSON.stringify(contents));
  renameSync(join(folder, 'draft'), join(folder, name));
};

let finished: string | undefined;

/** A copy of a study that has spent its first budget, with this change to its file. */
async function changed(change = {}) {
  if (!finished) {
    finished = folderWith({ 'sim.mjs': SIMULATOR, 'study.json': FIRST });
    await simkrig(finished, OPTIMIZE);
  }
  const folder = folderWith();
  cpSync(finished, folder, { recursive: true });
  write(folder, 'study.json', { ...FIRST, budget: 44, ...change });
  return folder;
}

describe('a study goes on with all its runs, though it is killed on the way, after a change of', () => {
  const near = (value) => expect.closeTo(value, 0);
  test.each([
    ['wider bounds', { space: { x: { min: 0, max: 10 }, rule } }, 'space', { x: near(7) }],
    [
      'narrower bounds and levels',
      { space: { x: { min: 0, max: 3 }, rule: { levels: ['b', 'c'] } } },
      'space',
      { x: 3, rule: expect.stringMatching(/b|c/) },
    ],
    ['rules and the start', { where: 'x <= 2', start: { x: 1, rule: 'b' } }, 'where, start', { x: near(2) }],
    ['constraints', { constraints: { load: { max: 3 } } }, 'constraints', { x: near(3) }],
    [
      'derived and the objective',
      { derived: { total: 'cost + 10 * load' }, objective: 'total' },
      'objective, derived',
      { x: near(2) },
    ],
    [
      'variables',
      { space: { x, rule, extra: { min: 0, max: 2 } }, earlierValues: { extra: 1 } },
      'space',
      { extra: near(0) },
    ],
  ])('%s', async (_name, change, named, best) => {
    const folder = await changed(change);
    const before = linesOf(join(folder, 'out/runs.csv'))
      .slice(1)
      .map((line) => line.split(',').at(-2));
    const killed = start(folder, OPTIMIZE, SLOWLY);
    await until(() => outcomesIn(folder).length >= 24);
    killed.child.kill('SIGKILL');
    expect((await killed.ended).stderr).toMatch(
      /After 20 runs the study was changed: .* All of those runs were kept/,
    );
    const result = JSON.parse((await simkrig(folder, OPTIMIZE)).stdout);
    expect(result).toMatchObject({ used: 44, budget: 44, stopped: 'budget', best });
    expect(result.changes).toEqual([expect.any(String)]);
    expect(/changed: (.*?)\./.exec(result.changes[0])[1].split(', ').sort()).toEqual(
      named.split(', ').sort(),
    );
    const seeds = linesOf(join(folder, 'out/runs.csv'))
      .slice(1)
      .map((line) => line.split(',').at(-2));
    expect([seeds.slice(0, 20), new Set(seeds).size]).toEqual([before, 44]);
    // Only the run that was under way is made twice, and the four that each resume repeats.
    expect(linesOf(join(folder, 'calls.log')).length).toBeLessThanOrEqual(45 + 2 * 4);
  });
});

test('a change that is cut off in the middle of its line is made again', async () => {
  const folder = await changed({ where: 'x <= 2', budget: 20 });
  const before = read(folder, 'out/journal.jsonl');
  const whole = (await simkrig(folder, OPTIMIZE)).stdout;
  write(folder, 'out/journal.jsonl', read(folder, 'out/journal.jsonl').slice(0, before.length + 300));
  expect(await simkrig(folder, OPTIMIZE)).toMatchObject({
    stdout: whole,
    stderr: expect.stringContaining('torn'),
  });
  expect(JSON.parse(whole).best.x).toBeLessThanOrEqual(2);
});

test.each([
  [{ space: { x, rule, extra: x } }, '"earlierValues": { "extra": VALUE }'],
  [{ space: { x } }, '"rule" has gone from the space'],
  [{ where: 'y < 1' }, 'where is "y < 1"'],
])(
  'a change that the runs cannot serve says what to do, and leaves the journal alone: %j',
  async (change, cure) => {
    const folder = await changed(change);
    const before = read(folder, 'out/journal.jsonl');
    expect(await simkrig(folder, OPTIMIZE)).toMatchObject({ code: 2, stderr: expect.stringContaining(cure) });
    expect(read(folder, 'out/journal.jsonl')).toBe(before);
  },
);

test.each(['out', 'out/runs.csv'])(
  '"runs": "%s" starts another study, whose runs.csv has them too',
  async (runs) => {
    const folder = await changed({
      runs,
      budget: 12,
      space: { x: { min: 0, max: 10 }, rule, extra: { min: 1, max: 2 } },
      earlierValues: { extra: 1 },
    });
    expect((await simkrig(folder, OPTIMIZE)).stderr).toContain('would write there too');
    const { stdout } = await simkrig(folder, 'optimize study.json --out next --json --workers 1');
    expect(JSON.parse(stdout)).toMatchObject({ used: 12, best: { x: expect.closeTo(7, 0) } });
    const rows = linesOf(join(folder, 'next/runs.csv'));
    expect([rows.length, rows[1].split(',').slice(0, 4)]).toEqual([
      33,
      linesOf(join(folder, 'out/runs.csv'))[1].split(',').toSpliced(2, 0, '1').slice(0, 4),
    ]);
  },
);

describe('a changed simulator', () => {
  const DEARER = SIMULATOR.replace('+ extra', '+ 100 + extra');

  test('stops the study until the user sets the earlier runs aside', async () => {
    const folder = await changed({ budget: 20 });
    write(folder, 'sim.mjs', DEARER);
    expect(await simkrig(folder, OPTIMIZE)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/sim\.mjs.*gave cost = .*--earlier-runs set-aside/s),
    });
    expect(JSON.parse(read(folder, 'out/result.json')).warnings[0]).toMatch(/sim\.mjs.*as it was before/);
    const result = JSON.parse((await simkrig(folder, `${OPTIMIZE} --earlier-runs set-aside`)).stdout);
    expect(result).toMatchObject({
      used: 20,
      mean: expect.closeTo(105, 0),
      changes: [expect.stringContaining('set aside')],
    });
    expect(['runs', 'runs-set-aside'].map((name) => linesOf(join(folder, `out/${name}.csv`)).length)).toEqual(
      [21, 21],
    );
  });

  test('that is kept is told in the result and the report, for good', async () => {
    const folder = await changed({ budget: 24 });
    write(folder, 'sim.mjs', DEARER);
    await simkrig(folder, `${OPTIMIZE} --earlier-runs keep`);
    expect(JSON.parse((await simkrig(folder, OPTIMIZE)).stdout).warnings[0]).toContain(
      'mixes two simulators',
    );
    await simkrig(folder, 'report out');
    expect(read(folder, 'out/report.html')).toContain('mixes two simulators');
  });

  test('is noticed while the study runs: a comment costs no run, and an edit that matters pools none', async () => {
    const folder = await changed({ budget: 80 });
    const running = start(folder, OPTIMIZE, SLOWLY);
    await until(() => outcomesIn(folder).length >= 23);
    appendFileSync(join(folder, 'sim.mjs'), '\n// A comment.');
    await until(() => running.output.stderr.includes('so all were kept'));
    write(folder, 'sim.mjs', DEARER);
    expect((await running.ended).code).toBe(2);
    expect(Math.max(...outcomesIn(folder).map(({ value }) => value.cost))).toBeLessThan(60);
    write(folder, 'study.json', { ...FIRST, budget: 80 });
    write(folder, 'sim.mjs', `${SIMULATOR}\n// A comment.`);
    const { used, changes } = JSON.parse((await simkrig(folder, OPTIMIZE)).stdout);
    expect([used, changes.length, changes[1]]).toEqual([
      80,
      2,
      expect.stringContaining('No run of that version was used'),
    ]);
  });

  test('is not one that rewrites a listed file itself', async () => {
    const folder = folderWith({
      'sim.mjs': SIMULATOR,
      'calls.log': '',
      'study.json': { ...FIRST, simulator: { module: 'sim.mjs', files: ['calls.log'] } },
    });
    expect((await simkrig(folder, OPTIMIZE)).stderr).toContain('itself rewrites calls.log');
    expect(linesOf(join(folder, 'calls.log')).length).toBeLessThan(30);
  });
});

test('status and a watched report work before the first run ends, and follow a study with a time to its end', async () => {
  const waiting = `import { existsSync } from 'node:fs';
    export default async ({ x }, { rng }) => {
      do await new Promise((resolve) => setTimeout(resolve, 30)); while (!existsSync('go'));
      return (x - 2) ** 2 + 0.1 * rng.normal();
    };`;
  const folder = folderWith({
    'sim.mjs': waiting,
    'study.json': { space: { x }, simulator: FIRST.simulator, time: '1h' },
  });
  const [running, watching] = [OPTIMIZE, 'report out --watch'].map((line) => start(folder, line));
  await until(() => existsSync(join(folder, 'out/report.html')));
  expect(read(folder, 'out/report.html')).toMatch(/http-equiv="refresh".*No answer yet/s);
  expect((await simkrig(folder, 'status out')).stdout).toMatch(
    /is running.*0 runs are done.*About 60 min is left/s,
  );
  running.child.kill('SIGKILL');
  await running.ended;

  write(folder, 'study.json', { space: { x }, simulator: FIRST.simulator, time: 3 });
  write(folder, 'go', '');
  const { stdout } = await simkrig(folder, OPTIMIZE);
  expect(JSON.parse(stdout).stopped).toBe('time');
  expect((await watching.ended).code).toBe(0);
  expect(read(folder, 'out/report.html')).toMatch(/^(?!.*http-equiv="refresh").*in the time allowed/s);
  const made = outcomesIn(folder).length;
  expect(JSON.parse((await simkrig(folder, 'status out --json')).stdout)).toMatchObject({
    state: 'finished',
    used: made,
  });
  await simkrig(folder, OPTIMIZE);
  expect(outcomesIn(folder)).toHaveLength(made);
});
