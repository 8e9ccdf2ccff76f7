import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { jsonSchema } from '../src/study-file/schema.js';
import { folderWith, loggedStudy, simkrig } from './helpers.js';

const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const rng = createRandom(1);
const truth = (x, rule) => Math.sin(4 * x) + (rule === 'fifo' ? 2 : 0);
const RUNS = `x,rule,cost\n${Array.from({ length: 120 }, (_, i) => [(i % 15) / 14, i % 2 ? 'fifo' : 'lifo'])
  .map(([x, rule]) => [x, rule, rng.normal(truth(x, rule), 0.1)])
  .join('\n')}`;

test('fit then predict matches columns by name, ignores others and keeps the order', async () => {
  const folder = folderWith({
    'runs.csv': RUNS,
    'points.csv': 'note;RULE;x\nhi;lifo;0,9\nho;fifo;0,2\n',
    'new.csv': 'x,rule\n0.5,random',
  });
  const fit = await simkrig(folder, 'fit runs.csv --response cost --out model.json --json');
  expect(JSON.parse(fit.stdout)).toMatchObject({
    runs: 120,
    points: 30,
    inputs: [{ name: 'x' }, { levels: ['fifo', 'lifo'] }],
  });
  const [header, ...rows] = rowsOf((await simkrig(folder, 'predict model.json points.csv')).stdout);
  expect(header).toEqual(['x', 'rule', 'mean', 'sd', 'noise_sd']);
  expect(rows.map((row) => row[1])).toEqual(['lifo', 'fifo']);
  for (const [x, rule, mean, sd, noise] of rows) {
    expect(Math.abs(mean - truth(x, rule))).toBeLessThan(4 * sd);
    expect(Number(noise)).toBeCloseTo(0.1, 1);
  }
  expect(await simkrig(folder, 'predict model.json new.csv')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('known levels are: fifo, lifo'),
  });
  expect(await simkrig(folder, 'fit runs.csv --response cost --out runs.csv')).toMatchObject({ code: 2 });
});

test('a run number is pointed out, and --inputs leaves it out', async () => {
  const folder = folderWith({
    'runs.csv': RUNS.split('\n')
      .slice(0, 20)
      .map((line, i) => `${i || 'k'},${line}`)
      .join('\n'),
  });
  expect((await simkrig(folder, 'fit runs.csv --response cost')).stderr).toContain(
    '"k" looks like a run number',
  );
  expect((await simkrig(folder, 'fit runs.csv --response cost --inputs x,rule')).stderr).not.toContain(
    'run number',
  );
});

test('optimize prints the result alone on stdout, and keeps runs that fit can read', async () => {
  const folder = loggedStudy(60, 0);
  const result = JSON.parse((await simkrig(folder, 'optimize study.json --json --out out')).stdout);
  expect(result).toMatchObject({ used: 60, stopped: 'budget' });
  expect((await simkrig(folder, 'runs out')).stdout).toBe(readFileSync(join(folder, 'out/runs.csv'), 'utf8'));
  expect(JSON.parse((await simkrig(folder, 'fit out/runs.csv --response value --json')).stdout).points).toBe(
    result.points,
  );
});

test('a study of the whole surface leaves a model to predict with', async () => {
  const folder = loggedStudy(150, 0, { goal: 'predict' });
  expect((await simkrig(folder, 'optimize study.json --out out')).stdout).toContain('root mean square error');
  appendFileSync(join(folder, 'points.csv'), 'a,b\n-1,1');
  expect(
    Number(rowsOf((await simkrig(folder, 'predict out/model.json points.csv')).stdout)[1][2]),
  ).toBeCloseTo(5, 0);
});

test('suggest leads a search made by hand, from an empty table on', async () => {
  const folder = folderWith({
    'study.json': '\ufeff{ // by hand\n "space": { "x": { "min": 0, "max": 1 }, }, "budget": 60, }',
    'runs.csv': 'x,seed,cost\n',
  });
  let rows = [];
  for (let round = 0; round < 4; round++) {
    rows = rowsOf((await simkrig(folder, 'suggest study.json runs.csv --count 15')).stdout).slice(1);
    expect(rows).toHaveLength(15);
    appendFileSync(
      join(folder, 'runs.csv'),
      rows
        .map(([x, seed]) => `${x},${seed},${createRandom(seed).normal(10 * (x - 0.7) ** 2, 0.1)}\n`)
        .join(''),
    );
  }
  expect(rows.filter(([x]) => Math.abs(x - 0.7) < 0.2).length).toBeGreaterThan(10);
});

test('suggest takes a table of summaries as the runs that they stand for', async () => {
  const study = { space: { x: { min: 0, max: 1 } }, budget: 30, initial: { points: 3, replications: 3 } };
  const means = [
    [0.1, 5],
    [0.5, 1],
    [0.9, 4],
  ];
  const folder = folderWith({
    'study.json': study,
    'runs.csv': `x,cost\n${means.flatMap(([x, mean]) => [-1, 0, 1].map((gap) => [x, mean + gap])).join('\n')}`,
    'points.csv': `x,mean,sd,n\n${means.map((row) => [...row, 1, 3]).join('\n')}`,
  });
  const fromRuns = await simkrig(folder, 'suggest study.json runs.csv --count 4');
  expect(rowsOf(fromRuns.stdout)).toHaveLength(5);
  expect((await simkrig(folder, 'suggest study.json points.csv --count 4')).stdout).toBe(fromRuns.stdout);
});

test('select rules out what is far behind, and prices the rest', async () => {
  const table = Object.entries({ a: 0, b: 0.1, c: 9 }).flatMap(([name, mean]) =>
    Array.from({ length: 20 }, (_, run) => [run + 1, name, mean + (run % 2 ? 1 : -1)]),
  );
  const folder = folderWith({ 'runs.csv': `run,plan,cost\n${table.join('\n')}` });
  const { alternatives } = JSON.parse(
    (await simkrig(folder, 'select runs.csv --response cost --delta 0.5 --confidence 0.9 --json')).stdout,
  );
  expect(alternatives.map(({ point, ruledOut, moreRuns }) => [point.plan, ruledOut, moreRuns > 0])).toEqual([
    ['a', false, true],
    ['b', false, true],
    ['c', true, false],
  ]);
  expect((await simkrig(folder, 'select runs.csv --response cost --maximize')).stdout).toContain(
    'plan = c is within',
  );
});

const study = {
  space: { rate: { min: 0, max: 1 } },
  simulator: { command: [process.execPath, '-e', 'console.error("no licence"); process.exit(1)'] },
  budget: 100,
};

test.each([
  [{ ...study, budgit: 5 }, 2, '"budgit" is not a known key. Did you mean "budget"?'],
  [
    { ...study, space: { rate: { min: 0, mxa: 1 } } },
    2,
    '"mxa" in space.rate is not a known key. Did you mean "max"?',
  ],
  [{ ...study, method: { name: 'sko', levle: 0.8 } }, 2, 'Did you mean "level"?'],
  [{ ...study, budget: undefined }, 2, '"budget" is missing'],
  [{ ...study, space: { rate: { min: 2, max: 1 } } }, 2, 'min 2 above max 1'],
  [{ ...study, simulator: { command: ['sim', '--rate={rat}'] } }, 2, 'Did you mean {rate}?'],
  [{ ...study, simulator: { module: 'gone.ts' } }, 2, 'does not exist'],
  [{ ...study, version: 2 }, 2, 'newer simkrig'],
  ['{\n  "budget": 5\n  "seed": 1 }', 2, 'line 3, column 3'],
  [study, 1, 'no licence'],
])('study file %# ends with its exit code and reason', async (contents, code, message) => {
  expect(await simkrig(folderWith({ 'study.json': contents }), 'optimize study.json')).toEqual({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('help succeeds, and a bad flag or a missing file is bad input', async () => {
  const folder = folderWith();
  expect(await simkrig(folder, 'optimize --help')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('A study file'),
  });
  expect((await simkrig(folder, 'optimize study.json --workers 0')).code).toBe(2);
  expect(await simkrig(folder, 'fit gone.csv --response y')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such file'),
  });
});

test('the shipped JSON Schema is that of the reader', async () => {
  await expect(`${JSON.stringify(jsonSchema(), null, 2)}\n`).toMatchFileSnapshot('../study.schema.json');
});

test('fit finds a log scale, --log forces one, and predict adds quantiles of single runs', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => [10 ** (-i / 12), 1 + (i % 7)]).map(([rate, size]) => [
    rate,
    size,
    rng.normal(Math.sin(Math.log(rate)), 0.1),
  ]);
  const folder = folderWith({
    'runs.csv': `Rate,size,cost\n${rows.join('\n')}`,
    'points.csv': 'rate,size\n0.001,2\n0,2',
  });
  const logged = async (flags) =>
    JSON.parse((await simkrig(folder, `fit runs.csv --response cost --json ${flags}`)).stdout).log;
  expect(await Promise.all(['--out model.json', '--log SIZE', '--no-log'].map(logged))).toEqual([
    ['Rate'],
    ['Rate', 'size'],
    [],
  ]);
  const { stdout, stderr } = await simkrig(folder, 'predict model.json points.csv --quantiles 0.1,0.9');
  const [header, first] = rowsOf(stdout);
  expect(header.slice(-3)).toEqual(['noise_sd', 'q0.1', 'q0.9']);
  const [mean, sd, noise, low, high] = first.slice(2).map(Number);
  expect([low, high]).toEqual(
    [-1, 1].map((side) => expect.closeTo(mean + side * 1.2816 * Math.hypot(sd, noise), 3)),
  );
  expect(stderr).toContain('1 point lies well outside');
});
