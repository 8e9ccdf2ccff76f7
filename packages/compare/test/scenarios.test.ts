import { expect, test } from 'vitest';
import { compare } from '../dist/index.js';

const scenarios = { calm: { d: 2 }, rush: { d: 8 } };
const alternatives = { small: { x: 2 }, middling: { x: 5 }, ample: { x: 6 }, large: { x: 8 } };
const costAt = (x, d) => (x - d) ** 2 + 2 * d;
const simulate = ({ x, d }, { rng }) => ({
  cost: costAt(x, d) + rng.normal(0, 0.5),
  spare: x - d + rng.normal(0, 0.1),
});
const study = { scenarios, weights: { calm: 9, rush: 1 }, alternatives, simulate };

test('each alternative runs in every scenario, and its mean weighs them', async () => {
  const result = await compare({ ...study, replications: 10, derived: { each: 'cost / d' } });
  const { outputs, scenarios: found, runs } = result.alternatives.ample;
  expect([result.used, runs]).toEqual([80, 10]);
  expect(found.rush.outputs.cost.difference.mean).toBeCloseTo(costAt(6, 8) - costAt(2, 8), 9);
  expect(outputs.cost.mean).toBeCloseTo(
    0.9 * found.calm.outputs.cost.mean + 0.1 * found.rush.outputs.cost.mean,
    9,
  );
  expect(outputs.each.mean).toBeCloseTo(
    0.45 * found.calm.outputs.cost.mean + found.rush.outputs.cost.mean / 80,
    9,
  );
});

test.each([
  [{}, 'small', 'cost'],
  [{ over: 'worst' }, 'ample', 'worst cost'],
  [{ over: 'regret' }, 'middling', 'worst regret in cost'],
  [{ over: 'worst', seeds: 'independent' }, 'ample', 'worst cost'],
  [{ constraints: { spare: { min: -2.5 } } }, 'ample', 'cost'],
  [{ constraints: { spare: { min: 1, over: 'mean' } } }, 'middling', 'cost'],
])('under %j the best is %s', async (options, best, objective) => {
  expect(await compare({ ...study, objective: 'cost', delta: 0.5, ...options })).toMatchObject({
    best,
    objective,
    certified: true,
  });
});

test('a limit names the scenario that breaks it', async () => {
  const { alternatives: found } = await compare({
    ...study,
    replications: 10,
    constraints: { spare: { min: -2.5 } },
  });
  expect(found.middling.constraints.spare).toMatchObject({
    verdict: 'broken',
    scenario: 'rush',
    mean: expect.closeTo(-3, 0),
  });
});

test('a scenario that is added costs only its own runs', async () => {
  const first = await compare({ ...study, replications: 10 });
  const more = { scenarios: { ...scenarios, usual: { d: 4 } }, weights: undefined, runs: first.study.runs() };
  const { study: second } = await compare({ ...study, ...more, replications: 10 });
  expect([...second.runs()].map(({ point }) => point.d)).toEqual(new Array(40).fill(4));
});
