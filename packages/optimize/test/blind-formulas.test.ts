// A formula may be flat or have no value over most of the space. Its outputs still show the way.
import { expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';

const ten = { min: 0, max: 10 };

test('a score that is 0 nearly everywhere is found from its output', async () => {
  const meanOf = ({ a, b }) => 20 * a + 3 * b ** 2;
  const { best } = await optimize({
    space: { a: ten, b: ten },
    simulate: (point, { rng }) => ({ y: rng.normal(meanOf(point), 0.3) }),
    derived: { score: 'max(0, 1 - abs(y - 333) / 3)' },
    objective: 'score',
    goal: 'maximize',
    budget: 30,
  });
  expect(Math.abs(meanOf(best) - 333)).toBeLessThan(1.5);
});

const logOfProfit = (top) => ({
  space: { a: ten, b: ten },
  simulate: ({ a, b }, { rng }) => ({ profit: rng.normal(top - (a - 7) ** 2 - (b - 4) ** 2, 0.05) }),
  derived: { utility: 'log(profit)' },
  objective: 'utility',
  goal: 'maximize',
  budget: 40,
});

test('a site at which a formula has no value is run once, and is no answer', async () => {
  const { best, points, runnersUp } = await optimize(logOfProfit(18));
  expect(Math.hypot(best.a - 7, best.b - 4)).toBeLessThan(0.5);
  expect(points).toBeGreaterThan(20);
  for (const { point } of runnersUp) expect(Math.hypot(point.a - 7, point.b - 4)).toBeLessThan(Math.sqrt(18));
});

test('a formula that has a value nowhere is named', async () => {
  await expect(optimize(logOfProfit(-1))).rejects.toThrow('derived.utility is "log(profit)"');
  const ratio = { simulate: () => ({ served: 1, calls: 0 }), derived: { utility: 'served / calls' } };
  await expect(optimize({ ...logOfProfit(0), ...ratio })).rejects.toThrow('divides by what may be 0');
});

test('a known limit that holds only on the faces of the space is met', async () => {
  const ideal = [0.8, 0.2, 0.1, 0.6];
  const { best, feasibility } = await optimize({
    space: { x: { min: 0, max: 1, size: 4 } },
    simulate: ({ x }, { rng }) => ({
      loss: rng.normal(
        x.reduce((sum, own, i) => sum + (own - ideal[i]) ** 2, 0),
        0.01,
      ),
    }),
    derived: { used: (_, { x }) => x.filter((own) => own > 0).length },
    objective: 'loss',
    constraints: { used: { max: 2 } },
    budget: 50,
  });
  expect([feasibility, ...best.x.map((own) => own > 0)]).toEqual([1, true, false, false, true]);
});

test('a ratio is not flattered by the sites that missed every shortage', () => {
  // Two neighbouring sites share these demands between them, and one of the two gets all the large ones.
  const demands = Array.from({ length: 40 }, (_, i) => -30 * Math.log(1 - (i + 0.5) / 40));
  const runs = Array.from({ length: 20 }, (_, site) => 40 + site).flatMap((stock) =>
    demands
      .filter((_, i) => (stock % 2 === 0 ? i < 30 && i % 3 < 2 : i >= 30 || i % 3 === 2))
      .map((demand) => ({ point: { stock }, value: { demand, served: Math.min(demand, stock) } })),
  );
  const study = createStudy({
    space: { stock: { min: 40, max: 59 } },
    derived: { fill: 'served / demand', held: 'stock' },
    objective: 'held',
    constraints: { fill: { min: 0.8 } },
    budget: 0,
    runs,
  });
  const fill = study.model('fill');
  const { low, high } = fill.kriging.interval([fill.encode({ stock: 49.5 })]);
  const truth = 1 - Math.exp(-49.5 / 30);
  expect([low[0] < truth, truth < high[0]]).toEqual([true, true]);
});

test('a function of the point is not blamed when the whole design fails', async () => {
  const { best, mean } = await optimize({
    space: { a: ten },
    simulate: (_, { id }) => (id < 3 ? Number.NaN : { y: 1 }),
    derived: { cost: (_, { a }) => 2 + a },
    objective: 'cost',
    initial: { points: 3, replications: 1 },
    budget: 15,
  });
  expect(mean).toBeCloseTo(2 + best.a, 9);
});
