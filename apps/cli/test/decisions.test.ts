import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { metamodelFromJSON } from '@simkrig/models';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { folderWith, simkrig } from './helpers.js';

const space = { x: { min: 0, max: 1 } };
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data;

test('every output of a study of risk says what its figures are of', async () => {
  const folder = folderWith({
    'sim.mjs':
      'export default ({ x }, { rng }) => ({ cost: x + rng.exponential(), wait: rng.exponential(1.1 - x) })',
    'study.json': {
      space,
      simulator: { module: 'sim.mjs' },
      risk: { cvar: 0.8 },
      constraints: { wait: { max: 1, probability: 0.8 } },
      budget: 200,
    },
    'points.csv': 'x\n0.5',
  });
  const { stdout } = await simkrig(folder, 'optimize study.json --out out');
  expect(stdout).toMatch(
    /The 0.8 CVaR of cost.*worst 20% of single runs.*probability that a run's wait is at most 1: 0\.[89]/s,
  );
  await simkrig(folder, 'report out');
  const page = readFileSync(join(folder, 'out/report.html'), 'utf8');
  expect([page.includes('0.8 CVaR of cost'), /xpected cost|sd of one run/.test(page + stdout)]).toEqual([
    true,
    false,
  ]);
  expect((await simkrig(folder, 'predict out/model.json points.csv')).stderr).toContain(
    '"mean" is the 0.8 CVaR of cost',
  );
  expect((await simkrig(folder, 'predict out/model.json points.csv --quantiles 0.5')).code).toBe(2);
});

test('the result, the saved models, predict and the report agree on every output of a front', async () => {
  const folder = folderWith({
    'sim.mjs':
      'export default ({ x }, { rng }) => ({ cost: rng.normal(x, 0.05), "a/b": rng.normal(Math.sqrt(x), 0.05), load: rng.normal(x, 0.05) })',
    'study.json': {
      space,
      simulator: { module: 'sim.mjs' },
      objectives: { cost: 'minimize', 'a/b': 'maximize' },
      constraints: { load: { max: 0.9 } },
      start: { x: 0.8 },
      budget: 40,
    },
  });
  const { stdout } = await simkrig(folder, 'optimize study.json --out out');
  expect(stdout).toMatch(
    /Expected cost is .* lower than at the start.*Expected a\/b is .* lower than at the start/s,
  );
  const { best, objectives, constraints } = JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8'));
  writeFileSync(join(folder, 'best.csv'), `x\n${best.x}`);
  await simkrig(folder, 'report out');
  const page = readFileSync(join(folder, 'out/report.html'), 'utf8');
  const inPage = JSON.parse(/id="model" type="application\/json">(.*?)<\/script>/s.exec(page)[1]);
  expect(page).not.toContain('differs a little');
  const files = ['model.json', 'model.a%2fb.json', 'model.load.json'];
  for (const [k, { mean, interval }] of Object.values({ ...objectives, ...constraints }).entries()) {
    const [row] = rowsOf((await simkrig(folder, `predict out/${files[k]} best.csv --interval`)).stdout);
    const { kriging } = metamodelFromJSON([inPage.model, ...inPage.others][k]);
    const shown = [kriging.predictMean([[best.x]]), ...Object.values(kriging.interval([[best.x]]))];
    const expected = [mean, ...interval].map((value) => expect.closeTo(value, 8));
    expect([[row.mean, row.low, row.high], shown.map(([value]) => value)]).toEqual([expected, expected]);
  }
});

/** A variable that starts at 0 is first tried at so many small sizes. */
const SMALL_SIZES = 4;

test('suggest reads every objective, and proposes runs along the front', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => [(i >> 1) / 29, 0.01 * Math.sin(i * i)]);
  const folder = folderWith({
    'study.json': { space, objectives: { near: 'minimize', far: 'maximize' }, budget: 150 },
    'runs.csv': `x,far,near\n${rows.map(([x, noise]) => [x, noise - (x - 0.7) ** 2, noise + (x - 0.3) ** 2]).join('\n')}`,
    'means.csv': 'x,near,sd,n,far\n0.5,1,1,5,1',
  });
  const next = rowsOf((await simkrig(folder, 'suggest study.json runs.csv --count 12')).stdout)
    .slice(SMALL_SIZES)
    .map(({ x }) => x);
  expect([next.length, next.filter((x) => x < 0.25 || x > 0.75)]).toEqual([8, []]);
  expect((await simkrig(folder, 'suggest study.json means.csv')).stderr).toContain('give one row per run');
});

test('with inputData, suggest gives each run its distribution, and reads back which it was', async () => {
  const folder = folderWith({
    'study.json': { space, inputData: { demand: [0.2, 0.3, 0.4, 0.5] }, budget: 80 },
  });
  const suggest = async (line) => rowsOf((await simkrig(folder, `suggest study.json ${line}`)).stdout);
  const runs = (await suggest('--count 30')).map((row) => {
    const { atoms, weights } = JSON.parse(row.inputs).demand;
    return {
      ...row,
      cost: atoms.reduce((sum, atom, i) => sum + weights[i] * (atom - row.x) ** 2, (row.seed % 100) / 1e4),
    };
  });
  expect(new Set(runs.map(({ draw }) => draw)).size).toBeGreaterThan(5);
  writeFileSync(join(folder, 'runs.csv'), Papa.unparse(runs));
  // No run was repeated, so the two best come first.
  const next = (await suggest('runs.csv --count 10')).slice(2 + SMALL_SIZES);
  expect(next.filter(({ x }) => Math.abs(x - 0.35) < 0.2).length).toBeGreaterThan(2);
});
