import { createRandom, Moments } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { covarianceOf, largest, worstOf } from '../dist/given/combine.js';
import { createStudy, optimize } from '../dist/index.js';
import { weightedFigure } from '../dist/posteriors/assess.js';

const space = { x: { min: 0, max: 10 } };
const scenarios = { calm: { d: 2 }, usual: { d: 4 }, rush: { d: 8 } };
const costAt = (x, d) => d * (x - d) ** 2 + 3 * d;
const simulate = ({ x, d }, { rng }) => ({
  cost: costAt(x, d) + rng.normal(0, 0.3),
  spare: x - d + rng.normal(0, 0.1),
  unused: 5 * d + rng.normal(0, 0.1),
});
const study = { space, scenarios, simulate, objective: 'cost', budget: 90 };

describe('the maximum of normals', () => {
  const covariances = [
    [1, 0.3, -0.2],
    [0.3, 2, 0.5],
    [-0.2, 0.5, 0.7],
  ];
  const ofParts = (a, b) => covariances[a][b];
  const terms = [0.2, 0, 0.5].map((mean, position) => ({ mean, slopes: [{ position, slope: 1 }] }));

  test('of two has the mean and the covariances that draws give', () => {
    const rng = createRandom('clark');
    const draws = Array.from({ length: 200_000 }, () => {
      const first = rng.normal();
      return [0.2 + first, 0.3 * first + Math.sqrt(2 - 0.09) * rng.normal()];
    });
    const maxima = draws.map((own) => Math.max(...own));
    const found = largest(terms.slice(0, 2), ofParts);
    expect(found.mean).toBeCloseTo(Moments.of(maxima).mean, 2);
    const withSecond = Moments.of(draws.map(([, second], i) => second * maxima[i])).mean;
    expect(covarianceOf(found, terms[1], ofParts)).toBeCloseTo(withSecond, 1);
  });

  test('the worst under a lower limit is the lowest, and in a band the farthest from its middle', () => {
    const exact = () => 0;
    expect(worstOf(terms, { min: -1, max: Infinity }, exact).mean).toBeCloseTo(0, 12);
    expect(worstOf(terms, { min: -Infinity, max: 1 }, exact).mean).toBe(0.5);
    expect(worstOf(terms, { min: 0.1, max: 0.7 }, exact).mean).toBeCloseTo(0.8, 12);
  });
});

test('a weighted figure adds independent reaches in squares, and a difference cancels what is common', () => {
  const figures = [
    { mean: 1, interval: [-2, 7] },
    { mean: 2, interval: [-2, 10] },
  ];
  expect(weightedFigure(figures, [1, 1], (a, b) => Number(a === b))).toEqual({ mean: 3, interval: [-2, 13] });
  expect(weightedFigure([figures[0], figures[0]], [1, -1], () => 1)).toEqual({ mean: 0, interval: [0, 0] });
});

// The weighted mean of parabolas is least at Σ w d² / Σ w d. The worst is least where calm and rush cross, and so is the regret.
test.each([
  [{}, 6],
  [{ weights: { calm: 8, usual: 1, rush: 1 } }, 4],
  [{ over: 'worst' }, 6.394],
  [{ over: 'regret' }, 6],
])('%j has its optimum at %d', async (options, best) => {
  expect(Math.abs((await optimize({ ...study, ...options })).best.x - best)).toBeLessThan(0.15);
});

test('a regret is a loss whatever the goal, and is against each scenario’s own best', async () => {
  const profit = (point, context) => -simulate(point, context).cost;
  const result = await optimize({ ...study, simulate: profit, goal: 'maximize', over: 'regret' });
  for (const [name, { d }] of Object.entries(scenarios))
    expect(Math.abs(result.scenarios[name].regret.mean - d * (result.best.x - d) ** 2)).toBeLessThan(1.5);
  expect(result.mean).toBe(result.scenarios[result.worstScenario].regret.mean);
});

test('a limit holds in each scenario, whose runs go mostly where it binds', async () => {
  const result = await optimize({ ...study, constraints: { spare: { min: 0 } } });
  expect(result.best.x).toBeGreaterThan(7.97);
  expect(result.best.x).toBeLessThan(8.3);
  expect([result.bindingScenario, result.constraints.spare.scenario]).toEqual(['rush', 'rush']);
  expect(result.constraints.spare.mean).toBeCloseTo(result.scenarios.rush.outputs.spare.mean, 9);
  expect(result.scenarios.rush.runs).toBeGreaterThan(result.scenarios.usual.runs);
  for (const [name, { d }] of Object.entries(scenarios)) {
    const { cost, spare, unused } = result.scenarios[name].outputs;
    expect(Math.abs(cost.mean - costAt(result.best.x, d))).toBeLessThan(1);
    expect([spare.mean, unused.mean]).toEqual([
      expect.closeTo(result.best.x - d, 0),
      expect.closeTo(5 * d, 0),
    ]);
  }
  expect(result.study.feasibility({ x: 7 })).toBeLessThan(0.01);
  expect(result.study.model('spare').predict([{ x: 8, d: 4 }]).mean[0]).toBeCloseTo(4, 0);
});

test('a limit over the mean may be broken in one scenario', async () => {
  const { best, constraints } = await optimize({
    ...study,
    constraints: { spare: { min: 2, over: 'mean' } },
  });
  expect(Math.abs(best.x - 20 / 3)).toBeLessThan(0.25);
  expect(constraints.spare).toMatchObject({ over: 'mean' });
});

test.each([
  ['a penalty', () => 1e9],
  ['a failure', () => Number.NaN],
])('%s in one scenario rules a setting out in all', async (_, bad) => {
  const risky = (point, context) => (point.d === 8 && point.x < 7 ? bad() : simulate(point, context).cost);
  const { best } = await optimize({ ...study, simulate: risky });
  expect(best.x).toBeGreaterThanOrEqual(7);
  expect(best.x).toBeLessThan(7.5);
});

test('a scenario in which no run works is warned of', async () => {
  const broken = (point, context) => (point.d === 8 ? Number.NaN : simulate(point, context).cost);
  const { warnings } = await optimize({ ...study, simulate: broken, budget: 24 });
  expect(warnings.join()).toContain('No run has succeeded in "rush"');
});

test('rules and formulas see the scenario’s values, and a rule holds in each', async () => {
  const options = { ...study, budget: 30, where: 'x >= d - 1', derived: { each: 'cost / d' } };
  const { study: done, best, scenarios: found } = await optimize(options);
  expect(Math.min(best.x, ...[...done.runs()].map(({ point }) => point.x))).toBeGreaterThanOrEqual(7);
  expect(found.rush.outputs.each.mean).toBeCloseTo(found.rush.outputs.cost.mean / 8, 2);
});

test('a row’s weight is no value, and runs of no scenario still teach', async () => {
  const rows = [
    { name: 'calm', d: 2, weight: 3 },
    { name: 'rush', d: 8, weight: 1 },
  ];
  const runs = [0, 5, 10].map((x) => ({ point: { x, d: 5 }, value: { cost: costAt(x, 5) } }));
  const result = await optimize({ ...study, scenarios: rows, runs, budget: 12 });
  expect(result.scenarios.calm).toMatchObject({ values: { d: 2 }, weight: 0.75 });
  expect(new Set([...result.study.runs()].map(({ point }) => Object.keys(point).join()))).toEqual(
    new Set(['x,d']),
  );
  expect(result.study.model().kriging.data.x).toContainEqual([5, 5]);
});

test('draws with a column of weights are warned of', async () => {
  const draws = [{ d: 2, weight: 1 }];
  const { warnings } = await optimize({ ...study, scenarios: undefined, draws, budget: 6 });
  expect(warnings.join()).toContain('Every draw counts the same');
});

test.each([
  [{ scenarios: { calm: { d: 2 }, rush: {} } }, 'The scenario "rush" has no "d", which "calm" has'],
  [{ scenarios: { calm: { x: 2 } } }, '"x" is a variable of the space, and is in scenarios too'],
  [{ conditions: { d: { min: 0, max: 1 } } }, '"d" is in conditions, and is in scenarios too'],
  [{ draws: [{ d: 1 }] }, '"d" is in scenarios, and is in draws too'],
  [{ weights: { calm: 1, usual: 1, rush: 1, storm: 1 } }, 'weights names "storm", which is no scenario'],
  [{ weights: { calm: 1, usual: 1 } }, 'The scenario "rush" has no weight'],
  [{ weights: { calm: 1, usual: -1, rush: 1 } }, 'has the weight -1'],
  [{ scenarios: { a: { d: 1 }, b: { d: 1 } } }, '"a" and "b" have the same values'],
  [{ scenarios: undefined, over: 'worst' }, 'over is given, but there are no scenarios'],
  [{ over: 'max' }, 'over is "max"'],
  [{ constraints: { spare: { min: 0, probability: 0.9, over: 'mean' } } }, 'do not average'],
  [{ method: 'sko' }, 'The method "sko" cannot handle scenarios'],
  [{ guarantee: { delta: 1 } }, 'certify the answer afterwards with compare'],
  [
    { scenarios: Array.from({ length: 51 }, (_, d) => ({ d })) },
    'There are 51 scenarios, and the limit is 50',
  ],
])('%j is refused before any run', (options, message) => {
  expect(() => createStudy({ ...study, ...options })).toThrow(message);
});
