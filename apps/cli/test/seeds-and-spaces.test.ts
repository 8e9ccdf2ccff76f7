import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { folderWith, simkrig } from './helpers.js';

const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const jsonOf = async (folder, line) => JSON.parse((await simkrig(folder, `${line} --json`)).stdout);

const study = {
  space: { share: { min: 0, max: 1, size: 3, sum: 1 }, oven: { values: ['small', 'medium', 'large'] } },
  start: { share: [0.1, 0.1, 0.8], oven: 'small' },
  seeds: 'shared',
  objective: 'cost',
  budget: 90,
};

test('arrays, ordered values, a start and shared seeds pass through the journal, the tables and the report', async () => {
  const folder = folderWith({
    'study.json': { ...study, simulator: { module: './sim.mjs' } },
    'sim.mjs': `export default ({ share, oven }, { rng, id }) =>
      ({ rent: oven.length, wait: id % 7, cost: 40 * (share[0] - 0.6) ** 2 + (oven === 'large' ? 0 : 2) + 0.2 * rng.normal() });`,
  });
  const result = await jsonOf(folder, 'optimize study.json --out out');
  expect(result.best).toEqual({
    share: [expect.closeTo(0.6, 1), expect.any(Number), expect.any(Number)],
    oven: 'large',
  });
  expect(result.improvement.mean).toBeCloseTo(12, 0);
  expect(await jsonOf(folder, 'optimize study.json --out out')).toEqual(result);

  const csv = readFileSync(join(folder, 'out/runs.csv'), 'utf8');
  expect(rowsOf(csv)[0].join()).toBe(
    'share[0],share[1],share[2],oven,rent,wait,cost,id,replication,seed,error',
  );
  const namesIn = async (at, path) =>
    (await jsonOf(at, `fit ${path} --response cost`)).inputs.map(({ name }) => name);
  expect(await namesIn(folder, 'out/runs.csv')).toEqual(['share[0]', 'share[1]', 'share[2]', 'oven']);
  // Away from its study, only an output that varies between repeats can be told from a variable.
  expect(await namesIn(folderWith({ 'runs.csv': csv }), 'runs.csv')).toEqual([
    'share[0]',
    'share[1]',
    'share[2]',
    'oven',
    'rent',
  ]);
  expect(rowsOf((await simkrig(folder, 'predict out/model.json out/runs.csv')).stdout)).toHaveLength(91);

  await simkrig(folder, 'report out');
  expect(readFileSync(join(folder, 'out/report.html'), 'utf8')).toMatch(
    /<\/h1><p class="lead">Expected cost is 1[12].* lower than at the start point/,
  );
});

test('a command gets an array, its parts and the id of each run', async () => {
  const folder = folderWith({
    'study.json': {
      ...study,
      budget: 6,
      simulator: { command: [process.execPath, 'sim.cjs', '{share}', '{share[2]}', '{id}'] },
    },
    'sim.cjs': `const [all, last, id] = process.argv.slice(2);
      require('fs').writeFileSync(id + '.txt', all + ' ' + last, { flag: 'wx' });
      console.log(last);`,
  });
  expect((await jsonOf(folder, 'optimize study.json')).failed).toBe(0);
  expect(readFileSync(join(folder, '0.txt'), 'utf8')).toBe('0.1,0.1,0.8 0.8');
});

test('suggest starts at the start, shares seeds, and never repeats a run or an id', async () => {
  const folder = folderWith({
    'study.json': { ...study, budget: 200 },
    'runs.csv': 'share[0],share[1],share[2],oven,id,seed,cost\n',
  });
  const all = [];
  for (let round = 0; round < 6; round++) {
    const rows = rowsOf((await simkrig(folder, 'suggest study.json runs.csv --count 18')).stdout).slice(1);
    const lines = rows.map(
      (row) => `${row},${createRandom(Number(row[5])).normal(40 * (row[0] - 0.6) ** 2)}\n`,
    );
    appendFileSync(join(folder, 'runs.csv'), lines.join(''));
    all.push(...rows);
  }
  const distinct = (columns) => new Set(all.map((row) => columns.map((j) => row[j]).join())).size;
  expect(all[0].slice(0, 4).join()).toBe('0.1,0.1,0.8,small');
  expect([distinct([4]), distinct([0, 1, 2, 3, 5])]).toEqual([108, 108]);
  expect(distinct([5])).toBeLessThan(108 / 3);
  expect(all.slice(-18).filter(([first]) => Math.abs(first - 0.6) < 0.1).length).toBeGreaterThan(9);
});

/** Ten seeds at each alternative. A seed's effect is far larger than the differences, which have an sd of 0.2. */
function pairedTable(means, header = 'plan,seed,cost') {
  const rows = means.flatMap((mean, plan) =>
    Array.from({ length: 10 }, (_, seed) => [
      plan,
      `s${seed}`,
      mean + 3 * seed + (plan % 2) * (seed % 2 ? 0.2 : -0.2) * Math.sqrt(0.9),
    ]),
  );
  return `${header}\n${rows.join('\n')}`;
}

test('select compares runs with one seed in pairs', async () => {
  const folder = folderWith({
    'runs.csv': pairedTable([0, 0.05, 1]),
    'named.csv': pairedTable([0, 0.05, 1], 'plan,day,cost'),
  });
  const flags = '--response cost --delta 0.05 --confidence 0.9';
  const { alternatives } = await jsonOf(folder, `select runs.csv ${flags}`);
  // Only in pairs is the third behind. The others need over 80 runs each, and a batch at most doubles their ten.
  expect(alternatives.map(({ ruledOut, moreRuns }) => [ruledOut, moreRuns])).toEqual([
    [false, 10],
    [false, 10],
    [true, 0],
  ]);
  expect((await jsonOf(folder, `select named.csv ${flags} --seed day`)).alternatives).toEqual(alternatives);
});

test('fit pairs by the seed, and so finds a slope that is small beside the noise', async () => {
  const folder = folderWith({
    'runs.csv': pairedTable([0, 0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4]),
    'points.csv': 'plan\n0\n7',
  });
  const { inputs } = await jsonOf(folder, 'fit runs.csv --response cost --out model.json');
  const [, first, last] = rowsOf((await simkrig(folder, 'predict model.json points.csv')).stdout);
  expect(inputs.map(({ name }) => name)).toEqual(['plan']);
  expect(last[1] - first[1]).toBeCloseTo(1.4, 0.7);
  // The level is known from ten seeds with an sd of 9.1, not from eighty runs.
  expect(Number(first[2])).toBeGreaterThan(2.5);
});
