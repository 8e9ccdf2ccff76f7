import { describe, expect, test } from 'vitest';
import { createStudy, optimize, simulationContext } from '../dist/index.js';

const space = { x: { min: 0, max: 1 }, y: { min: 0, max: 1 } };
const fidelity = { mesh: { values: ['coarse', 'fine'], costs: [1, 20] } };
const fine = ({ x, y }) => Math.sin(7 * x) * Math.cos(4 * y) + 3 * (x - 0.6) ** 2 + (y - 0.2) ** 2;
const coarse = (point) => 0.7 * fine(point) + 0.4 * point.x + 2;
const models =
  (cheap, sd = 0) =>
  (point, { rng }) =>
    (point.mesh === 'fine' ? fine(point) : cheap(point)) + sd * rng.normal();
const grid = Array.from({ length: 121 }, (_, i) => ({ x: (i % 11) / 10, y: Math.floor(i / 11) / 10 }));
const errorOf = ({ study }) =>
  Math.hypot(...Array.from(study.model().predict(grid).mean, (mean, i) => mean - fine(grid[i]))) / 11;

describe('a useful cheap model', () => {
  test('is paid for by its cost, and the answer is of the true one', async () => {
    const result = await optimize({ space, fidelity, budget: 16, simulate: models(coarse) });
    const runs = [...result.study.runs()];
    const cheap = runs.filter(({ point }) => point.mesh === 'coarse').length;
    expect(result.used).toBe(runs.length);
    expect(result.spent).toBeCloseTo(runs.length - cheap + cheap / 20, 9);
    expect(result.spent).toBeLessThanOrEqual(16);
    expect(result.spent).toBeGreaterThan(15);
    expect(result.fidelity).toMatchObject({
      helped: true,
      levels: [{ value: 'fine' }, { value: 'coarse', runs: cheap }],
    });
    expect(result.stopped).toBe('budget');
    expect(Object.keys(result.best)).toEqual(['x', 'y']);
    expect(result.mean).toBeCloseTo(fine(result.best), 9);
    expect(runs.at(-1).point.mesh).toBe('fine');
    expect(result.mean).toBeLessThan(Math.min(...grid.map(fine)));
  });

  test('makes a far better surface at the same cost', async () => {
    const asked = { space, budget: 14, goal: 'predict' };
    const both = await optimize({ ...asked, fidelity, simulate: models(coarse) });
    expect(errorOf(both)).toBeLessThan(errorOf(await optimize({ ...asked, simulate: fine })) / 3);
  });

  test('does not decide whether a limit is met', async () => {
    const result = await optimize({
      ...{ space, fidelity, budget: 20, objective: 'cost', constraints: { load: { max: 0.5 } } },
      simulate: ({ x, y, mesh }, { rng }) => ({
        cost: (y - 0.5) ** 2 - x + 0.01 * rng.normal(),
        load: x - (mesh === 'coarse' ? 0.3 : 0) + 0.01 * rng.normal(),
      }),
    });
    expect(result.best.x).toBeGreaterThan(0.45);
    expect(result.best.x).toBeLessThan(0.51);
  });
});

test('a useless cheap model is dropped, and the result says so', async () => {
  const unrelated = ({ x, y }) => Math.sin(40 * x * y + 23 * y);
  const result = await optimize({ space, fidelity, budget: 30, simulate: models(unrelated) });
  expect(result.fidelity.helped).toBe(false);
  expect(result.fidelity.levels[1].spent).toBeLessThan(5);
  expect(result.mean).toBeLessThan(Math.min(...grid.map(fine)));
});

test('a cheap model that always fails costs its first runs only', async () => {
  const result = await optimize({ space, fidelity, budget: 20, simulate: models(() => Number.NaN) });
  expect(result.fidelity.levels[1].spent).toBeLessThanOrEqual(2);
  expect(result.warnings.join()).toMatch(/runs failed/);
});

test('a study with cheap runs goes on from its rounds, whatever the order of its outcomes', () => {
  const options = { space, fidelity, budget: 14, batch: 3 };
  const outcomeOf = (run) => ({ id: run.id, value: models(coarse, 0.05)(run.point, simulationContext(run)) });
  const [whole, told] = [createStudy(options), []];
  let resumed = createStudy(options);
  while (!whole.done) whole.tell(whole.ask().map(outcomeOf));
  while (!resumed.done) {
    told.unshift(...resumed.ask().map(outcomeOf));
    resumed = createStudy(options, JSON.parse(JSON.stringify(resumed.rounds)));
    resumed.tell(told);
  }
  expect([...resumed.runs()]).toEqual([...whole.runs()]);
});

test.each([
  [{ mesh: { values: ['a', 'b'], costs: [0, 2] } }, /cost 0 for "a". Use a positive/],
  [{ mesh: { values: ['a', 'b'], costs: [1] } }, /one cost for each value/],
  [{ mesh: { values: ['a', 'b'], costs: [2, 2] } }, /highest cost, 2, more than once/],
  [{ days: { min: 0, max: 9 } }, /positive min/],
  [{ x: { min: 1, max: 9 } }, /"x" is a variable of the space, and is in fidelity too/],
  [{}, /Give one entry/],
])('the fidelity %j is refused', (own, message) => {
  expect(() => createStudy({ space, budget: 20, fidelity: own })).toThrow(message);
});

describe('earlier runs', () => {
  const points = grid.filter((_, i) => i % 4 === 0);
  const after = (runs, more = {}) =>
    optimize({
      space,
      budget: 10,
      runs,
      simulate: (point, { rng }) => fine(point) + 0.05 * rng.normal(),
      ...more,
    });
  const disagree = ({ warnings }) => warnings.some((own) => /earlier runs disagree.*fidelity/.test(own));
  const noise = (i) => 0.05 * simulationContext({ seed: i }).rng.normal();

  test('of another model are warned of, and those of the same one are not', async () => {
    expect(
      disagree(await after(points.map((point, i) => ({ point, value: fine(point) + 0.6 + noise(i) })))),
    ).toBe(true);
    expect(disagree(await after(points.map((point, i) => ({ point, value: fine(point) + noise(i) }))))).toBe(
      false,
    );
  });

  test('help once they are said to be cheap ones', async () => {
    const runs = points.map((point) => ({ point: { ...point, mesh: 'coarse' }, value: coarse(point) }));
    const result = await after(runs, { fidelity, budget: 12, simulate: models(coarse) });
    expect(disagree(result)).toBe(false);
    expect(result.mean).toBeCloseTo(fine(result.best), 9);
    expect(result.mean).toBeLessThan(Math.min(...grid.map(fine)) + 0.05);
  });
});

test('a count stays a count, though short runs are noisier', async () => {
  const { study } = await optimize({
    ...{ space, goal: 'predict', budget: 30, kinds: { lost: 'count' } },
    fidelity: { days: { min: 10, max: 100, type: 'integer' } },
    simulate: ({ x, days }, { rng }) => ({
      lost: Math.round(20 + 10 * x + rng.normal(0, 10 / Math.sqrt(days))),
    }),
  });
  expect(Math.abs(study.model().predict([{ x: 0.5, y: 0.5 }]).mean[0] - 25)).toBeLessThan(1);
});
