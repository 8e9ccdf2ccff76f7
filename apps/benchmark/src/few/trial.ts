import { optimize, type Point } from '@simkrig/optimize';
import type { Random } from '@simkrig/stats';
import { optimumOf, problemOf } from '../field/problems.js';
import { type FieldScore, honestyOf, SHARED } from '../field/trial.js';
import { cpuSeconds } from '../harness/jobs.js';
import type { FewTrial } from './few-rivals.js';
import { FEW } from './problems.js';

/** Its `seconds` leave out the simulator's. */
export async function fewTrial({ problem: name, method, seed }: FewTrial): Promise<FieldScore> {
  const problem = problemOf(FEW[name], 'tight');
  let simulating = 0;
  function simulate(point: Point, context: { readonly rng: Random }): number {
    const began = performance.now();
    const value = problem.simulate(point, context);
    simulating += (performance.now() - began) / 1000;
    return value;
  }
  const { space, budget } = problem;
  const began = cpuSeconds();
  const result = await optimize({
    space,
    budget,
    simulate,
    seed,
    ...(method === SHARED && { seeds: 'shared' }),
  });
  const seconds = cpuSeconds() - began - simulating;
  const truth = problem.mean(result.best);
  return { gap: truth - optimumOf(FEW[name]), seconds, ...honestyOf(result, truth) };
}
