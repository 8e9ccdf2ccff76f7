// Formulas of the variables and of the outputs' expected values.
import { metamodelFromJSON } from '@simkrig/models';
import { createRandom, Moments, quantile } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { standIns } from '../../study/dist/derived/stand-ins.js';
import { createStudy, neededOutputs, optimize, readOutputs } from '../dist/index.js';

const space = { stock: { min: 1, max: 60 } };
/** One day's exponential demand of mean 10, so that the share of it that is served is 1 - exp(-stock / 10). */
function day({ stock }, { rng }) {
  const demand = rng.exponential(10);
  return { demand, served: Math.min(demand, stock) };
}
const derived = { cost: '3 * stock', fill: 'served / demand', missed: '100 * (1 - fill)' };
const aims = { space, derived, objective: 'cost', constraints: { fill: { min: 0.8 } } };

function studyOf(simulate, options, repeats = 400, seed = 1) {
  const rng = createRandom(seed);
  const runs = [4, 8, 12, 16, 20, 26, 34].flatMap((stock) =>
    Array.from({ length: repeats }, () => ({ point: { stock }, value: simulate({ stock }, { rng }) })),
  );
  return createStudy({ budget: 0, runs, ...options });
}

describe('a ratio of expected values', () => {
  const study = studyOf(day, aims);
  const result = study.result();

  test('is not the mean of the ratios', () => {
    const { mean, variance } = study.model('fill').predict([{ stock: 12 }]);
    const errorsFrom = (value) => Math.abs(mean[0] - value) / Math.sqrt(variance[0]);
    // Single days are served by 1 - exp(-1.2) + 1.2 E₁(1.2) = 89% on average there.
    expect([errorsFrom(1 - Math.exp(-1.2)) < 3, errorsFrom(0.889) > 3]).toEqual([true, true]);
  });

  test('may be used by another formula, and a formula of variables alone is exact', () => {
    const { cost, fill, missed } = result.derived;
    expect(cost).toEqual({ mean: 3 * result.best.stock, interval: [cost.mean, cost.mean] });
    expect(missed.mean).toBeCloseTo(100 * (1 - fill.mean), 8);
    expect(study.model().predict([{ stock: 55.5 }])).toMatchObject({
      mean: { 0: 166.5 },
      variance: { 0: 0 },
    });
    expect(study.model().kriging.parts).toEqual([]);
  });

  test.each(['cost', 'fill', 'missed'])('%s is what its model says, stored or not', (name) => {
    const model = study.model(name);
    const { mean, interval } = result.derived[name];
    for (const each of [model, metamodelFromJSON(JSON.parse(JSON.stringify(model)))]) {
      const { low, high } = each.kriging.interval([each.encode(result.best)]);
      expect([each.predict([result.best]).mean[0], low[0], high[0]]).toEqual(
        [mean, ...interval].map((value) => expect.closeTo(value, 8)),
      );
    }
  });

  test('is the same as a function, whose stored model agrees at the answer', () => {
    const functions = { cost: (_, { stock }) => 3 * stock, fill: ({ served, demand }) => served / demand };
    const other = studyOf(day, { ...aims, derived: functions });
    const { best, constraints } = other.result();
    expect([best, constraints.fill.mean]).toEqual([
      result.best,
      expect.closeTo(result.constraints.fill.mean, 2),
    ]);
    const stored = metamodelFromJSON(JSON.parse(JSON.stringify(other.model('fill'))));
    expect(stored.predict([best]).mean[0]).toBeCloseTo(constraints.fill.mean, 8);
  });
});

test('noise that two outputs share cancels in their difference, and adds up in their sum', () => {
  function both({ stock }, { rng }) {
    const shared = rng.normal(0, 5);
    return { a: 100 + stock + shared + rng.normal(0, 0.1), b: 50 + shared };
  }
  const study = studyOf(both, { space, derived: { gap: 'a - b', total: 'a + b' }, objective: 'gap' }, 20);
  const [gap, total] = ['gap', 'total'].map((name) =>
    Math.sqrt(study.model(name).predict([{ stock: 16 }]).variance[0]),
  );
  // Each lies between the error of all 140 runs and that of the point's own 20.
  const isBetween = (sd, ofRun) => sd > (0.8 * ofRun) / Math.sqrt(140) && sd < (1.2 * ofRun) / Math.sqrt(20);
  expect([isBetween(gap, 0.1), isBetween(total, 10)]).toEqual([true, true]);
});

test('days without demand leave a ratio as sharp as the other days make it', () => {
  const quietDays = (point, context) =>
    context.rng.uniform() < 0.5 ? { demand: 0, served: 0 } : day(point, context);
  const predictions = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((seed) =>
    studyOf(quietDays, aims, 30, seed)
      .model('fill')
      .predict([{ stock: 26 }]),
  );
  const median = (figure) => quantile(predictions.map(figure), 0.5);
  // Taken apart, each output's mean is known to about a fifth.
  expect(median(({ mean }) => Math.abs(mean[0] - (1 - Math.exp(-2.6))))).toBeLessThan(0.15);
  expect(median(({ variance }) => Math.sqrt(variance[0]))).toBeLessThan(0.12);
});

test("a formula's stand-ins have the ratio of the means, and the variance of the delta method", () => {
  const [served, demand] = [
    [3, 5, 4, 8],
    [4, 5, 7, 12],
  ];
  const formula = { parts: ['a', 'b'], steps: [{ name: 'ratio', value: ({ a, b }) => a / b }] };
  const { mean, variance } = Moments.of(standIns(formula, {}, [served, demand], [true, true, true, true]));
  const residuals = Moments.of(served.map((value, run) => (value - (5 / 7) * demand[run]) / 7));
  expect([mean, variance]).toEqual([expect.closeTo(5 / 7, 12), expect.closeTo(residuals.variance, 7)]);
});

test('the interval of a sum of squares holds its true value of 0', () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const errors = ({ stock }, { rng }) =>
    Object.fromEntries(names.map((name, k) => [name, rng.normal((k + 1) * (stock - 16))]));
  const squares = names.map((name) => `${name} ** 2`).join(' + ');
  const { best, interval } = studyOf(
    errors,
    { space, derived: { squares }, objective: 'squares' },
    5,
  ).result();
  expect([best.stock, interval[0] <= 0]).toEqual([16, true]);
});

test('formulas serve as objectives', () => {
  const { front } = studyOf(
    day,
    { space, derived, objectives: { cost: 'minimize', fill: 'maximize' } },
    100,
  ).result();
  expect(front.length).toBeGreaterThan(4);
  for (const { point, objectives } of front) {
    expect(objectives.cost.mean).toBe(3 * point.stock);
    expect(objectives.fill.mean).toBeCloseTo(1 - Math.exp(-point.stock / 10), 0.7);
  }
});

test('a simulator must return what the formulas use, and no more', () => {
  expect(neededOutputs(aims).sort()).toEqual(['demand', 'served']);
  expect(readOutputs({ demand: 2, served: 1 }, aims)).toEqual({
    objective: 'cost',
    values: { demand: 2, served: 1 },
  });
});

test.each([
  [{ fill: 'servd / demand' }, /derived.fill is "servd \/ demand".*Did you mean "served"\?/],
  [{ fill: 'served / stok' }, /Did you mean "stock"\?/],
  [{ fill: '1 - missed' }, /circle: fill uses missed uses fill/],
  [{ fill: ({ missed }) => missed }, /circle/],
  [{ cost: '1 / (stock - 1)' }, /divides by what is 0 at stock = 1\./],
  [{ cost: '1 / (stock - 30.3)' }, /divides by what is 0 somewhere/],
  [{ fill: 'served / (demand - demand)' }, /divides by what may be 0/],
  [{ cost: 'log(stock - 20)' }, /no finite number at stock = /],
  [{ cost: '3 *' }, /derived.cost is "3 \*", but/],
  [{ stock: '1' }, /name of a variable/],
  [{ cost: 3 }, /Give a formula/],
])('%o is refused', async (change, message) => {
  await expect(
    optimize({ ...aims, derived: { ...derived, ...change }, simulate: day, budget: 60 }),
  ).rejects.toThrow(message);
});
