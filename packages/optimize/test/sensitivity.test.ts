import { expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';

const unit = { min: 0, max: 1 };
const space = { a: unit, b: unit, mode: { levels: ['x', 'y', 'z'] }, rest: { ...unit, size: 9 } };
const meanAt = ({ a, b, mode }) => 8 * (a - 0.3) ** 2 + b + (mode === 'y' ? 0.8 : 0);
const verdictsOf = (shares) => Object.fromEntries(shares.map(({ name, verdict }) => [name, verdict]));

test('it judges every output, stops early, and leaves a space that a search can use with its runs', async () => {
  const simulate = (point, { rng }) => ({
    cost: meanAt(point) + 0.05 * rng.normal(),
    load: point.b + 0.01 * rng.normal(),
  });
  const { sensitivity, screening, stopped, warnings, study } = await optimize({
    space,
    simulate,
    goal: 'sensitivity',
    budget: 200,
  });
  expect(sensitivity.slice(0, 3).map(({ name, verdict }) => `${name} ${verdict}`)).toEqual([
    'a matters',
    'mode matters',
    'b matters',
  ]);
  expect(verdictsOf(screening.outputs.load.inputs)).toMatchObject({ a: 'negligible', b: 'matters' });
  expect(screening.outputs.cost.groups).toMatchObject([{ name: 'rest', verdict: 'negligible' }]);
  expect({ stopped, warnings }).toEqual({ stopped: 'early', warnings: [] });
  expect(screening.space).toEqual({ ...space, rest: { min: 0.5, max: 0.5, size: 9 } });

  const next = await optimize({
    space: screening.space,
    simulate,
    objective: 'cost',
    runs: study.runs(),
    budget: 15,
  });
  expect(next.study.context().space.dimension).toBe(3);
  expect(next.points).toBeGreaterThan(40);
  expect(meanAt(next.best)).toBeLessThan(0.05);
});

test('a fixed variable that did matter in the earlier runs stays in the model', () => {
  const runs = Array.from({ length: 60 }, (_, i) => {
    const point = { a: i / 59, b: ((i * 37) % 60) / 59, c: ((i * 23) % 60) / 59 };
    return { point, value: point.a + point.b + 0.02 * Math.sin(i * i) };
  });
  const fixed = { min: 0.5, max: 0.5 };
  const { space: searched } = createStudy({
    space: { a: unit, b: fixed, c: fixed },
    runs,
    budget: 10,
  }).context();
  expect(searched.inputs.map(({ name }) => name)).toEqual(['a', 'b']);
});

test('shared seeds settle inputs that are never read, however loud the noise', async () => {
  const simulate = (point, { rng }) => meanAt(point) * rng.exponential() ** 0.5 + 0.3 * rng.normal();
  const negligibleWith = async (seeds) => {
    const { sensitivity } = await optimize({ space, simulate, seeds, goal: 'sensitivity', budget: 130 });
    return sensitivity.filter(({ verdict }) => verdict === 'negligible').map(({ name }) => name);
  };
  const shared = await negligibleWith('shared');
  expect(shared.filter((name) => name.startsWith('rest'))).toEqual(shared);
  expect(shared.length).toBeGreaterThan((await negligibleWith('independent')).length + 3);
});

test('an effect whose shape is not found makes no input negligible', async () => {
  const simulate = ({ a, rest }) => a + Math.sin(40 * rest[0] * rest[1] + 60 * rest[2]);
  const { sensitivity, warnings } = await optimize({ space, simulate, goal: 'sensitivity', budget: 100 });
  expect([0, 1, 2].map((k) => verdictsOf(sensitivity)[`rest[${k}]`])).not.toContain('negligible');
  expect(warnings.join()).toMatch(/not found/);
});

test('under a rule it says what the shares mean', async () => {
  const { warnings } = await optimize({
    space,
    simulate: meanAt,
    where: 'a < b',
    goal: 'sensitivity',
    budget: 60,
  });
  expect(warnings.join()).toMatch(/as if each moved over its whole range/);
});

test('it takes 300 inputs and no more, where a search takes 100', () => {
  const studyOf = (size, goal) => () =>
    createStudy({ space: { x: { ...unit, size }, y: unit }, goal, budget: 10 });
  expect(studyOf(299, 'sensitivity')).not.toThrow();
  expect(studyOf(300, 'sensitivity')).toThrow(/301 variables.*up to 300/);
  expect(studyOf(100, 'minimize')).toThrow(/101 variables.*"sensitivity"/);
});
