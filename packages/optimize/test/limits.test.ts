// How sure an answer is of its limits, what those cost, and how a guarantee certifies them.
import { createRandom, normalCdf, normalQuantile } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { solveLocally } from '../dist/aims/under-limits/solve-locally.js';
import { createStudy, optimize } from '../dist/index.js';
import { contest } from '../dist/study/contest.js';
import { excessesOf, feasibilityCheck } from '../dist/study/feasibility-check.js';
import { studyAfter, valuesWith } from './helpers.js';

const unit = { min: 0, max: 1 };

/** Earlier runs at x = 0, 0.01, ..., whose load is 10 - 8x on average. So x must be 0.5 or more for a load of 6. */
function studyOfLoads(options, lastX = 1) {
  const xs = Array.from({ length: 51 }, (_, i) => i / 50).filter((x) => x <= lastX);
  const runs = xs.flatMap((x) =>
    valuesWith({ mean: 10 - 8 * x, sd: 2, runs: 6 }).map((load) => ({ point: { x }, value: { load } })),
  );
  const aims = { derived: { cost: '100 * x' }, objective: 'cost', constraints: { load: { max: 6 } } };
  return createStudy({ space: { x: unit }, budget: 0, runs, ...aims, ...options });
}

describe('confidence', () => {
  test.each([0.6, undefined, 0.999])('of %s gives the cheapest point that is so sure', (confidence) => {
    const study = studyOfLoads({ confidence });
    const { best, feasibility, warnings } = study.result();
    const model = study.model('load');
    const chanceAt = (x) => {
      const { low, high } = model.kriging.interval([model.encode({ x })]);
      return normalCdf(
        ((6 - model.predict([{ x }]).mean[0]) * 2 * normalQuantile(0.975)) / (high[0] - low[0]),
      );
    };
    expect(feasibility).toBeCloseTo(chanceAt(best.x), 2);
    expect([feasibility >= (confidence ?? 0.9), chanceAt(best.x - 0.02) < (confidence ?? 0.9)]).toEqual([
      true,
      true,
    ]);
    expect(warnings).toEqual([]);
  });

  test('a cheaper point that is less sure is the first runner-up', () => {
    const { mean, runnersUp } = studyOfLoads({ confidence: 0.999 }).result();
    expect(runnersUp[0].mean).toBeLessThan(mean);
    expect([runnersUp[0].feasibility >= 0.5, runnersUp[0].feasibility < 0.999]).toEqual([true, true]);
  });

  test.each([0, 1, '90%'])('of %s is refused', (confidence) => {
    expect(() => studyOfLoads({ confidence })).toThrow(
      `confidence is ${confidence}. Use a number between 0 and 1`,
    );
  });
});

test('the price of a limit is the slope of the optimum in it, and one that does not bind has none', () => {
  const derived = { cost: '100 * x', idle: '20 - load', size: 'x' };
  const priceOf = (constraints, more) => studyOfLoads({ derived, constraints, ...more }).result().constraints;
  const { load, size } = priceOf({ load: { max: 6 }, size: { max: 0.9 } });
  expect([load.binding, load.price / -12.5, size.binding]).toEqual([
    'max',
    expect.closeTo(1, 0.7),
    undefined,
  ]);
  const { idle } = priceOf(
    { idle: { min: 14 } },
    { derived: { ...derived, cost: '-100 * x' }, goal: 'maximize' },
  );
  expect([idle.binding, idle.price / -12.5]).toEqual(['min', expect.closeTo(1, 0.7)]);
});

test('the obstacle is named, and loosening it by so much removes it', () => {
  const options = (max) => ({
    space: { x: { min: 0, max: 0.4 } },
    derived: { cost: '100 * x', size: 'x' },
    constraints: { size: { max: 1 }, load: { max } },
  });
  const study = studyOfLoads(options(6), 0.4);
  const { best, obstacle, warnings } = study.result();
  expect(obstacle).toMatchObject({ constraint: 'load', limit: 'max' });
  const cause = `the max of 6 on load, which would have to be ${Number(obstacle.by.toPrecision(2))} higher`;
  expect(warnings[0]).toMatch(new RegExp(`^Nothing feasible.*${cause}`));
  // It is the answer that becomes just sure enough. A point that is better known may do so sooner.
  const { mean, variance } = study.model('load').predict([best]);
  expect(normalCdf((6 + obstacle.by - mean[0]) / Math.sqrt(variance[0]))).toBeCloseTo(0.9, 2);
  expect(studyOfLoads(options(6 + 1.1 * obstacle.by), 0.4).result().obstacle).toBeUndefined();
});

describe('a value on its limit meets it', () => {
  test.each([undefined, { staff: 'a + b' }])('with derived %o', async (derived) => {
    const whole = { min: 0, max: 10, type: 'integer' };
    const { best, feasibility } = await optimize({
      space: { a: whole, b: whole },
      simulate: ({ a, b }, { rng }) => ({
        profit: rng.normal(10 * (a ** 0.5 + b ** 0.5), 0.1),
        ...(!derived && { staff: a + b }),
      }),
      derived,
      objective: 'profit',
      goal: 'maximize',
      constraints: { staff: { max: 10 } },
      budget: 60,
    });
    expect([best, feasibility]).toEqual([{ a: 5, b: 5 }, expect.closeTo(1, 6)]);
  });

  test.each([1, 0.9, 0.1])(
    'as does an error that never comes, or a check that passed a min of %d',
    async (min) => {
      const { best, feasibility, warnings, constraints } = await optimize({
        space: { x: unit },
        simulate: ({ x }, { rng }) => ({ cost: rng.normal(x, 0.01), errors: 0, ok: x >= 0.4 }),
        objective: 'cost',
        constraints: { errors: { max: 0 }, ok: { min } },
        budget: 70,
      });
      expect([best.x >= 0.4, best.x < 0.42, feasibility, warnings]).toEqual([
        true,
        true,
        expect.closeTo(1, 6),
        [],
      ]);
      expect(constraints.ok.price).toBeUndefined();
    },
  );
});

test('a local model is solved to its optimum and its multipliers', () => {
  // Minimise 3s + 4t on the disc (s - 0.1)² + t² ≤ 0.04. That is at (0.1, 0) - 0.2 (0.6, 0.8), for a price of 12.5.
  const flat = { value: 0, slopes: [0, 0], bends: [0, 0] };
  const axis = (direction) => ({ direction, low: -1, high: 1, step: 0 });
  const model = {
    centre: { x: [0, -0.15] },
    axes: [axis([1, 0]), axis([0, 1])],
    objective: { ...flat, slopes: [3, 4] },
    ends: [
      { excess: { value: -0.0075, slopes: [-0.2, -0.3], bends: [2, 2] }, sd: flat },
      { excess: { ...flat, value: -1, slopes: [1, 0] }, sd: flat },
    ],
  };
  const { row, prices } = solveLocally(model, [0, 0], 0.05);
  expect([...row, prices[0] / 12.5, prices[1]]).toEqual(
    [-0.02, -0.16, 1, 0].map((value) => expect.closeTo(value, 2)),
  );
});

describe('the check of feasibility', () => {
  function passes(mean, rng) {
    const draw = () => rng.normal(mean, 1);
    const firstStage = Array.from({ length: 10 }, draw);
    const check = feasibilityCheck(firstStage, { spare: 0.5, error: 0.1, leastVariance: 0 });
    for (let runs = 10, sum = firstStage.reduce((a, b) => a + b); ; runs++, sum += draw()) {
      const verdict = check.verdict(sum / runs, runs);
      if (verdict !== undefined) return verdict;
    }
  }

  test.each([
    [0, true],
    [-0.5, false],
  ])('at an excess of %d says %s nearly as often as it may, and no more', (mean, wrong) => {
    const rng = createRandom(mean);
    const share =
      Array.from({ length: 4000 }, () => passes(mean, rng)).filter((verdict) => verdict === wrong).length /
      4000;
    expect([share > 0.04, share < 0.1]).toEqual([true, true]);
  });

  test.each([
    [{ max: 0, probability: 0.99 }, undefined],
    [{ max: 0.01 }, { name: 'flag', min: 0, max: 1, step: 1 }],
    [{ max: 0 }, { name: 'count', min: 0, step: 1 }],
  ])('does not pass %o on twenty runs without an event', (constraint, kind) => {
    const [{ excessOf, leastVariance }] = excessesOf(constraint, 0, kind);
    const check = feasibilityCheck(Array(20).fill(excessOf(0)), { spare: 0.005, error: 0.01, leastVariance });
    expect([check.verdict(excessOf(0), 20), check.verdict(excessOf(0), check.mostRuns)]).toEqual([
      undefined,
      true,
    ]);
  });

  test('lets only a feasible point put another out', () => {
    const entrant = (cost, load, sd) => ({
      objective: Array(10).fill(cost),
      constrained: [valuesWith({ mean: load, sd, runs: 10 })],
    });
    const rules = {
      delta: 0.1,
      confidence: 0.9,
      firstStage: 10,
      checks: [10],
      excesses: excessesOf({ max: 0 }, 0),
      spare: [1],
    };
    const [doubtful, broken, onLimit, dear] = [
      entrant(1, -0.5, 3),
      entrant(0, 2, 0.1),
      entrant(2, 0, 0),
      entrant(3, -2, 0.1),
    ];
    expect(contest([doubtful, broken, onLimit, dear], rules)).toMatchObject({
      alive: [0, 2],
      feasible: [2, 3],
    });
    expect(contest([doubtful, onLimit], { ...rules, delta: 1.1 }).alive).toEqual([1]);
  });
});

describe('a guarantee under limits', () => {
  const options = {
    space: { x: unit },
    simulate: ({ x }, { rng }) => ({ load: rng.normal(10 - 8 * x, 0.3) }),
    derived: { cost: '100 * x' },
    objective: 'cost',
  };

  test.each([
    [{ max: 6 }, 0.5],
    [{ max: 6, probability: 0.7 }, 0.5 + (0.3 * normalQuantile(0.7)) / 8],
  ])('certifies that %o holds', async (load, least) => {
    const { best, guarantee, stopped } = await optimize({
      ...options,
      constraints: { load },
      guarantee: { delta: 10 },
      budget: 1500,
    });
    expect(guarantee).toMatchObject({ certified: true, feasible: true, spare: { load: expect.any(Number) } });
    expect([best.x >= least, best.x < least + 0.11, guarantee.shortlist.length > 1, stopped]).toEqual([
      true,
      true,
      true,
      'early',
    ]);
  });

  test.each([
    [6, /not certified to meet the constraints/],
    [1, /^Nothing feasible/],
  ])('spends all runs and says so if it cannot, at a limit of %d', async (max, warning) => {
    const { guarantee, used, warnings } = await optimize({
      ...options,
      constraints: { load: { max } },
      guarantee: { delta: 0.01 },
      budget: 40,
    });
    expect([guarantee.certified, guarantee.feasible, used]).toEqual([false, false, 40]);
    expect(warnings).toContainEqual(expect.stringMatching(warning));
  });
});

test('a certified point is the answer, even where the search has moved away from it', () => {
  const sites = [0.1, 0.3, 0.45, 0.48, 0.49, 0.5, 0.51, 0.52, 0.55, 0.7, 0.95].map((x) => ({
    x,
    runs: 20,
    values: valuesWith({ mean: 10 - 8 * x, sd: 0.01, runs: 20 }).map((load) => ({ load })),
  }));
  const certification = {
    points: [{ x: 0.95 }, { x: 0.1 }],
    used: [0, 0],
    firstStage: 20,
    checks: [20],
    spare: [1],
  };
  const options = {
    derived: { cost: 'x' },
    objective: 'cost',
    constraints: { load: { max: 6 } },
    guarantee: { delta: 0.5 },
  };
  const { best, guarantee } = studyAfter(
    sites,
    { ...options, budget: 400 },
    { certification, focus: { low: [0.44], high: [0.56] } },
  ).result();
  expect([best, guarantee.certified, guarantee.feasible]).toEqual([{ x: 0.95 }, true, true]);
});

test.each([
  [{ fill: { min: 0.9 } }, 10 * Math.log(10)],
  [undefined, 1],
])('without noise, a known cost under %o is brought down to its least', async (constraints, least) => {
  const { best } = await optimize({
    space: { stock: { min: 1, max: 60 } },
    simulate: ({ stock }) => ({ fill: 1 - Math.exp(-stock / 10) }),
    derived: { cost: '3 * stock' },
    objective: 'cost',
    constraints,
    budget: 25,
  });
  expect([best.stock >= least, best.stock < least + 0.01]).toEqual([true, true]);
});
