import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRandom } from '../../../packages/stats/dist/index.js';
import { folderWith, linesOf, outcomesIn, simkrig, start, until } from './helpers.js';
import { expectReadable } from './readers.js';

const SIMULATOR = `import { appendFileSync } from 'node:fs';
  export default async ({ a }, { rng, seed, inputs }) => {
    appendFileSync('calls.log', a + ' ' + seed + '\\n');
    await new Promise((resolve) => setTimeout(resolve, Number(process.env.PAUSE ?? 0)));
    const noise = rng.normal() * (1 + a / 4) + (inputs.extra?.sample() ?? 0);
    return { cost: (a - 1) ** 2 + noise, byHour: [a, a + noise] };
  };`;
const PLANS = { today: { a: 3 }, '<b>lean</b>': { a: 1 } };
const studyWith = (options) => ({ simulator: { module: './sim.mjs' }, ...options });
const folderOf = (options, more = {}) =>
  folderWith({ 'sim.mjs': SIMULATOR, 'study.json': studyWith(options), ...more });
const callsIn = (folder) => linesOf(join(folder, 'calls.log'));

async function resultOf(folder, line = 'compare study.json --out out') {
  const { code, stdout, stderr } = await simkrig(folder, `${line} --json`);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('an alternative or more runs cost only themselves, and every command reads the folder', async () => {
  const folder = folderOf({ alternatives: PLANS, replications: 10, inputData: { extra: [0, 1, 5] } });
  expect((await simkrig(folder, 'check study.json')).stdout).toContain('20 runs of');
  const first = await resultOf(folder);
  const made = callsIn(folder).length;
  const options = {
    alternatives: { ...PLANS, rich: { a: 2.5 } },
    replications: 12,
    inputData: { extra: [0, 1, 5] },
  };
  writeFileSync(join(folder, 'study.json'), JSON.stringify(studyWith(options)));
  const later = await resultOf(folder);
  // Four earlier runs are repeated, to check the simulator.
  expect([first.used, later.used, callsIn(folder).length - made]).toEqual([20, 36, 16 + 4]);
  expect(later.alternatives).toEqual((await resultOf(folderOf(options))).alternatives);

  await expectReadable(join(folder, 'out'), { runs: 36 });
  await simkrig(folder, 'report out');
  const page = readFileSync(join(folder, 'out/report.html'), 'utf8');
  for (const part of ['Differences from today', 'Step by step', 'Single runs']) expect(page).toContain(part);
  expect(page).not.toContain('<b>lean');
  expect(linesOf(join(folder, 'out/comparison.csv'))).toHaveLength(1 + 3 * 3);
  expect(linesOf(join(folder, 'out/runs.csv'))[1]).toMatch(/^today,3,/);

  for (const runs of ['out', 'out/runs.csv']) {
    writeFileSync(
      join(folder, 'again.json'),
      JSON.stringify(studyWith({ ...options, inputData: undefined, runs })),
    );
    const { code, stdout, stderr } = await simkrig(folder, 'compare again.json --json');
    if (runs === 'out') expect([code, stderr]).toEqual([2, expect.stringContaining('cannot be shared')]);
    else expect(JSON.parse(stdout)).toMatchObject({ used: 0, alternatives: { rich: { runs: 12 } } });
  }
});

test('a race that is killed resumes to the same result', async () => {
  const options = { space: { a: { min: 0, max: 2, step: 0.5 } }, objective: 'cost', delta: 0.05 };
  const folder = folderOf(options);
  const killed = start(folder, 'compare study.json --out out --workers 2', { ...process.env, PAUSE: '10' });
  await until(() => outcomesIn(folder).length > 30);
  killed.child.kill('SIGKILL');
  await killed.ended;
  const whole = await resultOf(folderOf(options));
  expect(whole).toMatchObject({ best: 'a = 1', certified: true });
  expect(await resultOf(folder)).toEqual(whole);
});

test.each([
  ['Plan;a\r\ntoday;3\r\nlean;1,5\r\n', { today: { a: 3 }, lean: { a: 1.5 } }],
  ['a\n3\n1\n', { 'a = 3': { a: 3 }, 'a = 1': { a: 1 } }],
  ['name,a\nx,1\nx,2\n', 'Two alternatives are named "x"'],
  ['name,a,b\nx,1,2\ny,2,\n', 'the cell is empty'],
])('the table %j gives %j', async (table, expected) => {
  const folder = folderOf({ alternatives: 'plans.csv', replications: 2 }, { 'plans.csv': table });
  const { code, stdout, stderr } = await simkrig(folder, 'compare study.json --json');
  if (typeof expected === 'string') expect([code, stderr]).toEqual([2, expect.stringContaining(expected)]);
  else
    expect(Object.entries(JSON.parse(stdout).alternatives).map(([name, { point }]) => [name, point])).toEqual(
      Object.entries(expected),
    );
});

test.each([
  [
    'compare',
    { alternatives: PLANS, precision: { wait: 1 } },
    'precision names "wait", which is no output',
    1,
  ],
  ['compare', { alternatives: PLANS, baseline: 'now' }, 'which is no alternative', 0],
  ['compare', {}, 'alternatives is missing', 0],
  ['optimize', { alternatives: PLANS }, 'which is for "simkrig compare"', 0],
  ['optimize', { budget: 10 }, '"space" is missing', 0],
])('%s refuses %j', async (command, options, message, runs) => {
  const folder = folderOf(options);
  const { code, stderr } = await simkrig(folder, `${command} study.json`);
  expect([code, stderr, callsIn(folder).length]).toEqual([2, expect.stringContaining(message), runs]);
});

test('a search keeps the names of its candidates, and is confirmed on fresh seeds', async () => {
  const candidates = { low: { a: 0 }, fair: { a: 1 }, high: { a: 2.5 } };
  const folder = folderOf({
    space: { a: { min: 0, max: 4 } },
    candidates,
    start: { a: 4 },
    objective: 'cost',
    seeds: 'shared',
    budget: 60,
  });
  const searched = await simkrig(folder, 'optimize study.json --out out');
  expect(searched.stdout).toMatch(/^Best settings: fair.*low: a = 0/s);
  const seedsIn = (calls) => new Set(calls.map((call) => call.split(' ')[1]));
  const before = seedsIn(callsIn(folder));

  renameSync(join(folder, 'study.json'), join(folder, 'moved.json'));
  expect((await simkrig(folder, 'compare out')).stderr).toContain('--study');
  const confirmed = await resultOf(folder, 'compare out --study moved.json --delta 0.5');
  expect(confirmed).toMatchObject({ baseline: 'start', best: 'fair', certified: true });
  expect([...seedsIn(callsIn(folder).slice(60))].filter((seed) => before.has(seed))).toEqual([]);
  await expectReadable(join(folder, 'out/confirmation'), { runs: confirmed.used });
});

test('following the advice of select leads to the best in small batches', async () => {
  const rng = createRandom('select');
  const rows = [];
  const make = (plan, count) =>
    rows.push(...Array.from({ length: count }, () => `p${plan},${rng.normal(plan / 2)}`));
  for (let plan = 0; plan < 30; plan++) make(plan, 5);
  const folder = folderWith();
  let result = {};
  while (!result.certified) {
    writeFileSync(join(folder, 'runs.csv'), `plan,cost\n${rows.join('\n')}`);
    result = await resultOf(folder, 'select runs.csv --response cost --delta 0.4');
    expect(result.moreRuns).toBeLessThanOrEqual(rows.length);
    expect(result.moreRuns > 0).toBe(!result.certified);
    for (const { point, moreRuns } of result.alternatives) make(Number(point.plan.slice(1)), moreRuns);
  }
  expect([result.best.plan, rows.length < 1500]).toEqual(['p0', true]);
});

test.each([
  ['rule,replication,wait', ''],
  ['rule,replication,wait,customer', ''],
  ['rule,seed,wait,time', ' --inputs rule'],
  ['rule,replication,wait,time', ' --inputs rule'],
])('a log under %s counts each replication once', async (header, flags) => {
  const rng = createRandom('log');
  const rows = ['a', 'b'].flatMap((rule) =>
    [1, 2, 3, 4].flatMap((replication) =>
      Array.from({ length: 50 }, (_, i) => {
        const last = header.endsWith('time') ? i + rng.uniform() : i;
        return [rule, replication, replication + (i % 2), last].slice(0, header.split(',').length);
      }),
    ),
  );
  const folder = folderWith({ 'log.csv': `${header}\n${rows.join('\n')}` });
  const { stdout, stderr } = await simkrig(folder, `select log.csv --response wait --json${flags}`);
  expect(stderr).toContain('has several rows, as many as 50');
  expect(JSON.parse(stdout).alternatives.map(({ n, mean }) => [n, mean])).toEqual([
    [4, 3],
    [4, 3],
  ]);
});
