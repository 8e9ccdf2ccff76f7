// A search chose its answer for its runs, so only fresh runs can confirm it.
import type { ComparisonOptions } from '@simkrig/compare';
import { flatSettings } from '@simkrig/models';
import type { Point, Result } from '@simkrig/optimize';
import { deriveSeed } from '@simkrig/stats';
import type { FileOptions } from '../study-file/study-file.js';

/** Runs of each alternative. Within these, a confirmation costs no more than the search did. */
const [FEWEST_RUNS, MOST_RUNS] = [10, 30];
const MOST_OF_FRONT = 4;

/** Each point once, under its first name. */
function alternativesIn(
  { best, name, runnersUp, front = [] }: Result,
  { start, space }: FileOptions,
): [string, Point][] {
  const [first] = [start ?? []].flat();
  const ofFront = front.filter(
    (_, i) => i % Math.ceil(front.length / MOST_OF_FRONT) === 0 || i === front.length - 1,
  );
  const roles: [string, Point][] = [
    [name ?? 'answer', best],
    ...(first
      ? [['start', Object.fromEntries(Object.keys(space).map((key) => [key, first[key]]))] as [string, Point]]
      : []),
    ...runnersUp.map((own, i): [string, Point] => [own.name ?? `runner-up ${i + 1}`, own.point]),
    ...ofFront.map(({ point }, i): [string, Point] => [`trade-off ${i + 1}`, point]),
  ];
  const keys = roles.map(([, point]) => JSON.stringify(Object.values(flatSettings(point)).map(String)));
  return roles.filter((_, i) => keys.indexOf(keys[i]) === i);
}

/** The comparison of a search's answer, its runners-up and its start. A formula that is a function is left to the caller. */
export function confirmationOf(result: Result, options: FileOptions): ComparisonOptions<Point> | undefined {
  if (result.goal === 'predict' || result.goal === 'region' || result.goal === 'sensitivity' || result.plan)
    return undefined;
  const {
    space,
    derived = {},
    constraints,
    kinds,
    draws,
    inputData,
    scenarios,
    weights,
    over,
    batch,
    fidelity,
    steady,
    labels,
    seed = 1,
  } = options;
  const alternatives = alternativesIn(result, options);
  const formulas = Object.entries(derived).filter(([, own]) => typeof own === 'string');
  // Its means are no measure of a tail, and no one point of a front is best.
  const picks = !result.front && !result.risk;
  return {
    ...{ space, constraints, kinds, draws, inputData, scenarios, weights, batch, fidelity, steady, labels },
    ...(formulas.length > 0 && { derived: Object.fromEntries(formulas) }),
    ...(picks && { objective: result.objective, goal: result.goal, over }),
    alternatives: Object.fromEntries(alternatives),
    baseline: (alternatives.find(([name]) => name === 'start') ?? alternatives[0])[0],
    replications: Math.max(
      FEWEST_RUNS,
      Math.min(
        MOST_RUNS,
        Math.floor(
          (result.spent ?? result.used) / alternatives.length / Object.keys(scenarios ?? [0]).length,
        ),
      ),
    ),
    seed: deriveSeed(seed, 'confirmation'),
  };
}
