// The stated truths of the problems under limits, against their own simulators and their neighbours.
import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { truthAt } from '../dist/limits/problem.js';
import { LIMIT_PROBLEMS } from '../dist/limits/trial.js';

const problems = Object.entries(LIMIT_PROBLEMS);

test.each(problems)(
  'the runs of %s have the expected outputs',
  (name, { run, expected, best, constraints = {} }) => {
    const rng = createRandom(name);
    const runs = Array.from({ length: 1500 }, () => run(best, rng));
    for (const [output, truth] of Object.entries(expected(best))) {
      const { probability, max } = constraints[output] ?? {};
      const { mean, standardError } = Moments.of(
        runs.map((own) => (probability ? Number(own[output] <= max) : own[output])),
      );
      expect(Math.abs(mean - truth), output).toBeLessThan(4 * standardError);
    }
  },
);

test.each(problems)('the optimum of %s is feasible, and nothing near it is better', (name, problem) => {
  const [rng, optimum] = [createRandom(name), truthAt(problem, problem.best)];
  expect(optimum.excess).toBeLessThan(1e-5);
  const neighbours = Array.from({ length: 3000 }, () => {
    const reach = 10 ** rng.uniform(-3, -0.7);
    const x = problem.ranges.map(({ min, max, type }, j) => {
      const value = Math.max(min, Math.min(max, rng.normal(problem.best[j], reach * (max - min))));
      return type ? Math.round(value) : value;
    });
    return truthAt(problem, x);
  });
  const least = Math.min(...neighbours.filter(({ excess }) => excess <= 0).map(({ cost }) => cost));
  expect(least).toBeGreaterThanOrEqual(optimum.cost - 1e-5 * Math.abs(optimum.cost));
  expect(least).toBeLessThan(Infinity);
});
