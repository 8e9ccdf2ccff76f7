import { describe, expect, test } from 'vitest';
import { optimize } from '../dist/index.js';

const space = { a: { min: -1, max: 2 }, b: { min: -2, max: 1 } };
const bowl = ({ a, b }) => a * a + 2 * b * b;
const simulate = (point, { rng }) => rng.normal(bowl(point), 0.3);

test('the bound holds the true gap in most studies, and is not far above it', async () => {
  const ratios = [];
  for (let seed = 1; seed <= 10; seed++) {
    const { best, gap } = await optimize({ space, simulate, budget: 40, seed });
    ratios.push(gap.bound / bowl(best));
  }
  expect(ratios.filter((ratio) => ratio >= 1).length).toBeGreaterThan(6);
  expect(ratios.sort((a, b) => a - b)[4]).toBeLessThan(15);
});

test('under a limit, the margin that the answer keeps is part of its gap', async () => {
  const { best, gap } = await optimize({
    space: { x: { min: 0, max: 10 } },
    simulate: ({ x }, { rng }) => ({ output: rng.normal(x, 1) }),
    derived: { cost: '100 * x' },
    objective: 'cost',
    constraints: { output: { min: 5 } },
    budget: 100,
  });
  expect(gap.bound).toBeGreaterThan(100 * (best.x - 5));
  expect(gap.bound).toBeLessThan(100);
});

test('it is 0 where every choice is known', async () => {
  const { gap } = await optimize({
    space: { n: { min: 0, max: 3, type: 'integer' } },
    simulate: ({ n }) => n,
    budget: 30,
  });
  expect(gap).toEqual({ likely: 0, bound: 0, gain: 0 });
});

describe('tolerance', () => {
  test('ends a search that is near enough', async () => {
    const { best, gap, stopped, used } = await optimize({ space, simulate, budget: 400, tolerance: 0.2 });
    expect([stopped, used < 300, gap.bound <= 0.2, bowl(best) <= 0.2]).toEqual(['early', true, true, true]);
  });

  test('is warned of if the budget ends first', async () => {
    const { warnings } = await optimize({ space, simulate, budget: 30, tolerance: 1e-6 });
    expect(warnings.join()).toContain('within the tolerance of 0.000001');
  });

  test.each([
    [{ tolerance: 0 }, 'tolerance is 0'],
    [{ tolerance: 1, method: 'sko' }, "the default method's search"],
  ])('%j is refused', (options, message) =>
    expect(optimize({ space, simulate, budget: 30, ...options })).rejects.toThrow(message),
  );
});

test('an output that the search did not use has a model too', async () => {
  const { study } = await optimize({
    space,
    simulate: (point, context) => ({
      cost: simulate(point, context),
      other: context.rng.normal(3 * point.a, 0.05),
    }),
    objective: 'cost',
    budget: 40,
  });
  expect(study.model('other').predict([{ a: 0.5, b: 0 }]).mean[0]).toBeCloseTo(1.5, 1);
});
