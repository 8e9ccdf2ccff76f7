import { createRandom, Moments } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { calibrate, runReader } from '../dist/index.js';
import { readObservation, valueFor } from '../dist/observed/targets.js';

const positionsOf = (timing) =>
  readObservation('y', { value: timing.times.map(() => 1), ...timing }).positions;

describe('the times of a series', () => {
  test.each([
    [
      'newest first, with a day skipped',
      { times: ['2026-03-02', '2026-03-01', '2026-02-27', '2026-02-26'] },
      [4, 3, 1, 0],
    ],
    ['months', { times: ['2025-12-31', '2026-01-31', '2026-02-28', '2026-06-30'] }, [0, 1, 2, 6]],
    [
      'days across a change of the clocks',
      { times: ['2026-03-28T00:00+01:00', '2026-03-29T00:00+01:00', '2026-03-30T00:00+02:00'] },
      [0, 1, 2],
    ],
    [
      'weeks of a simulator of days',
      { times: ['2026-01-05', '2026-01-12'], from: '2026-01-01', step: 1 },
      [4, 11],
    ],
    ['tenths', { times: [0.3, 0.1, 0.2, 0.5], from: 0 }, [3, 1, 2, 5]],
    ['uneven times', { times: [24, 0.5, 1, 2, 4, 8] }, [5, 0, 1, 2, 3, 4]],
  ])('%s', (_name, timing, positions) => {
    expect(positionsOf(timing)).toEqual(positions);
  });

  test.each([
    [{ times: [1, 2, 2] }, 'has the time 2 twice'],
    [{ times: ['1/2/2026', '2/2/2026'] }, 'has the time "1/2/2026"'],
    [{ times: ['2026-01-01', '2026-01-02'], from: 0 }, 'has from 0'],
    [{ times: [1, 2, 3], from: 2 }, 'begins at 1, before its from, 2'],
    [{ times: [1, 2, 3], step: 2 }, 'lies between two'],
    [{ times: [1, 3, 10, 50], from: 0 }, "Give the simulator's step"],
    [{ times: [1, 2, 3, 1e9] }, 'the limit is 100000'],
  ])('%j is refused', (timing, message) => {
    expect(() => positionsOf(timing)).toThrow(message);
  });

  test('a longer series needs to be told where it begins, and is then kept whole', () => {
    const y = { value: [5, 6], times: ['2026-01-02', '2026-01-03'] };
    expect(() => runReader({ y })([1, 2, 3, 4])).toThrow('"from": "2026-01-02" if the two begin together');
    expect(Object.values(runReader({ y: { ...y, from: '2026-01-01' } })([1, 2, 3, 4]))).toEqual([1, 2, 3, 4]);
  });

  test('a simulator with one value for each row is matched row by row, with a warning', async () => {
    const y = { value: [2, 4, 6, 8], times: [1, 2, 3, 6] };
    const read = runReader({ y });
    const run = { 'y[0]': 1, 'y[1]': 2, 'y[2]': 3, 'y[5]': 4 };
    expect([read([1, 2, 3, 4]), read(run), read({ 'y[0]': 1, 'y[1]': 2, 'y[2]': 3, 'y[3]': 4 })]).toEqual([
      run,
      run,
      run,
    ]);
    const simulate = ({ a }, { rng }) => [1, 2, 3, 4].map((day) => rng.normal(a * day, 0.3));
    const warningsFor = async (own) =>
      (
        await calibrate({ space: { a: { min: 0, max: 5 } }, simulate, observed: { y: own }, budget: 20 })
      ).warnings.join();
    expect(await warningsFor(y)).toContain('The times of y skip 2 steps');
    expect(await warningsFor({ ...y, step: 'row' })).not.toContain('skip');
  });
});

describe('real runs', () => {
  const rng = createRandom('rows');
  const value = Array.from({ length: 80 }, () => rng.normal(40, 6));
  const options = { observed: { y: { value, rows: 'runs' } }, budget: 200 };

  test('tell the spread', async () => {
    const space = { centre: { min: 0, max: 100 }, spread: { min: 0.5, max: 30 } };
    const { parameters, checks } = await calibrate({
      ...options,
      space,
      simulate: (point, own) => own.rng.normal(point.centre, point.spread),
    });
    expect(Math.abs(parameters.spread.mean - Math.sqrt(Moments.of(value).variance))).toBeLessThan(
      2 * parameters.spread.sd,
    );
    expect(parameters.spread.sd).toBeLessThan(1.5);
    expect(checks.map(({ of }) => of)).toEqual([undefined, 'spread']);
  });

  test("do not fit if they scatter four times as much as the simulator's", async () => {
    const { warnings } = await calibrate({
      ...options,
      space: { centre: { min: 0, max: 100 } },
      simulate: (point, own) => own.rng.normal(point.centre, 1.5),
    });
    expect(warnings[0]).toMatch(/No parameters fit.*spread of y/);
  });

  test('are as far from their centre as an error of measurement makes them', () => {
    const distances = Array.from({ length: 40_000 }, () => Math.abs(rng.normal(3, 2) - 2));
    expect(valueFor({ spread: { centre: 2, sd: 2 } }, 3)).toBeCloseTo(Moments.of(distances).mean, 1);
  });
});
