import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { optimize } from '@simkrig/optimize';
import { branin, faureCandidates, jalaliInventory } from '@simkrig/simulators';
import { expect, test } from 'vitest';
import { INVENTORY_OPTIMUM } from '../src/harness/inventory-optimum.js';
import { moodTest } from '../src/input-uncertainty/experiments.js';
import { costAt, costTable } from '../src/input-uncertainty/truth.js';
import { ADDED_SCENARIOS } from '../src/optimizers/added.js';
import { defaultBatch } from '../src/optimizers/matched.js';
import { PAPER_SCENARIOS } from '../src/optimizers/scenarios.js';

const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const benchmark = (name) =>
  spawnSync(
    process.execPath,
    [MAIN, name, '--quick', '--replications', '1', '--cache', folder, '--out', folder],
    { encoding: 'utf8' },
  );

test.each(['optimizers', 'queue-table', 'kinds'])(
  '%s runs in quick mode, and resumes without running again',
  (name) => {
    const first = benchmark(name);
    expect(first.status, first.stderr).toBe(0);
    expect(first.stdout).toBe(readFileSync(join(folder, `${name}.md`), 'utf8'));
    expect(first.stdout).not.toMatch(/NaN|undefined/);
    expect(first.stderr).toContain('s left');
    expect(benchmark(name)).toMatchObject({
      stdout: first.stdout,
      stderr: expect.not.stringContaining('s left'),
    });
  },
);

test("the paper's scenarios number 26", () => {
  expect(Object.keys(PAPER_SCENARIOS)).toHaveLength(26);
});

test.each(Object.keys(ADDED_SCENARIOS))('no point of %s lies below its stated optimum', (name) => {
  const { problem, optimum } = ADDED_SCENARIOS[name]();
  expect(Math.min(...faureCandidates(problem, 20000).map(problem.mean))).toBeGreaterThan(optimum - 1e-6);
});

test('the renewal cost of a near-exponential demand matches the closed form', () => {
  const atoms = Array.from({ length: 8000 }, (_, i) => 10 * (i + 0.5));
  const weights = atoms.map((atom) => Math.exp(-(atom - 5) / 5000) - Math.exp(-(atom + 5) / 5000));
  const table = costTable({ atoms, weights });
  for (const policy of [
    { s: 22000, S: 23000 },
    { s: 12000, S: 34000 },
  ])
    expect(costAt(table, policy) / jalaliInventory().mean(policy)).toBeCloseTo(1, 3);
});

test("Mood's test matches SciPy's median_test", () => {
  expect(moodTest([1, 2, 3, 4, 5, 6, 7, 20], [8, 9, 10, 11, 12, 13, 14, 0])).toBeCloseTo(0.012419, 5);
});

test("the inventory's optimum is the lowest cost anywhere in its space", () => {
  const problem = jalaliInventory();
  const lowest = Math.min(...faureCandidates(problem, 50000).map(problem.mean));
  expect(INVENTORY_OPTIMUM).toBeCloseTo(28164.0, 1);
  expect(lowest - INVENTORY_OPTIMUM).toBeGreaterThan(0);
  expect(lowest - INVENTORY_OPTIMUM).toBeLessThan(1);
});

test("the matched rival's batches are the default's", async () => {
  const { study } = await optimize({ ...branin(), budget: 2000 });
  // A pick gets fewer runs where more would be wasted, so it is the commonest batch that counts.
  const counts = study.rounds
    .filter(({ leader }) => leader)
    .flatMap(({ requests }) => requests.map(({ count }) => count));
  const times = (batch) => counts.filter((count) => count === batch).length;
  expect(counts.toSorted((a, b) => times(b) - times(a))[0]).toBe(defaultBatch(2000, 2));
});
