import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, simkrig } from './helpers.js';

const files = (fill) => ({
  'sim.mjs':
    'export default ({ stock }, { rng }) => ({ demand: rng.normal(10, 0.2), served: rng.normal(stock / 10, 0.2) })',
  'study.json': {
    space: { stock: { min: 0, max: 100 } },
    simulator: { module: 'sim.mjs' },
    derived: { cost: '3 * stock', fill },
    objective: 'cost',
    constraints: { fill: { min: 0.6 } },
    confidence: 0.95,
    budget: 50,
  },
});

test('a study of formulas prints its prices, and predict and suggest go on from its files', async () => {
  const folder = folderWith(files('served / demand'));
  const { stdout } = await simkrig(folder, 'optimize study.json --out out');
  const { best, feasibility, constraints } = JSON.parse(
    readFileSync(join(folder, 'out/result.json'), 'utf8'),
  );
  expect([best.stock > 59, best.stock < 63, feasibility >= 0.95]).toEqual([true, true, true]);
  // A point of fill takes one of stock, which costs 3.
  expect(stdout).toMatch(
    /By its formula, cost is 18.*Raising its min by 0.01 would raise cost by about (2.[6-9]|3).*% feasible/s,
  );

  writeFileSync(join(folder, 'best.csv'), `stock\n${best.stock}`);
  const predicted = async (file) =>
    Number((await simkrig(folder, `predict out/${file} best.csv`)).stdout.split('\n')[1].split(',')[1]);
  expect(await predicted('model.fill.json')).toBeCloseTo(constraints.fill.mean, 9);
  expect(await predicted('model.demand.json')).toBeCloseTo(10, 0.5);
  const next = await simkrig(folder, 'suggest study.json out/runs.csv --count 1');
  expect(Number.parseFloat(next.stdout.split('\n')[1]) / 60).toBeCloseTo(1, 0.7);
});

test('check finds a misspelt name in a formula', async () => {
  const { stdout, code } = await simkrig(folderWith(files('served / demnd')), 'check study.json');
  expect([code, stdout]).toEqual([1, expect.stringContaining('Did you mean "demand"?')]);
});
