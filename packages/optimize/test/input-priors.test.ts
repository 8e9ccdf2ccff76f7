import { createRandom } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { gapPosterior } from '../../study/dist/runs/gap-posterior.js';
import { createStudy, optimize } from '../dist/index.js';

const demand = [42, 45, 47, 48, 50, 51, 52, 54, 56, 58];
const options = { space: { order: { min: 0, max: 100 } }, inputData: { demand }, budget: 200 };
const newsvendor =
  (short, over) =>
  (
    { order },
    {
      inputs: {
        demand: { atoms, weights },
      },
      rng,
    },
  ) =>
    atoms.reduce(
      (sum, atom, i) => sum + weights[i] * Math.max(short * (atom - order), over * (order - atom)),
      rng.normal(),
    );
const atomsOf = (study) => study.ask().flatMap(({ inputs }) => inputs.demand.atoms);

test('auto hedges past the data on the side that is dear', async () => {
  const [high, low] = await Promise.all(
    [newsvendor(100, 1), newsvendor(1, 100)].map((simulate) =>
      optimize({ ...options, simulate, budget: 60 }),
    ),
  );
  expect([high.best.order > 62, high.best.order < 76, low.best.order < 38, low.best.order > 24]).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

test("nbro, a given base and a study from before the prior changed keep the paper's, and a new study keeps its own", () => {
  const begun = createStudy(options);
  expect(Math.max(...atomsOf(begun))).toBeGreaterThan(60);
  const older = begun.rounds.map((round) => ({ ...round, memory: {} }));
  const highest = (study) => Math.max(...study.ask(20).flatMap(({ inputs }) => inputs.demand.atoms));
  expect(highest(createStudy(options, begun.rounds))).toBeGreaterThan(60);
  expect(highest(createStudy(options, older))).toBe(58);
  expect(highest(createStudy({ ...options, method: 'nbro' }))).toBe(58);
  expect(
    highest(createStudy({ ...options, inputData: { demand: { data: demand, base: { min: 0, max: 58 } } } })),
  ).toBe(58);
});

test('the prior keeps the sign of the data, and shares under 1', () => {
  const atoms = atomsOf(createStudy({ ...options, inputData: { demand: [0.1, 0.5, 0.95] } }));
  expect([Math.min(...atoms) >= 0, Math.max(...atoms) <= 1, Math.max(...atoms) > 0.95]).toEqual([
    true,
    true,
    true,
  ]);
});

// The paper's prior gives 1 / 11 of the mass to a uniform on 0 to 58: (10 × (19.7 - 3.9) + 41 - 22.1) / 11 = 16.1.
test.each([
  ['auto', 14.5],
  ['nbro', 16.1],
])('%s takes earlier runs and a start', async (method, gain) => {
  const simulate = newsvendor(1, 1);
  const first = await optimize({ ...options, simulate, method, budget: 60 });
  const runs = [...first.study.runs()].map(({ point, outputs, draw }) => ({
    point,
    value: outputs.value,
    draw,
  }));
  runs.push({ point: { order: 50 }, value: 3.9 });
  const { best, improvement, points } = await optimize({
    ...options,
    simulate,
    method,
    runs,
    start: { order: 70 },
    budget: 100,
  });
  expect([Math.abs(best.order - 50.5) < 5, points > first.points]).toEqual([true, true]);
  expect(Math.abs(improvement.mean - gain)).toBeLessThan(3);
  expect(() => createStudy({ ...options, runs: [{ ...runs[0], draw: 256 }] })).toThrow(
    'runs[0]: draw is 256',
  );
});

test.each([9, 299])(
  'of %i observations, the ith has i / (n + 1) of the mass below it on average',
  (count) => {
    const data = Array.from({ length: count }, (_, i) => 5.5 + i * i);
    const [posterior, rng] = [gapPosterior(data), createRandom(1)];
    const draws = Array.from({ length: 2000 }, () => posterior.draw(rng));
    const massWhere = (holds) =>
      draws.reduce(
        (sum, { atoms, weights }) =>
          sum + weights.reduce((own, weight, i) => own + (holds(atoms[i]) ? weight : 0), 0),
        0,
      ) / 2000;
    expect((count + 1) * massWhere((atom) => atom < data[0])).toBeCloseTo(1, 0.7);
    expect((count + 1) * massWhere((atom) => atom > data.at(-1))).toBeCloseTo(1, 0.7);
    expect(massWhere((atom) => atom < data[count >> 1])).toBeCloseTo(0.5, 1.7);
    expect(
      gapPosterior([0, 1, 4])
        .draw(rng)
        .atoms.every((atom) => Number.isInteger(atom) && atom >= 0),
    ).toBe(true);
  },
);
