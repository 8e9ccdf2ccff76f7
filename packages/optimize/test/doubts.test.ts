import { expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';
import { bowl, studyAfter } from './helpers.js';

test('a handful of runs comes with a warning, and ten do not', async () => {
  const warnings = async (budget) => (await optimize({ ...bowl, budget })).warnings.join();
  expect(await warnings(9)).toContain('9 runs say little about the noise');
  expect(await warnings(10)).not.toContain('little about the noise');
});

test("a paper's answer is not exact because its two runs happen to agree", () => {
  const values = [
    [4, 1],
    [2, 5],
    [1, 1],
    [3, 0],
    [2, 6],
    [5, 1],
    [0, 4],
    [3, 4],
  ];
  const sites = values.map((own, i) => ({ x: i / 7, runs: 2, values: own }));
  const { best, interval } = studyAfter(sites, {
    method: 'ei',
    budget: 16,
    initial: { points: 8, replications: 2 },
  }).result();
  expect(best).toEqual({ x: 2 / 7 });
  // The runs are those of one distribution, whose mean is 2.6.
  expect(interval[1]).toBeGreaterThan(2.6);
});

test('a rounded error that touches 0 is not taken for a count of events', () => {
  // No noise but the rounding, so no run lies below 0.
  const runs = Array.from({ length: 31 }, (_, i) => ({
    point: { x: i / 30 },
    value: Math.round(2 * 16 * (i / 30 - 0.48) ** 2) / 2,
  }));
  const { mean, interval } = createStudy({ space: { x: { min: 0, max: 1 } }, budget: 0, runs }).result();
  expect([interval[0] < 0.01, mean < 0.1]).toEqual([true, true]);
});

test('earlier runs under other draws are refused', () => {
  const options = { space: { x: { min: 0, max: 1 } }, budget: 10, draws: [{ rate: 8 }, { rate: 8.1 }] };
  const runsAt = (rate) => [{ point: { x: 0.5, rate }, value: 1 }];
  expect(() => createStudy({ ...options, runs: runsAt(2) })).toThrow('rate = 2, which is not among');
  expect(createStudy({ ...options, runs: runsAt(8.1) }).context().sites).toHaveLength(1);
});
