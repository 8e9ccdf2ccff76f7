import { createRandom, Moments } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { optimumOf, SIMULATORS, trueMean } from '../dist/field/problems.js';
import { seedsWanted } from '../dist/field/race.js';

describe.each(Object.entries(SIMULATORS))('%s', (name, simulator) => {
  const { variables, truth, run, total } = simulator;
  const best = variables.map((variable) => variable.best);
  const rng = createRandom(name);

  test('has its optimum inside the tight box, and a wide box 10 to 100 times as wide', () => {
    for (const { tight, wide, best: value } of variables) {
      expect([wide[0], tight[0], value, tight[1], wide[1]]).toEqual(
        [...wide, ...tight, value].sort((a, b) => a - b),
      );
      expect((wide[1] - wide[0]) / (tight[1] - tight[0])).toBeGreaterThanOrEqual(10);
      expect((wide[1] - wide[0]) / (tight[1] - tight[0])).toBeLessThanOrEqual(100);
    }
  });

  test('costs more a step away from its optimum', () => {
    variables.forEach(({ type, tight: [min, max] }, j) => {
      const step = (j % 2 ? 1 : -1) * (type ? 1 : 0.03 * (best[j] || max - min));
      const moved = best.with(j, best[j] + step);
      if (total) moved[(j + 1) % best.length] -= step;
      expect(trueMean(simulator, moved)).toBeGreaterThan(optimumOf(simulator));
    });
  });

  test.runIf(typeof truth === 'function')('has runs that average to its exact mean', () => {
    const elsewhere = variables.map(({ tight: [min, max], type }) => {
      const value = rng.uniform(min, (min + max) / 2);
      return type ? Math.round(value) : value;
    });
    for (const x of [best, elsewhere]) {
      const { mean, standardError } = Moments.of(Array.from({ length: 8000 }, () => run(x, rng)));
      expect(Math.abs(mean - truth(x))).toBeLessThan(4 * standardError);
    }
  });
});

describe('the race among the settings of rivals', () => {
  const entrant = (gap, seeds, fewest = 2) => ({ gaps: Array(seeds).fill(gap), fewest });

  test('first gives each its fewest seeds', () => {
    expect(seedsWanted([entrant(1, 2), entrant(1, 0, 10)], 30)).toEqual([2, 10]);
  });

  test('doubles the seeds of those near the lead, and of no others', () => {
    expect(seedsWanted([entrant(1.4, 2), entrant(1, 4), entrant(1.6, 2)], 30)).toEqual([4, 8, 2]);
  });

  test('ends with all seeds for the true best, though another was lucky at first', () => {
    const gapOn = [(seed) => (seed < 2 ? 0.8 : 5), () => 1];
    let seeds = [0, 0];
    for (let round = 0; round < 10; round++) {
      const gaps = seeds.map((count, i) => Array.from({ length: count }, (_, seed) => gapOn[i](seed)));
      seeds = seedsWanted(
        gaps.map((own) => ({ gaps: own, fewest: 2 })),
        30,
      );
    }
    expect(seeds).toEqual([4, 30]);
  });
});
