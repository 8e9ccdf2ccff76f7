import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { FEW } from '../dist/few/problems.js';
import { optimumOf, trueMean } from '../dist/field/problems.js';

const FORMULAS = Object.entries(FEW).filter(([, { isFormula }]) => isFormula);

// Surjanovic & Bingham's library of test functions gives these minima. The bowl is a sum of squares.
const MINIMA = {
  camel: -1.0316,
  branin: 0.3979,
  rosenbrock: 0,
  hartmann: -3.3224,
  ackley: 0,
  bowl: 0,
  styblinski: -117.4985,
  trid: -112,
};

test.each(FORMULAS)('%s has its known minimum, and nothing lower in its box', (name, problem) => {
  expect(optimumOf(problem)).toBeCloseTo(MINIMA[name], 3);
  const rng = createRandom(name);
  const values = Array.from({ length: 2000 }, () =>
    trueMean(
      problem,
      problem.variables.map(({ tight: [min, max] }) => rng.uniform(min, max)),
    ),
  );
  expect(Math.min(...values)).toBeGreaterThan(optimumOf(problem));
});
