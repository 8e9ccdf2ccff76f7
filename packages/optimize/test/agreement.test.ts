// In every kind of study the result, its models and those models after storage say the same.
import { metamodelFromJSON } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { createStudy } from '../dist/index.js';

const space = { rate: { min: 0.01, max: 1000, scale: 'log' }, staff: { min: 0, max: 500, type: 'integer' } };
const cost = ({ rate, staff }) => 5 + Math.log10(rate) ** 2 + ((staff - 20) / 8) ** 2;
const noisy = (point, rng) => ({
  cost: cost(point) + 0.3 * rng.normal(),
  service: -10 / (1 + point.staff) + 0.05 * rng.normal(),
  wait: rng.exponential(30 / (10 + point.staff)),
});

/** As a search leaves them: a few from all over, and more near the optimum. */
function runsOf(simulate, { repeats = 6, draws = false } = {}) {
  const rng = createRandom(1);
  const far = Array.from({ length: 8 }, () => ({
    rate: 10 ** rng.uniform(-2, 3),
    staff: 60 + rng.integer(440),
  }));
  const near = Array.from({ length: 16 }, (_, i) => ({ rate: 10 ** rng.uniform(-1, 1), staff: 6 + 2 * i }));
  return [START, ...far, ...near].flatMap((point, i) =>
    Array.from({ length: repeats }, (_, seed) => ({
      point,
      seed,
      value: simulate(point, rng, seed),
      ...(draws && { draw: i }),
    })),
  );
}

const START = { rate: 900, staff: 400 };
const one = { objective: 'cost', runs: runsOf(noisy) };
const two = { objectives: { cost: 'minimize', service: 'maximize' }, runs: one.runs };
const drawn = { inputData: { demand: [3, 5, 8] }, runs: runsOf(noisy, { draws: true }) };
const ofCost = (change) =>
  runsOf((point, rng, seed) => ({ cost: change(point, rng, seed) }), { repeats: 12 });
const STUDIES = {
  'one mean': one,
  'a maximum': { goal: 'maximize', runs: ofCost((point, rng) => -noisy(point, rng).cost) },
  constraints: { ...one, constraints: { service: { min: -0.45 }, cost: { max: 9 } } },
  'a limit on a maximum': { ...two, constraints: { service: { min: -0.45 } } },
  'a front': { ...two, start: START },
  'a front of tails': { ...two, risk: { quantile: 0.7 } },
  risk: { ...one, risk: { cvar: 0.7 } },
  'shared seeds': {
    seeds: 'shared',
    runs: ofCost((point, rng, seed) => cost(point) + Math.sin(seed) + 0.1 * rng.normal()),
  },
  'rare losses': { runs: ofCost((point, rng) => noisy(point, rng).cost + (rng.uniform() < 0.06 ? 500 : 0)) },
  'noise that follows the mean': {
    space: { ...space, staff: { min: 6, max: 36 } },
    runs: ofCost((point, rng) => cost(point) * rng.normal(1, 0.5)).slice(108),
  },
  'a huge penalty': { runs: ofCost((point, rng) => (point.staff < 12 ? 1e9 : noisy(point, rng).cost)) },
  'no noise': { runs: ofCost(cost) },
  'one value': { runs: ofCost(() => 4) },
  'a start in a dip': {
    start: START,
    runs: ofCost((point, rng) => (point === START ? rng.normal() : noisy(point, rng).cost)),
  },
  'uncertain inputs': { ...one, ...drawn },
  'a front under uncertain inputs': { ...two, ...drawn },
  'risk under uncertain inputs': { ...one, ...drawn, risk: { cvar: 0.7 } },
  'a published method': { ...one, method: 'sko', goal: 'maximize', model: { nu: 3 } },
  'a published method with risk': { ...one, method: 'ckg', risk: { cvar: 0.7 } },
  nbro: { ...one, ...drawn, method: 'nbro' },
  'a surface': { ...one, goal: 'predict' },
};

const studyOf = (options) => createStudy({ space, budget: 0, ...options });

/** Every estimate in a result, as [output, point, estimate]. */
function estimatesOf({ objective, best, runnersUp, front = [], objectives, constraints, ...first }) {
  return [
    [objective, best, first],
    ...runnersUp.map((each) => [objective, each.point, each]),
    ...Object.entries({ ...objectives, ...constraints }).map(([name, each]) => [name, best, each]),
    ...front.flatMap(({ point, objectives: own }) =>
      Object.entries(own).map(([name, each]) => [name, point, each]),
    ),
  ];
}

function saidBy(model, point) {
  const { low, high } = model.kriging.interval([model.encode(point)]);
  return [
    model.predict([point]).mean[0],
    model.kriging.predictMean([model.encode(point)])[0],
    low[0],
    high[0],
  ];
}

const near = (values) => values.map((value) => expect.closeTo(value, 7));

test.each(Object.keys(STUDIES))('with %s, the result is what its models say, stored or not', (kind) => {
  const study = studyOf(STUDIES[kind]);
  const estimates = estimatesOf(study.result());
  for (const name of new Set(estimates.map(([output]) => output))) {
    const model = study.model(name);
    const stored = metamodelFromJSON(JSON.parse(JSON.stringify(model)));
    for (const [, point, { mean, interval }] of estimates.filter(([output]) => output === name))
      for (const each of [model, stored])
        expect(saidBy(each, point)).toEqual(near([mean, mean, ...interval]));
    const elsewhere = [START, { rate: 0.3, staff: 21 }, { rate: 5, staff: 45 }].map((point) =>
      model.encode(point),
    );
    const [before, after] = [model, stored].map(({ kriging }) => [
      ...Object.values(kriging.predict(elsewhere)).flatMap((values) => [...values]),
      ...kriging.runQuantile(elsewhere, 0.9),
    ]);
    expect(after.map((value, i) => value / before[i] || 1)).toEqual(near(before.map(() => 1)));
    expect(before.every(Number.isFinite)).toBe(true);
  }
});

describe("a study's model", () => {
  const { kriging } = studyOf(one).model();
  const rows = [
    [0, 20],
    [0.1, 22],
    [5, 300],
  ];

  test("takes the user's units, has every run, and is finest around the answer", () => {
    const means = kriging.predictMean(rows);
    for (const [i, [logRate, staff]] of rows.entries())
      expect(means[i] / cost({ rate: Math.exp(logRate), staff })).toBeCloseTo(1, 0.7);
    expect(kriging.data.x).toContainEqual([Math.log(900), 400]);
    expect([kriging.data.x.length, kriging.leaveOneOut().mean.length]).toEqual([25, 25]);
    expect(kriging.focus[1][1]).toBeLessThan(200);
  });

  test('has its variances on the diagonal of its covariance, and they give the length of its intervals', () => {
    const { data } = kriging.covariance(rows);
    const { low, high } = kriging.interval(rows);
    kriging.predict(rows).variance.forEach((variance, i) => {
      expect(data[4 * i] / variance).toBeCloseTo(1, 5);
      expect((high[i] - low[i]) / Math.sqrt(variance)).toBeCloseTo(2 * 1.959964, 5);
    });
  });

  test('takes further runs', () => {
    const updated = kriging.update({ x: [rows[0]], mean: [5.3], variance: [0.09], n: [5000] });
    expect(updated.predictMean([rows[0]])[0]).toBeCloseTo(5.3, 1);
  });

  test('does not pass over a penalty inside its box', () => {
    const model = studyOf(STUDIES['a huge penalty']).model();
    const { point } = one.runs.find((run) => run.point.staff === 10);
    expect(model.predict([point]).mean[0]).toBeGreaterThan(1e6);
  });

  test('is of a chance itself, or of the quantile that the chance limits', () => {
    const chanceOn = (runs) =>
      studyOf({ objective: 'cost', constraints: { wait: { max: 2, probability: 0.7 } }, runs });
    const ofFlags = chanceOn(
      runsOf((point, rng) => ({ ...noisy(point, rng), wait: rng.uniform() < 0.2 ? 3 : 0 })),
    );
    const { best, constraints } = ofFlags.result();
    const { mean, interval } = constraints.wait;
    expect(saidBy(ofFlags.model('wait'), best)).toEqual(near([mean, mean, ...interval]));
    const ofWaits = chanceOn(runsOf(noisy, { repeats: 40 })).model('wait');
    expect(ofWaits.measure).toBe('0.7 quantile');
    expect(ofWaits.predict([{ rate: 1, staff: 20 }]).mean[0]).toBeCloseTo(-Math.log(0.3), 0.5);
  });

  test('is refused for a name that no run returned', () => {
    expect(() => studyOf(two).model('weight')).toThrow('Use one of: cost, service');
  });
});

describe.each(['a front', 'risk', 'uncertain inputs', 'a front under uncertain inputs'])('%s', (kind) => {
  const options = STUDIES[kind];
  // Both objectives are then best near 20 staff, and the cost explodes far above.
  const wall = ({ staff }) => Math.exp(staff / 25) - 1;
  const runs = options.runs.map(({ point, value, ...run }) => ({
    ...run,
    point,
    value: {
      cost: value.cost * (1 + 0.01 * wall(point)),
      service: value.service - ((point.staff - 26) / 8) ** 2,
    },
  }));

  test('has the box, the link and the gain on a start', () => {
    const study = studyOf({ ...options, runs, start: START });
    const { improvement } = study.result();
    const { kriging } = study.model();
    expect(kriging.focus[1][1]).toBeLessThan(300);
    expect(kriging.toJSON().wide.link.width).toBeGreaterThan(0);
    expect(improvement.mean / (cost(START) * (1 + 0.01 * wall(START)))).toBeCloseTo(1, 2);
  });

  test('warns of a bound that holds it back, and not of one that does not', () => {
    const warningsWith = (min) =>
      studyOf({
        ...options,
        runs: boundRuns(min),
        space: { staff: { min, max: 60 } },
        start: undefined,
      }).result().warnings;
    function boundRuns(min) {
      const rng = createRandom(2);
      return Array.from({ length: 160 }, (_, i) => {
        const staff = min + ((i % 20) * (60 - min)) / 19;
        const value = {
          cost: rng.normal(((staff - 20) / 8) ** 2, 0.1),
          service: rng.normal(-(((staff - 26) / 8) ** 2), 0.1),
        };
        return { point: { staff }, value, ...(options.inputData && { draw: i % 20 }) };
      });
    }
    expect(warningsWith(35)).toEqual([expect.stringContaining('staff at its min of 35')]);
    expect(warningsWith(0)).toEqual([]);
  });
});

test('a limit on a maximised objective cuts the front on its own side', () => {
  const runs = Array.from({ length: 22 }, (_, id) => {
    const x = (id % 11) / 10;
    return { id, point: { x }, value: { cost: x, service: Math.sqrt(x) } };
  });
  const { front } = createStudy({
    space: { x: { min: 0, max: 1 } },
    objectives: { cost: 'minimize', service: 'maximize' },
    constraints: { service: { min: 0.8 } },
    budget: 0,
    runs,
  }).result();
  expect(front.map(({ point }) => point.x)).toEqual([0.7, 0.8, 0.9, 1]);
});
