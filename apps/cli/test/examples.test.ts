import { delimiter, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { findTool, ROOT, simkrig } from './helpers.js';

const PYTHONS = ['/usr/bin/python3', 'python3'];
const python = findTool(
  'Python',
  PYTHONS.map((program) => [program, '-c', '']),
);
const r = findTool('R', [['Rscript', '--version']]);
const withSimpy = findTool(
  'SimPy',
  PYTHONS.map((program) => [program, '-c', 'import simpy']),
);

async function run(example, program = 'python3') {
  const env = {
    ...process.env,
    PATH: program === 'python3' ? process.env.PATH : dirname(program) + delimiter + process.env.PATH,
  };
  const { stdout, stderr, code } = await simkrig(ROOT, `optimize examples/${example}/study.json --json`, env);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('the inventory example lands within 1% of its known optimum', async () => {
  const { s, S } = (await run('inventory')).best;
  const cost =
    5000 + (100 + s - 5000 + (S * S - s * s) / 10000 + 505000 * Math.exp(-s / 5000)) / (1 + (S - s) / 5000);
  expect(cost).toBeLessThan(1.01 * 28165);
});

test('a CSV of demands becomes a policy, and the data is named as the larger unknown', async () => {
  const { best, uncertainty } = await run('demand-data');
  expect(best.s).toBeLessThan(best.S);
  expect(uncertainty.input).toBeGreaterThan(uncertainty.simulation);
});

test.skipIf(!python)('the Python example meets its constraint', async () => {
  const result = await run('python', python);
  expect(result).toMatchObject({ failed: 0, used: 120 });
  expect(result.constraints.downtime.mean).toBeLessThan(0.03);
});

test.skipIf(!withSimpy)('the SimPy example staffs a little above its load of six', async () => {
  const { best, failed } = await run('simpy', withSimpy);
  expect(failed).toBe(0);
  expect([7, 8, 9]).toContain(best.agents);
});

test.skipIf(!r)('the R example books patients a little further apart than a visit takes', async () => {
  const { best, failed } = await run('r');
  expect(failed).toBe(0);
  expect(best.gap).toBeGreaterThan(13.5);
  expect(best.gap).toBeLessThan(17.5);
});

test.skipIf(!python)('the example with an input file finds the speed of 2 that theory gives', async () => {
  const { best, failed } = await run('input-file', python);
  expect(failed).toBe(0);
  expect(1 / (best.speed - 1) + best.speed).toBeLessThan(3.05);
});
