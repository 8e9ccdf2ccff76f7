import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadStudyFile } from '../dist/study-file/load.js';
import { folderWith, linesOf, outcomesIn, simkrig, start, until } from './helpers.js';

const SIMULATOR = `import { appendFileSync } from 'node:fs';
export default async ({ rate, stock = 0 }, { rng }) => {
  appendFileSync('calls.log', 'x\\n');
  if (process.env.PAUSE) await new Promise((resolve) => setTimeout(resolve, 10));
  return { '<sales>': [1, 2, 3].map((day) => rng.normal(day * rate, 1)), cost: (stock - rate) ** 2 + 0.1 * rng.normal() };
};`;
const STUDY = {
  space: { rate: { min: 0, max: 10 } },
  simulator: { module: 'sim.mjs' },
  observed: { '<sales>': { file: 'sales.csv', column: 'sold' } },
  budget: 100,
};
const files = { 'sim.mjs': SIMULATOR, 'sales.csv': 'day;sold\n1;4,2\n2;\n3;11,9\n', 'study.json': STUDY };

test('a calibration that is killed resumes to the same posterior, is reported, and feeds a decision', async () => {
  const decision = {
    space: { stock: { min: 0, max: 10 } },
    simulator: STUDY.simulator,
    objective: 'cost',
    draws: 'out/posterior.csv',
    budget: 40,
  };
  const folder = folderWith({ ...files, 'decision.json': decision });
  const killed = start(folder, 'calibrate study.json --out out --workers 2', { ...process.env, PAUSE: '1' });
  await until(() => outcomesIn(folder).length >= 30);
  killed.child.kill('SIGKILL');
  await killed.ended;
  const [resumed, whole] = await Promise.all(
    ['--out out', '--workers 1'].map((flags) => simkrig(folder, `calibrate study.json --json ${flags}`)),
  );
  expect(resumed.stdout).toBe(whole.stdout);
  // Least squares gives (4.2 + 3 × 11.9) / 10.
  expect(Math.abs(JSON.parse(whole.stdout).parameters.rate.mean - 3.99)).toBeLessThan(0.2);
  expect(linesOf(join(folder, 'out/posterior.csv'))).toHaveLength(2001);
  const [decided] = await Promise.all(
    ['optimize decision.json --json', 'report out'].map((line) => simkrig(folder, line)),
  );
  expect(JSON.parse(decided.stdout)).toMatchObject({
    best: { stock: expect.closeTo(4, 0) },
    drawn: ['rate'],
  });
  const page = readFileSync(join(folder, 'out/report.html'), 'utf8');
  expect([page.includes('against the last runs'), page.includes('<sales>')]).toEqual([true, false]);
});

test('a series of the wrong length is refused after one run, and each command takes its own kind of file', async () => {
  const folder = folderWith({ ...files, 'study.json': { ...STUDY, observed: { '<sales>': [1, 2] } } });
  const { code, stderr } = await simkrig(folder, 'calibrate study.json --workers 4');
  expect([code, linesOf(join(folder, 'calls.log')).length]).toEqual([2, 1]);
  expect(stderr).toContain('is a series of 2 values, but the simulator returned a series of 3');
  expect((await simkrig(folder, 'optimize study.json')).stderr).toContain('is for "simkrig calibrate"');
});

test.each([
  ['one row of single values', 'data.csv', 'peak,stay\n232,4.1\n', { peak: 232, stay: 4.1 }],
  [
    'a column for each series',
    'data.csv',
    'date,day,cases\n2026-01-01,1,3\n2026-01-02,2,NA\n2026-01-03,3,9\n',
    { cases: { value: [3, null, 9], times: ['2026-01-01', '2026-01-02', '2026-01-03'] } },
  ],
  [
    'a row for each value',
    'data.csv',
    'name,value,sd,runs\nstay,4.1,0.2,30\ncases,3,,\ncases,7,1,\n',
    { stay: { value: 4.1, sd: 0.2, runs: 30 }, cases: { value: [3, 7], sd: [0, 1], runs: 1 } },
  ],
  [
    'a row for each run',
    { stay: { file: 'data.csv', rows: 'runs', sd: 1 } },
    'stay\n2\n4\n3\n7\n',
    { stay: { value: [2, 4, 3, 7], rows: 'runs', sd: 1 } },
  ],
  [
    'units, a total, and the day first',
    'data.csv',
    'Datum,cases\n,-\n13.01.2026,4\n12.01.2026,2\nTotal,6\n',
    { cases: { value: [4, 2], times: ['2026-01-13', '2026-01-12'] } },
  ],
  [
    'the names of months',
    'data.csv',
    'when;cases\n"Mon, Jan 5th 2026 1:30 PM";4\n06-JAN-26;2\n',
    { cases: { value: [4, 2], times: ['2026-01-05T13:30:00', '2026-01-06'] } },
  ],
  [
    'dates whose order is told',
    { cases: { file: 'data.csv', dates: 'month first' } },
    'date,cases\n1/2/26,4\n1/3/26,2\n',
    { cases: { value: [4, 2], times: ['2026-01-02', '2026-01-03'] } },
  ],
  ['weeks that start over', 'data.csv', 'week,cases\n51,1\n52,2\n1,3\n2,4\n', { cases: [1, 2, 3, 4] }],
  [
    'one column and an empty cell',
    'data.csv',
    'cases\n2\n""\n6\n\n8\n9\n',
    { cases: [2, null, 6, null, 8, 9] },
  ],
])('observations may be a table with %s', async (_name, observed, table, expected) => {
  const folder = folderWith({ 'data.csv': table, 'study.json': { ...STUDY, observed } });
  expect((await loadStudyFile(join(folder, 'study.json'))).options.observed).toEqual(expected);
});

test.each([
  [
    'date,cases\n01/02/2026,4\n02/02/2026,2\n',
    '"01/02/2026" is ambiguous: it could mean 2026-02-01 or 2026-01-02',
  ],
  ['date,cases\n2026-01-01,4\n2026-01-02,2\nsoon,5\n', 'row 4, column "date": "soon" is not a date'],
  ['week,cases\n2,1\n1,2\n52,3\n51,4\n', 'the order of the rows is not clear'],
])('the observed table %j is refused', async (table, message) => {
  const folder = folderWith({ 'data.csv': table, 'study.json': { ...STUDY, observed: 'data.csv' } });
  await expect(loadStudyFile(join(folder, 'study.json'))).rejects.toThrow(message);
});

test('with one more day of data, a calibration goes on from its runs or says why it cannot', async () => {
  const observed = { '<sales>': { file: 'sales.csv', column: 'sold', from: 1 } };
  const folder = folderWith({
    ...files,
    'sales.csv': 'day,sold\n2,8\n1,4\n',
    'study.json': { ...STUDY, observed, budget: 30 },
  });
  const line = 'calibrate study.json --out out --workers 1 --json';
  await simkrig(folder, line);
  writeFileSync(join(folder, 'sales.csv'), 'day,sold\n3,12\n2,8\n1,4\n');
  const { checks, used, warnings } = JSON.parse((await simkrig(folder, line)).stdout);
  expect([checks.map(({ time }) => time), used]).toEqual([[1, 2, 3], 30]);
  expect(warnings.join()).not.toContain('lack');
  writeFileSync(join(folder, 'sales.csv'), 'day,sold\n4,16\n3,12\n2,8\n1,4\n');
  expect((await simkrig(folder, line)).stderr).toContain('Raise the budget to 60');
});
