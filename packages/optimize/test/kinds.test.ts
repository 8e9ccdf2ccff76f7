// Counts, flags, failures and earlier runs. The benchmark `kinds` measures how often the intervals cover.
import { metamodelFromJSON } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { Space } from '../../study/dist/space/space.js';
import { createStudy, optimize } from '../dist/index.js';
import { avoidFailures } from '../dist/posteriors/failures.js';

const unit = { min: 0, max: 1 };
const [line, square] = [{ x: unit }, { x: unit, y: unit }];
const bowl = ({ x, y = 0.7 }) => 10 * ((x - 0.3) ** 2 + (y - 0.7) ** 2);
/** A finished study of runs at evenly spaced points. `run` gets the point's and the run's numbers. */
function studyOf(points, runsEach, run, more) {
  const runs = Array.from({ length: points * runsEach }, (_, id) => {
    const x = (id % points) / (points - 1);
    return { id, point: { x }, ...run(x, Math.floor(id / points), id) };
  });
  return createStudy({ space: line, budget: 0, runs, ...more });
}

describe('a search on events', () => {
  const wins = (x, run) => ({ value: Number(run < 6 - 12 * Math.abs(x - 0.5)) });

  test('takes runs that all won for a high chance, and no certainty', () => {
    const study = studyOf(11, 6, wins, { goal: 'maximize' });
    const { best, mean, interval, kinds } = study.result();
    expect([best.x, kinds.value.name]).toEqual([0.5, 'flag']);
    expect([interval[0] < 0.75, mean < 0.97, interval[1] <= 1]).toEqual([true, true, true]);
    const stored = metamodelFromJSON(JSON.parse(JSON.stringify(study.model())));
    const { low, high } = stored.kriging.interval([stored.encode(best)]);
    expect([low[0], stored.predict([best]).mean[0], high[0]]).toEqual(
      [interval[0], mean, interval[1]].map((own) => expect.closeTo(own, 9)),
    );
  });

  test('is the same whether wins are maximised or losses minimised', () => {
    const won = studyOf(11, 6, wins, { goal: 'maximize' }).result();
    const lost = studyOf(11, 6, (x, run) => ({ value: 1 - wins(x, run).value })).result();
    expect([1 - lost.mean, 1 - lost.interval[1]]).toEqual(
      [won.mean, won.interval[0]].map((own) => expect.closeTo(own, 1)),
    );
  });

  test('does not take a few counts of 0 for a mean of 0', () => {
    const counts = [2, 1, 0, 1, 0, 0, 0, 1, 0, 1, 3, 0, 2, 5, 1, 4, 2, 7, 3, 6];
    const { mean, interval } = studyOf(20, 1, (_, __, id) => ({ value: counts[id] })).result();
    expect([interval[0] >= 0, mean > 0.2, interval[1] > 0.6]).toEqual([true, true, true]);
  });

  test('does not take the luckiest of rounded values for the mean', async () => {
    const simulate = (point, { rng }) => Math.round(80 - 3 * bowl(point) + 1.5 * rng.normal());
    const { best, interval } = await optimize({ space: square, simulate, goal: 'maximize', budget: 40 });
    expect(interval[0]).toBeLessThan(80 - 3 * bowl(best));
    expect(interval[1] - interval[0]).toBeGreaterThan(0.8);
  });

  test('does not take a flag for exact because the objective is', () => {
    const served = (x) => ({ value: { cost: x, served: Number(x > 0.25) } });
    const options = { objective: 'cost', constraints: { served: { min: 0.9 } } };
    expect(studyOf(8, 2, served, options).result().feasibility).toBeLessThan(0.999);
    expect(studyOf(8, 6, served, options).result()).toMatchObject({ best: { x: 2 / 7 }, feasibility: 1 });
  });

  test('meets a limit of no events where they are rare', () => {
    const run = (x, number) => ({
      value: { cost: x + 0.01 * Math.sin(number), errors: Number(number < 20 - 50 * x) },
    });
    const { best, feasibility } = studyOf(11, 40, run, {
      objective: 'cost',
      constraints: { errors: { max: 0 } },
    }).result();
    expect([best.x >= 0.4 && best.x <= 0.7, feasibility > 0.9]).toEqual([true, true]);
  });

  const flag = ({ x }, { rng }) => Number(rng.uniform() < 0.05 + 0.15 * bowl({ x }));
  test.each([
    ['the goal predict', { simulate: flag, goal: 'predict' }],
    ['shared seeds and a start', { simulate: flag, seeds: 'shared', start: { x: 0.9 }, budget: 150 }],
    [
      'uncertain inputs',
      {
        simulate: ({ x }, { inputs }) => Number(Math.abs(inputs.at.sample() - x) > 0.15),
        inputData: { at: [0.1, 0.2, 0.3, 0.35, 0.5] },
        budget: 40,
      },
    ],
    [
      'several objectives',
      {
        simulate: (point, context) => ({ value: flag(point, context), far: -point.x }),
        objectives: { value: 'minimize', far: 'minimize' },
      },
    ],
  ])('combines with %s', async (_, more) => {
    const { mean, interval, kinds, study } = await optimize({ space: line, budget: 60, ...more });
    expect([kinds.value.name, study.model().kriging.hyperparameters.kind.name]).toEqual(['flag', 'flag']);
    expect([interval[0] >= 0, interval[0] < mean, mean < interval[1], interval[1] <= 1]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });
});

test('a kind can be told, and one that a run breaks or that names no output is warned of', () => {
  const resultWith = (kinds) =>
    studyOf(8, 3, (x, run) => ({ value: Math.round(5 + 3 * bowl({ x })) + run }), { kinds }).result();
  expect(resultWith({ value: 'real' }).kinds).toEqual({ value: { name: 'real' } });
  expect(resultWith({ value: 'flag' })).toMatchObject({
    kinds: { value: { name: 'count' } },
    warnings: [expect.stringContaining('kinds.value was not used')],
  });
  expect(resultWith({ valu: 'count' }).warnings).toEqual([expect.stringContaining('kinds names "valu"')]);
  expect(() => resultWith({ value: 'whole' })).toThrow('kinds.value is "whole"');
});

describe('failures', () => {
  const space = new Space(line);
  const places = Array.from({ length: 21 }, (_, i) => ({ point: { x: i / 20 }, x: [i / 20] }));
  const keptOf = (failuresAt, runs) => {
    const sites = places.map((place, i) => ({
      ...place,
      failures: failuresAt(i),
      count: runs - failuresAt(i),
    }));
    return avoidFailures(sites, space)(places).map(({ x }) => x[0]);
  };

  test.each([1, 2, 3, 4, 5])('that strike anywhere alike lose no region: seed %i', (seed) => {
    const rng = createRandom(seed);
    const failures = places.map(() => [0, 1, 2].filter(() => rng.uniform() < 0.25).length);
    expect(keptOf((i) => failures[i], 3)).toHaveLength(21);
  });

  test('keep the search from where a third of the runs fail, and from a border only beyond it', () => {
    const kept = keptOf((i) => (i > 14 ? 3 : 0), 9);
    expect([kept[0], kept.at(-1) >= 0.5, kept.at(-1) <= 0.7]).toEqual([0, true, true]);
    expect(keptOf((i) => (i > 14 ? 2 : 0), 2).at(-1)).toBe(0.7);
  });

  test('do not make the survivors the answer, and have a model of their own', () => {
    const run = (x, number, id) => {
      if (x < 0.75) return { value: bowl({ x }) + 0.1 * Math.sin(id) };
      return number % 3 === 0 ? { error: 'timed out' } : { value: -2 + Math.sin(id) };
    };
    const study = studyOf(21, 9, run);
    expect(study.result()).toMatchObject({ best: { x: 0.3 }, warnings: [] });
    const chances = study.model('failed').predict([{ x: 0.3 }, { x: 0.9 }]).mean;
    expect([chances[0] < 0.02, Math.abs(chances[1] - 1 / 3) < 0.1]).toEqual([true, true]);
  });

  test("give the answer's own share, and a warning that its figures are of the survivors", () => {
    const run = (x, number, id) =>
      number === 0 ? { error: 'lost' } : { value: bowl({ x }) + 0.1 * Math.sin(id) };
    expect(studyOf(11, 4, run).result()).toMatchObject({
      best: { x: 0.3 },
      failureShare: 0.25,
      warnings: [expect.stringMatching(/1 of 4 runs failed\. .*survived/)],
    });
  });

  test('that spare the answer by chance are counted where they struck', () => {
    const run = (x, number, id) =>
      number === 0 && x !== 0.3 ? { error: 'lost' } : { value: bowl({ x }) + 0.1 * Math.sin(id) };
    expect(studyOf(11, 4, run).result()).toMatchObject({
      best: { x: 0.3 },
      warnings: [expect.stringContaining('0 of 4 runs failed, but 10 of 44 did')],
    });
  });
});

describe('earlier runs', () => {
  const rng = createRandom(2);
  const tableIn = (width, count) =>
    Array.from({ length: count }, () => {
      const point = { x: width * rng.uniform(), y: width * rng.uniform() };
      return { point, value: bowl(point) + rng.normal() };
    });
  const designAfter = (runs, budget = 100) => {
    const study = createStudy({ space: square, budget, runs });
    study.ask();
    return study.rounds[0].memory.opened ? [] : study.rounds[0].requests;
  };

  test('replace the design only where they cover the space', () => {
    expect(designAfter(tableIn(1, 150))).toEqual([]);
    const left = designAfter(tableIn(0.15, 30));
    expect(left.length).toBeGreaterThan(15);
    expect(left.filter(({ point }) => Math.max(point.x, point.y) < 0.15)).toEqual([]);
  });

  test('in a table that was pasted twice count once, with a warning', () => {
    const table = tableIn(1, 25);
    const [once, twice] = [table, [...table, ...table]].map((runs) =>
      createStudy({ space: square, budget: 0, runs }).result(),
    );
    expect({ ...twice, warnings: [] }).toEqual({ ...once, warnings: [] });
    expect(twice.warnings).toContainEqual(expect.stringContaining('25 of the earlier runs are exact copies'));
  });

  test('that agree on different seeds, or are counts, are no copies', () => {
    const table = tableIn(1, 25);
    const seeded = [1, 2].flatMap((seed) => table.map((run) => ({ ...run, seed })));
    const counts = [...table, ...table].map(({ point, value }) => ({ point, value: Math.round(value) }));
    for (const runs of [seeded, counts])
      expect(createStudy({ space: square, budget: 0, runs }).result().runsAtBest).toBe(2);
  });

  test('that lack one output tell about the others', () => {
    const options = { objective: 'cost', constraints: { load: { max: 0.9 } } };
    const study = studyOf(
      21,
      1,
      (x, _, id) => ({
        value: id % 2 ? { load: x } : { cost: bowl({ x }), ...(id % 4 === 0 && { load: x }) },
      }),
      options,
    );
    expect(['cost', 'load'].map((name) => study.model(name).kriging.data.x.length)).toEqual([11, 16]);
    expect(study.result().best.x).toBe(0.3);
    expect(() => studyOf(5, 1, () => ({ value: { price: 1 } }), options)).toThrow(
      'runs[0]: It has no "cost"',
    );
  });

  test('of which none has the constrained output leave the design whole', async () => {
    const { best, constraints } = await optimize({
      space: square,
      simulate: (point, { rng: own }) => ({ cost: bowl(point) + own.normal(), load: point.x }),
      objective: 'cost',
      constraints: { load: { max: 0.8 } },
      runs: tableIn(1, 30).map(({ point, value }) => ({ point, value: { cost: value } })),
      budget: 30,
    });
    expect(constraints.load.mean).toBeCloseTo(best.x, 1);
  });

  test('can be what a study gave, failures included', async () => {
    const simulate = (point, { rng: own }) => (point.x > 0.8 ? Number.NaN : bowl(point) + own.normal());
    const first = await optimize({ space: line, simulate, budget: 40 });
    const again = createStudy({ space: line, budget: 0, runs: first.study.runs() }).result();
    expect([again.points, first.failed > 0]).toEqual([first.points, true]);
  });
});
