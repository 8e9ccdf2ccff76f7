import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { Space } from '../../study/dist/space/space.js';
import { createStudy, optimize } from '../dist/index.js';
import { estimateTails } from '../dist/measures/tail-estimates.js';
import { summaryOf } from '../dist/runs/site.js';

const space = { x: { min: 0, max: 1 } };
const LN10 = Math.log(10);

test.each([
  [{ quantile: 0.9 }, LN10],
  [{ cvar: 0.9 }, LN10 + 1],
])('under exponential noise, estimates of %j from few runs have the right mean and spread', (risk, exact) => {
  const rng = createRandom(1);
  const counts = [...Array(8).fill(200), ...Array(600).fill(5), ...Array(300).fill(40)];
  const sites = counts.map((count) => ({
    x: [rng.uniform()],
    ...summaryOf(Array.from({ length: count }, () => rng.exponential())),
  }));
  const { summaries } = estimateTails(sites, sites, new Space(space), risk);
  const [few, many] = [5, 40].map((size) => summaries.filter(({ count }) => count === size));
  for (const own of [few, many])
    expect(Math.abs(Moments.of(own.map(({ mean }) => mean)).mean / exact - 1)).toBeLessThan(0.08);
  const claimed = Moments.of(many.map(({ variance }) => variance / 40)).mean;
  expect(Math.abs(Math.log(Moments.of(many.map(({ mean }) => mean)).variance / claimed))).toBeLessThan(0.5);
});

// The mean is lowest at 0.2. A measure that lies c above the mean of an exponential is lowest at 0.2 + c / 4.
const cost = ({ x }, { rng }) => 4 * (x - 0.2) ** 2 + (2.1 - 2 * x) * (rng.exponential() - 1);

test.each([
  [{ quantile: 0.9 }, LN10 - 1, 'minimize', '0.9 quantile'],
  [{ cvar: 0.9 }, LN10, 'minimize', '0.9 CVaR'],
  [{ quantile: 0.9 }, LN10 - 1, 'maximize', '0.1 quantile'],
])('the optimum of %j is found, and named', async (risk, above, goal, measure) => {
  const sign = goal === 'minimize' ? 1 : -1;
  const result = await optimize({
    space,
    simulate: (...run) => sign * cost(...run),
    risk,
    goal,
    budget: 6000,
  });
  const { x } = result.best;
  expect(Math.abs(x - (0.2 + above / 4))).toBeLessThan(0.16);
  expect(Math.abs(sign * result.mean - 4 * (x - 0.2) ** 2 - (2.1 - 2 * x) * above)).toBeLessThan(
    result.interval[1] - result.interval[0],
  );
  expect([result.risk, result.measure, result.study.model().toJSON().measure]).toEqual([
    risk,
    measure,
    measure,
  ]);
});

test.each([
  ['a wait', (x, rng) => rng.exponential(1 / (0.5 + 2 * x)), { max: 2 }, (x) => 1 - Math.exp(-1 - 4 * x)],
  [
    'a lower limit',
    (x, rng) => -rng.exponential(1 / (0.5 + 2 * x)),
    { min: -2 },
    (x) => 1 - Math.exp(-1 - 4 * x),
  ],
  [
    'a flag',
    (x, rng) => Number(rng.uniform() < Math.exp(-1 - 4 * x)),
    { max: 0 },
    (x) => 1 - Math.exp(-1 - 4 * x),
  ],
])('a chance constraint on %s holds, without much to spare', async (_name, output, limits, chanceAt) => {
  const { best, constraints } = await optimize({
    space,
    simulate: ({ x }, { rng }) => ({ cost: rng.normal(x, 0.05), output: output(x, rng) }),
    constraints: { output: { ...limits, probability: 0.9 } },
    budget: 1500,
  });
  expect(Math.abs(chanceAt(best.x) - 0.92)).toBeLessThan(0.03);
  expect(constraints.output).toMatchObject({
    ...limits,
    probability: 0.9,
    mean: expect.closeTo(chanceAt(best.x), 1.2),
  });
});

test('too few runs for a tail are warned of, and shared seeds are not', async () => {
  const { warnings } = await optimize({
    space,
    simulate: cost,
    risk: { cvar: 0.99 },
    seeds: 'shared',
    budget: 100,
  });
  expect(warnings).toContainEqual(expect.stringMatching(/^Only about 1 of the runs.*budget of 5000/));
  expect(warnings.join()).not.toMatch(/seed/);
});

test.each([
  [{ risk: { quantile: 90 } }, 'between 0 and 1'],
  [{ risk: { quantile: 0.9, cvar: 0.9 } }, 'Give { quantile'],
  [{ risk: { cvar: 0.9 }, guarantee: { delta: 1 } }, 'compares means'],
  [{ constraints: { wait: { max: 1, probability: 95 } } }, 'such as 0.95'],
])('%j is refused with the reason', (options, reason) => {
  expect(() => createStudy({ space, budget: 100, ...options })).toThrow(reason);
});
