import { expect, test } from 'vitest';
import { nextRound, studyAfter } from './helpers.js';

const sites = [0, 0.2, 0.4, 0.6, 0.8, 1].map((x) => ({ x, mean: (x - 0.5) ** 2, sd: 0.1, runs: 5 }));
const lastFit = (start) => ({ start, searchedAt: 1 });

test.each([
  ['auto', { objective: 'text', recheckedAt: {} }],
  ['auto', { objective: lastFit({ variance: -1, lengthscales: [1], other: [] }) }],
  ['auto', { objective: lastFit({ variance: 1, lengthscales: [1, 2, 3], other: [4] }) }],
  ['eqi', { current: { x: 3 } }],
  ['tsso', { iteration: 'two', owed: [5] }],
  ['etsso', { unexplored: null, iterationRuns: 'many' }],
])('%s passes over memory of another shape: %j', (method, memory) => {
  const options = { method, budget: 200 };
  expect(nextRound(studyAfter(sites, options, memory)).requests).toEqual(
    nextRound(studyAfter(sites, options)).requests,
  );
});
