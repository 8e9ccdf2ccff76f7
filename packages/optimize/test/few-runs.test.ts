import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { conjugateDirections } from '../dist/aims/best-point/directions.js';
import { createStudy, optimize } from '../dist/index.js';
import { repeatJumps } from '../dist/search/jumps.js';
import { bowl, outcomesOf, space, truth } from './helpers.js';

/** The requests of each round up to the first that a model chose. */
function opening(options, run) {
  const study = createStudy(options);
  while (!study.rounds.at(-1)?.leader) study.tell(outcomesOf(study.ask(), run));
  return { rounds: study.rounds.slice(0, -1).map(({ requests }) => requests), runs: [...study.runs()] };
}

describe('the design of a small budget', () => {
  test('is five single runs, the middle first, and then one repeat of the best', () => {
    const { rounds, runs } = opening({ space, budget: 30 });
    const [best] = runs.slice(0, 5).sort((a, b) => a.outputs.value - b.outputs.value);
    expect(rounds[0].map(({ count }) => count)).toEqual([1, 1, 1, 1, 1]);
    expect(rounds[0][0].point).toEqual({ a: 0.5, b: 5 });
    expect(rounds.slice(1)).toEqual([[{ point: best.point, count: 1 }]]);
  });

  test('repeats the second best too if the first repeat agrees, and no more', () => {
    const { rounds } = opening({ space, budget: 30 }, truth);
    const byValue = rounds[0].toSorted((a, b) => truth(a.point) - truth(b.point));
    expect(rounds.slice(1)).toEqual([[byValue[0]], [byValue[1]]]);
  });

  test('has two more points than variables, and every level', () => {
    const many = { x: { min: -1, max: 1, size: 12 } };
    expect(createStudy({ space: many, budget: 40 }).ask()).toHaveLength(14);
    const levels = [...'abcdefg'];
    for (const seed of [1, 2, 3, 4, 5]) {
      const asked = createStudy({ space: { ...space, kind: { levels } }, budget: 30, seed }).ask();
      expect(asked.map(({ point }) => point.kind).sort()).toEqual(levels);
    }
  });

  test.each([{ risk: { cvar: 0.8 } }, { budget: 300 }])('is repeated with %j', (options) => {
    const { rounds } = opening({ space, budget: 30, ...options });
    const runsAt = (place) =>
      rounds
        .flat()
        .filter(({ point }) => point.a === place.a)
        .reduce((sum, { count }) => sum + count, 0);
    expect(Math.min(...rounds[0].map(({ point }) => runsAt(point)))).toBeGreaterThan(1);
  });

  test('leaves the middle out where a rule forbids it', () => {
    const where = ({ a }) => Math.abs(a - 0.5) > 0.3;
    const asked = createStudy({ space, where, budget: 30 }).ask();
    expect(asked.map(({ point }) => where(point))).toEqual([true, true, true, true, true]);
  });
});

test('a study of 30 runs spends at most a fifth of them on repeats', async () => {
  // Single studies have 19 to 29 points, so it takes many to show the average.
  const studies = await Promise.all(
    Array.from({ length: 40 }, (_, i) => optimize({ ...bowl, budget: 30, seed: i + 1 })),
  );
  expect(studies.reduce((sum, { points }) => sum + points, 0)).toBeGreaterThanOrEqual(40 * 24);
});

test('a few more runs than a quadratic has coefficients find the floor of a tilted bowl', async () => {
  const floor = [0.3, -0.4, 0.1, 0.5];
  const tilted = ({ x }) => {
    const [a, b, c, d] = x.map((value, j) => value - floor[j]);
    return 5 * (a + b) ** 2 + 4 * (b - c) ** 2 + 3 * (c + d) ** 2 + a * a;
  };
  // One study in fifteen ends above 0.01, so chance fails three of five about once in 400 times.
  let found = 0;
  for (let seed = 1; seed <= 5 && found < 3; seed++) {
    const space = { x: { min: -1, max: 1, size: 4 } };
    const { best } = await optimize({ space, simulate: tilted, budget: 36, seed });
    if (tilted(best) < 0.01) found++;
  }
  expect(found).toBe(3);
});

describe('a narrow valley across the axes', () => {
  const floor = [0.3, -0.4, 0.1, 0.5, -0.2, 0.25];
  const valley = ({ x }) => {
    const offsets = x.map((value, j) => value - floor[j]);
    return offsets.reduce((sum, own, j) => sum + 20 * (own - (offsets[j + 1] ?? 0)) ** 2, 0);
  };
  const unit = { low: floor.map(() => 0), high: floor.map((_, j) => 1 / (j + 1)) };
  const valuesAt = (rows) => rows.map((x) => valley({ x }));
  const at = (...moves) =>
    valley({ x: floor.map((value, j) => moves.reduce((sum, move) => sum + move[j], value)) });

  test('has directions along which the rises simply add up', () => {
    const directions = conjugateDirections(unit.low, [...floor.keys()], unit, valuesAt);
    for (const [j, first] of directions.entries()) {
      expect(first[j]).toBe(1);
      for (const second of directions.slice(0, j))
        expect(at(first, second)).toBeCloseTo(at(first) + at(second), 7);
    }
  });

  test('leaves a variable that is not free on its axis, and all of them on a flat surface', () => {
    const axes = floor.map((_, j) => floor.map((_, k) => Number(j === k)));
    const directions = conjugateDirections(unit.low, [0, 1, 3], unit, valuesAt);
    expect([directions[2], directions.map((own) => own[2])]).toEqual([axes[2], axes[2]]);
    expect(directions[0][1]).toBeGreaterThan(0);
    expect(conjugateDirections(unit.low, [0, 1, 3], unit, (rows) => rows.map(() => 7))).toEqual(axes);
  });

  test('is followed to its floor with twice the runs that its quadratic has coefficients', async () => {
    const options = { space: { x: { min: -1, max: 1, size: 6 } }, simulate: valley, budget: 56 };
    const results = await Promise.all([1, 2, 3].map((seed) => optimize({ ...options, seed })));
    const geometricMean = Math.cbrt(results.reduce((product, { best }) => product * valley(best), 1));
    // The middle of the space is 33 above the floor, and moves along the axes alone stall at about 0.2.
    expect(geometricMean).toBeLessThan(0.01);
  });
});

test('the box that is modelled reaches past every pick, so that no run is lost to a rounding', async () => {
  const unit = { a: { min: -1, max: 0 }, b: { min: -1, max: 0 } };
  const simulate = ({ a, b }, { rng }) => (a + 0.3) ** 2 + (b + 0.6) ** 2 + 0.0002 * rng.normal();
  const { study } = await optimize({ space: unit, simulate, budget: 60 });
  const rooms = study.rounds.flatMap(({ memory: { focus }, requests }) => {
    if (!focus || focus.low[0] === 0 || focus.high[0] === 1) return [];
    return requests.map(
      ({ point }) =>
        Math.min(point.a + 1 - focus.low[0], focus.high[0] - point.a - 1) / (focus.high[0] - focus.low[0]),
    );
  });
  expect(rooms.length).toBeGreaterThan(10);
  expect(rooms.filter((room) => Math.abs(room) < 1e-3)).toEqual([]);
});

describe('an answer on a bound', () => {
  function warningsWithFloorAt(floor) {
    const rng = createRandom('bound');
    const runs = Array.from({ length: 11 * 80 }, (_, i) => {
      const x = (i % 11) / 10;
      return { point: { x }, value: (x - floor) ** 2 + 0.01 * rng.normal() };
    });
    const { best, warnings } = createStudy({ space: { x: { min: 0, max: 1 } }, runs, budget: 10 }).result();
    expect(best.x).toBe(1);
    return warnings.filter((warning) => warning.includes('bound'));
  }

  test('is warned of where the surface slopes there', () => {
    expect(warningsWithFloorAt(1.1)).toHaveLength(1);
  });

  test('is not where the floor is flat, though the surface rises further in', () => {
    expect(warningsWithFloorAt(1)).toEqual([]);
  });
});

test.each([
  ['max', 3, 7],
  ['min', 0, -4],
])(
  'a slope so steep that the search crowds at its %s ends there, with a warning',
  async (end, bound, floor) => {
    const steep = { space: { x: { min: 0, max: 3 } }, budget: 30 };
    const simulate = ({ x }, { rng }) => (x - floor) ** 2 + 0.1 * rng.normal();
    const seeds = Array.from({ length: 20 }, (_, k) => k + 1);
    const results = await Promise.all(seeds.map((seed) => optimize({ ...steep, simulate, seed })));
    const told = results.filter(
      ({ best, warnings }) => best.x === bound && warnings.join().includes(`x at its ${end}`),
    );
    expect(told.length).toBeGreaterThanOrEqual(18);
  },
);

test('single runs that crowd at a bound are taken for noisy, so the luckiest does not set the interval', async () => {
  const crowded = { space: { x: { min: 0, max: 5 } }, budget: 20 };
  const cost = ({ x }) => (x - 7) ** 2;
  const simulate = (point, { rng }) => cost(point) + 0.1 * rng.normal();
  for (let seed = 1; seed <= 40; seed++) {
    const { best, mean, interval } = await optimize({ ...crowded, simulate, seed });
    expect(Math.abs(mean - cost(best))).toBeLessThan(interval[1] - interval[0]);
  }
});

test('beside a crowded floor, a spike is repeated and a smooth flank is not', () => {
  const line = { dimension: 1, squaredDistance: ([a], [b]) => (a - b) ** 2 };
  const singleRun = { count: 1, pending: 0, failures: 0, eligible: true };
  const siteAt = (x, spike = 0) => ({ ...singleRun, point: { x }, x: [x], mean: (x - 0.4) ** 2 + spike });
  const smooth = [0.5, 0.1, 0.3, 0.7, 0.9, 0.41, 0.405, 0.395, 0.398, 0.402, 0.39, 0.4, 0.408].map((x) =>
    siteAt(x),
  );
  const repeated = (sites) => repeatJumps({ space: line, sites }, true).map(({ point }) => point.x);
  expect(repeated(smooth)).toEqual([]);
  expect(repeated([...smooth, siteAt(0.401, 0.1)])).toEqual([0.401, 0.4]);
});
