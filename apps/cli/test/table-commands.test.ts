import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { parseStudy } from '../dist/study-file/parse.js';
import { folderWith, simkrig } from './helpers.js';

test('a study file may not repeat a key, or nest without end', () => {
  expect(() => parseStudy('{"space": {"x": {"min": 0,\n"min": 1}}}', 's.json')).toThrow(
    'line 2 repeats the key "min" of line 1',
  );
  expect(() => parseStudy('['.repeat(1e5), 's.json')).toThrow('s.json, line 1 is nested more than 50 deep');
});

test('predict keeps every row of levels with #, and fit names a column with too many levels', async () => {
  const folder = folderWith({
    'runs.csv': 'line,cost\n#1,1\n#1,2\n#2,5\n#2,6\ne\u0301,3\ne\u0301,4',
    'points.csv': 'line\n#1\n#2\né',
    'many.csv': `name,cost\n${Array.from({ length: 501 }, (_, i) => `a${i},1`).join('\n')}`,
  });
  await simkrig(folder, 'fit runs.csv --response cost --out model.json');
  expect((await simkrig(folder, 'predict model.json points.csv')).stdout.trim().split('\n')).toHaveLength(4);
  expect((await simkrig(folder, 'fit many.csv --response cost')).stderr).toContain('"name" has 501 levels');
});

test('suggest learns to keep away from failed runs, and repeats none that is still out', async () => {
  const rng = createRandom(1);
  const site = 'e\u0301\u00a0a';
  const folder = folderWith({
    'study.json': { space: { x: { min: 0, max: 1 }, site: { levels: [site] } }, budget: 100 },
  });
  let table = 'x,site,cost\n';
  async function suggest(text) {
    writeFileSync(join(folder, 'runs.csv'), text);
    const { stdout, stderr } = await simkrig(folder, 'suggest study.json runs.csv --count 8');
    const lines = stdout.trim().split('\n').slice(1);
    return { stderr, lines, xs: lines.map((line) => Number.parseFloat(line)) };
  }
  const first = await suggest(table);
  const whileOut = await suggest(table + first.xs.map((x) => `${x},${site},\n`).join(''));
  expect(whileOut.stderr).toContain('8 runs have an empty result');
  expect(whileOut.lines.filter((line) => first.lines.includes(line))).toEqual([]);
  const rounds = [];
  for (let round = 0; round < 6; round++) {
    rounds.push((await suggest(table)).xs);
    table += rounds[round]
      .map((x) => `${x},${site},${x > 0.6 ? 'NA' : rng.normal((x - 0.4) ** 2, 0.02)}\n`)
      .join('');
  }
  expect(rounds[0].filter((x) => x > 0.6).length).toBeGreaterThan(1);
  expect(
    rounds
      .slice(3)
      .flat()
      .filter((x) => x > 0.6).length,
  ).toBeLessThan(3);
});

test('select and a study count a run with steps once', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => `${Math.floor(i / 10)},${i % 10},${i < 30 ? 1 : 2},${i}`);
  const folder = folderWith({
    'runs.csv': `RunId,Step,x,cost\n${rows.join('\n')}`,
    'study.json': { space: { x: { min: 0, max: 3 } }, objective: 'cost', budget: 8 },
  });
  const selected = await simkrig(folder, 'select runs.csv --response cost --inputs x --json');
  expect(JSON.parse(selected.stdout).alternatives[0]).toMatchObject({ n: 3, mean: 19 });
  const suggested = await simkrig(folder, 'suggest study.json runs.csv --count 2');
  expect(suggested.stdout.trim().split('\n')).toHaveLength(3);
  for (const { stderr } of [selected, suggested]) expect(stderr).toContain('Each "RunId" has several rows');
});

test('predict names the rows at which the model is a guess', async () => {
  const rows = Array.from({ length: 24 }, (_, i) => `${i},${i + (i % 3)},${Math.sin(i / 5)}`);
  const folder = folderWith({ 'runs.csv': `a,b,y\n${rows.join('\n')}`, 'points.csv': 'a,b\n10,11\n2,22\n' });
  await simkrig(folder, 'fit runs.csv --response y --out model.json');
  const { stderr } = await simkrig(folder, 'predict model.json points.csv');
  expect(stderr).toMatch(/1 point lies far from every run.* It is row 3\./);
});
