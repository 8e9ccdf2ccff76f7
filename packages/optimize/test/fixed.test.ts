import { expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';

const unit = { min: 0, max: 1 };
const four = { min: 4, max: 4 };
const simulate = ({ a, b }, { rng }) => ({ cost: (a - 0.3) ** 2 + (b - 0.2) ** 2 + 0.05 * rng.normal() });

test('a fixed variable serves in a rule and a formula as its value would', async () => {
  const common = { simulate, budget: 20, objective: 'total' };
  const plain = await optimize({
    ...common,
    space: { a: unit, b: unit },
    where: 'a + b == 0.5',
    derived: { total: 'cost * 4' },
  });
  const fixed = await optimize({
    ...common,
    space: { a: unit, k: four, b: unit },
    where: 'a + b + k == 4.5',
    derived: { total: 'cost * k' },
  });
  expect(fixed.best).toEqual({ ...plain.best, k: 4 });
  expect(fixed.interval).toEqual(plain.interval);
  expect(fixed.study.model().inputs.map(({ name }) => name)).toEqual(['a', 'k', 'b']);
});

test('it keeps its column where earlier runs had other values of it', () => {
  const runs = [1, 2, 3, 4].flatMap((k) =>
    [0, 0.3, 0.6, 1].map((a) => ({ point: { a, k }, value: 10 * k + a })),
  );
  const study = createStudy({ space: { a: unit, k: four }, budget: 0, runs });
  expect(study.result().best).toEqual({ a: 0, k: 4 });
  expect(study.model().predict([{ a: 0.3, k: 2 }]).mean[0]).toBeCloseTo(20.3, 1);
});

test('a start with another value of it is refused', () => {
  expect(() => createStudy({ space: { a: unit, k: four }, budget: 10, start: { a: 0, k: 5 } })).toThrow(
    'k = 5',
  );
});

test.each([1, 2, 3, 4, 5, 6])(
  'a variable that earlier runs never varied is explored, on seed %i',
  async (seed) => {
    const cost = ({ x, rule, extra }, { rng }) =>
      (x - 7) ** 2 + (rule === 'a' ? 0 : 3) + extra + 0.1 * rng.normal();
    const space = { x: { min: 0, max: 5 }, rule: { levels: ['a', 'b'] } };
    const common = { simulate: cost, seed };
    const { study } = await optimize({
      ...common,
      space: { ...space, extra: { min: 1, max: 1 } },
      budget: 20,
    });
    const runs = [...study.runs()].map(({ point, outputs }) => ({ point, value: outputs }));
    const { best } = await optimize({
      ...common,
      space: { ...space, extra: { min: 0, max: 2 } },
      budget: 24,
      runs,
    });
    expect(best.extra).toBeLessThan(0.2);
  },
);
