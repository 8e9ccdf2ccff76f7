import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, simkrig } from './helpers.js';

const SIMULATOR = `export default ({ rate, customers }, { rng }) => {
  let wait = 0;
  return { wait: Array.from({ length: customers }, () => (wait = Math.max(0, wait + rng.exponential() / rate - rng.exponential()))) };
};`;
const studyOf = (more) => ({ simulator: { module: './sim.mjs' }, steady: ['wait'], ...more });
const search = (max, budget) =>
  studyOf({
    ...{
      space: { rate: { min: 1.2, max: 3 } },
      derived: { cost: 'wait + 2 * rate' },
      objective: 'cost',
      budget,
    },
    fidelity: { customers: { min: max / 10, max, type: 'integer' } },
  });

async function json(folder, line) {
  const { code, stdout, stderr } = await simkrig(folder, `${line} --json`);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('a journal does not grow with its series, and a changed study counts what it has spent', async () => {
  const folder = folderWith({ 'sim.mjs': SIMULATOR, 'study.json': search(100_000, 12) });
  const first = await json(folder, 'optimize study.json --out out');
  expect(statSync(join(folder, 'out/journal.jsonl')).size / first.used).toBeLessThan(4000);
  writeFileSync(
    join(folder, 'study.json'),
    JSON.stringify({ ...search(100_000, 16), space: { rate: { min: 1.1, max: 3 } } }),
  );
  const second = await json(folder, 'optimize study.json --out out');
  expect([second.budget, second.warnings.filter((own) => own.includes('disagree'))]).toEqual([16, []]);
  expect(second.spent).toBeGreaterThan(15);
  expect(second.spent).toBeLessThanOrEqual(16);
  expect(second.fidelity.levels.reduce((sum, { runs }) => sum + runs, 0)).toBe(second.used);
  expect((await json(folder, 'compare out')).alternatives.answer.steady.wait.length).toBe(100_000);
  await simkrig(folder, 'report out');
  expect(readFileSync(join(folder, 'out/report.html'), 'utf8')).toContain('>Warm-up</h');
  const { stdout, stderr } = await simkrig(folder, 'suggest study.json out/runs.csv --count 2');
  expect(stdout, stderr).toMatch(/^rate,customers,seed/);
});

test('one alternative says how long to warm up, and an overloaded one is warned of', async () => {
  const plans = { calm: { rate: 1.25, customers: 8000 }, overloaded: { rate: 0.95, customers: 8000 } };
  const folder = folderWith({
    'sim.mjs': SIMULATOR,
    'one.json': studyOf({ alternatives: { calm: plans.calm } }),
    'two.json': studyOf({ alternatives: plans }),
  });
  expect((await simkrig(folder, 'compare one.json --out one')).stdout).toMatch(
    /wait settles .* of its 8000 values.*long enough/,
  );
  const { alternatives, warnings } = await json(folder, 'compare two.json --out two');
  expect(Object.keys(alternatives.calm.outputs)).toEqual(['wait']);
  expect(alternatives.calm.outputs.wait.mean).toBeCloseTo(3.2, 0);
  expect(warnings).toEqual([expect.stringMatching(/^For "overloaded", "wait" had not settled/)]);
});

test('check times each fidelity, and says when the stated costs are far off', async () => {
  const study = (costs) => ({
    ...{ simulator: { module: './sim.mjs' }, space: { x: { min: 0, max: 1 } }, budget: 20 },
    fidelity: { mesh: { values: ['coarse', 'fine'], costs } },
  });
  const folder = folderWith({
    'sim.mjs': `export default ({ x, mesh }) => new Promise((done) => setTimeout(done, mesh === 'fine' ? 200 : 100, x));`,
    'fair.json': study([1, 2]),
    'wrong.json': study([1, 100]),
  });
  expect((await simkrig(folder, 'check fair.json')).stdout).toMatch(/mesh = fine took .* as much\.\n/);
  expect((await simkrig(folder, 'check wrong.json')).stdout).toContain('The stated costs are far off.');
});
