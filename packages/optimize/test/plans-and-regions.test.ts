import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';
import { Surfaces, surfacesOf } from '../dist/internal.js';
import { axesOf, growRows, nodesOf } from '../dist/study/readings/playbook.js';

const space = { x: { min: 0, max: 10 } };
const conditions = { d: { min: 2, max: 8 } };
const simulate = ({ x, d }, { rng }) => ({
  cost: (x - d) ** 2 + 3 * d + rng.normal(0, 0.2),
  spare: x - d + rng.normal(0, 0.1),
});

describe('the rows of a playbook', () => {
  test.each([
    [{ min: 20, max: 80 }, [20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80]],
    [{ min: 1, max: 4, type: 'integer' }, [1, 2, 3, 4]],
    [{ min: 1, max: 100, scale: 'log' }, [1, 1.5, 2, 3, 4, 6, 10, 15, 20, 30, 40, 60, 100]],
  ])('begin and end at round numbers of %j', (range, values) => {
    expect(axesOf({ inputs: [{ name: 'd', ...range }] })[0].values).toEqual(values);
  });

  test('are cut where the best setting changes, and cost what the trapezoid rule says', () => {
    const axes = axesOf({ inputs: [{ name: 'd', min: 20, max: 80 }] });
    const nodes = nodesOf(axes, createRandom(1));
    const costs = [(d) => d, (d) => 70 - d].map((costAt) => axes[0].values.map(costAt));
    const { single, rows } = growRows(axes, nodes, costs, 1);
    expect(single).toMatchObject({ choice: 1, cost: expect.closeTo(20, 9) });
    expect(rows.map(({ cell: [own], choice }) => [axes[0].values[own.at(-1)], choice])).toEqual([
      [35, 0],
      [80, 1],
    ]);
    expect(rows.map(({ cost }) => cost)).toEqual([
      expect.closeTo(27.5 / 4, 9),
      expect.closeTo((12.5 * 3) / 4, 9),
    ]);
  });
});

test('a plan follows the conditions, and its playbook says truly what it loses and gains', async () => {
  const { study, playbook, plan, best } = await optimize({
    space,
    conditions,
    simulate,
    objective: 'cost',
    budget: 80,
  });
  for (const d of [2, 3.7, 8]) expect(Math.abs(study.plan({ d }).x - d)).toBeLessThan(0.25);
  expect(Math.abs(best.x - 5)).toBeLessThan(0.3);
  expect(playbook.length).toBeGreaterThan(2);
  expect(playbook.map((row) => row.conditions.d.min)).toEqual([
    2,
    ...playbook.slice(0, -1).map((row) => row.conditions.d.max),
  ]);
  // Over a row from a to b with the setting x, (x - d)² adds up to ((b - x)³ - (a - x)³) / 3.
  const loss = playbook.reduce(
    (sum, { conditions: { d }, settings: { x } }) => sum + ((d.max - x) ** 3 - (d.min - x) ** 3) / 18,
    0,
  );
  expect(Math.abs(plan.playbook.loss.mean - loss)).toBeLessThan(0.05);
  const gain = 3 + (best.x - 5) ** 2 - loss;
  expect(plan.playbook.gain.interval.map((end) => Math.sign(end - gain))).toEqual([-1, 1]);
  expect(Math.abs(plan.mean - 15)).toBeLessThan(0.15);

  const stored = Surfaces.fromJSON(JSON.parse(JSON.stringify(surfacesOf(study))));
  expect(stored.plan({ d: 3.7 }).x).toBeCloseTo(study.plan({ d: 3.7 }).x, 3);
  expect(() => study.plan({ d: 9 })).toThrow('d is 9, and the plan is for 2 to 8');
  expect(() => study.plan({ demand: 3 })).toThrow('"demand" is no condition. Use: d.');
  expect(() => study.plan({})).toThrow('d = undefined');
});

test('under a limit, each row keeps it up to the row’s own end', async () => {
  const whole = { x: { min: 0, max: 12, type: 'integer' } };
  const options = {
    space: whole,
    conditions,
    simulate,
    derived: { price: 'x' },
    objective: 'price',
    budget: 80,
  };
  const { playbook, study, best } = await optimize({ ...options, constraints: { spare: { min: 0.25 } } });
  for (const { conditions: own, settings } of playbook) expect(settings.x).toBe(Math.ceil(own.d.max + 0.25));
  expect([study.plan({ d: 4.4 }), best]).toEqual([{ x: 5 }, { x: 9 }]);
});

test('conditions that no setting can serve are warned of, and a rule may name a condition', async () => {
  const options = { space: { x: { min: 0, max: 6 } }, conditions, simulate, objective: 'cost', budget: 40 };
  const { warnings, study } = await optimize({
    ...options,
    where: 'x <= d + 1',
    constraints: { spare: { min: 0 } },
  });
  expect(warnings.join()).toMatch(/Under about \d\d% of the conditions no setting is sure enough/);
  expect([...study.runs()].filter(({ point }) => point.x > point.d + 1 + 1e-9)).toEqual([]);
  expect(study.plan({ d: 8 }).x).toBeCloseTo(6, 1);
});

test.each([
  ['a penalty', 1e9, 'as a penalty would make it'],
  ['failures', Number.NaN, 'runs failed and are left out'],
])('a plan keeps clear of %s, and says so', async (_, bad, warning) => {
  const risky = (point, context) => (point.x < point.d + 0.5 ? bad : simulate(point, context).cost);
  const { study, warnings } = await optimize({ space, conditions, simulate: risky, budget: 80 });
  expect(warnings.join()).toContain(warning);
  for (const d of [3, 5, 7]) expect(study.plan({ d }).x).toBeGreaterThan(d + 0.5);
});

test('a region spends its runs at the border, and says how far the start can move', async () => {
  const square = { a: { min: 0, max: 1 }, b: { min: 0, max: 1 } };
  const { study, region } = await optimize({
    space: square,
    goal: 'region',
    constraints: { radius: { max: 0.8 }, lean: { min: -0.5 } },
    simulate: ({ a, b }, { rng }) => ({
      radius: Math.hypot(a, b) + rng.normal(0, 0.02),
      lean: b - a + rng.normal(0, 0.02),
    }),
    start: { a: 0.2, b: 0.1 },
    budget: 100,
  });
  // A quarter disc, less the part of it below the line b = a - 0.5.
  const corner = (0.5 + Math.sqrt(2 * 0.64 - 0.25)) / 2;
  const area = (Math.PI * 0.64) / 4 - (0.32 * Math.acos(corner / 0.8) - 0.25 * (corner - 0.5));
  expect(region.holds).toBeLessThan(area + 0.02);
  expect(region.holds + region.doubtful).toBeGreaterThan(area - 0.02);
  expect(region.doubtful).toBeLessThan(0.08);
  const { a, b } = region.start.room;
  expect(a).toEqual({
    down: { sure: 0, likely: 0 },
    up: { sure: expect.closeTo(0.59, 1), likely: expect.closeTo(0.6, 1), constraint: 'lean' },
  });
  expect(b.up).toMatchObject({ likely: expect.closeTo(Math.sqrt(0.6), 1), constraint: 'radius' });
  expect(b.up.sure).toBeLessThan(b.up.likely);
  expect(
    [
      { a: 0.3, b: 0.3 },
      { a: 0.7, b: 0.7 },
    ].map((point) => Math.round(100 * study.feasibility(point))),
  ).toEqual([100, 0]);
  const late = [...study.runs()].slice(50).map(({ point }) => point);
  const isNear = (point) =>
    Math.min(Math.abs(Math.hypot(point.a, point.b) - 0.8), Math.abs(point.b - point.a + 0.5)) < 0.08;
  expect(late.filter(isNear).length).toBeGreaterThan(0.7 * late.length);
});

test('a region ends where runs fail', async () => {
  const risky = ({ x }, { rng }) => (x > 7 ? Number.NaN : x + rng.normal(0, 0.1));
  const { study } = await optimize({
    space,
    goal: 'region',
    constraints: { y: { min: 2 } },
    simulate: risky,
    budget: 60,
  });
  expect([1, 4, 9].map((x) => Math.round(study.feasibility({ x })))).toEqual([0, 1, 0]);
});

test.each([
  [{ goal: 'region' }, 'there are none'],
  [{ goal: 'region', constraints: { spare: { min: 0 } }, risk: { cvar: 0.9 } }, 'risk is about an objective'],
  [
    { conditions, objectives: { cost: 'minimize', spare: 'maximize' } },
    'A plan has one setting for each condition',
  ],
  [{ conditions, guarantee: { delta: 1 } }, 'the answer is a plan'],
  [{ conditions: { x: { min: 0, max: 1 } } }, '"x" is a variable of the space, and is in conditions too'],
  [{ conditions: {} }, 'Write it like a space'],
  [{ conditions: { d: { min: 3, max: 1 } } }, 'has min 3 above max 1'],
])('%j is refused before any run', (options, message) => {
  expect(() => createStudy({ space, budget: 20, ...options })).toThrow(message);
});
