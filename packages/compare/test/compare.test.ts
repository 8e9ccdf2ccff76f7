import { createRandom, Moments } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { compare, createComparison } from '../dist/index.js';
import { levelled } from '../dist/needs.js';

const PLANS = { today: { agents: 28 }, lean: { agents: 23 } };
const desk = ({ agents }, { rng, seed }) => ({
  wait: 100 - 3 * agents + 5 * rng.normal() + createRandom(seed, agents).normal(),
});
const waitsOf = (study, name) =>
  [...study.runs()].filter((run) => study.nameOf(run) === name).map(({ outputs }) => outputs.wait);
const list = (means) => Object.fromEntries(means.map((mean, i) => [`plan ${i}`, { i, mean }]));
const noisy = ({ i, mean }, { seed }) => createRandom(seed, i).normal(mean);

test('each figure is that of the runs, and a difference is paired by the seed', async () => {
  const { alternatives, study, used, baseline, stopped, warnings } = await compare({
    alternatives: PLANS,
    simulate: desk,
  });
  expect([used, baseline, stopped, warnings]).toEqual([60, 'today', 'done', []]);
  const [today, lean] = ['today', 'lean'].map((name) => waitsOf(study, name));
  const pairs = Moments.of(lean.map((value, run) => value - today[run]));
  const { mean, difference, spread } = alternatives.lean.outputs.wait;
  expect([mean, difference.mean]).toEqual([
    expect.closeTo(Moments.of(lean).mean, 9),
    expect.closeTo(pairs.mean, 9),
  ]);
  // t(0.975, 29) is 2.0452, and a skew only lengthens one end.
  expect(Math.min(...difference.interval.map((end) => Math.abs(end - pairs.mean)))).toBeCloseTo(
    2.0452 * pairs.standardError,
    4,
  );
  expect(difference.verdict).toBe('higher');
  expect(spread[2]).toBeCloseTo(Moments.of(lean.toSorted((a, b) => a - b).slice(14, 16)).mean, 9);
  expect(alternatives.today.outputs.wait.difference).toBeUndefined();
});

test('independent seeds are not shared', async () => {
  const { study } = await compare({ alternatives: PLANS, simulate: desk, seeds: 'independent' });
  expect(new Set([...study.runs()].map(({ seed }) => seed)).size).toBe(60);
});

test('alternatives may be rows, every point of a space, or one with no settings', async () => {
  const namesOf = async (options) =>
    Object.keys((await compare({ simulate: () => 2, replications: 2, ...options })).alternatives);
  expect(
    await namesOf({
      alternatives: [
        { name: 'a', x: [1, 2] },
        { name: 'b', x: [2, 1] },
      ],
    }),
  ).toEqual(['a', 'b']);
  const space = { s: { values: [1, 3] }, rule: { levels: ['x', 'y'] } };
  expect(await namesOf({ space, where: 's > 1 or rule == "x"' })).toEqual([
    's = 1, rule = x',
    's = 3, rule = x',
    's = 3, rule = y',
  ]);
  expect(await namesOf({ alternatives: { alone: {} } })).toEqual(['alone']);
  expect((await compare({ space, baseline: { s: 3, rule: 'y' }, simulate: () => 2 })).baseline).toBe(
    's = 3, rule = y',
  );
});

test('among many that do not differ, none is called clearly different', async () => {
  const { alternatives } = await compare({
    alternatives: list(new Array(200).fill(0)),
    simulate: noisy,
    seeds: 'independent',
  });
  const verdicts = Object.values(alternatives).flatMap(
    ({ outputs }) => outputs.value.difference?.verdict ?? [],
  );
  expect(verdicts.filter((verdict) => ['higher', 'lower'].includes(verdict)).length).toBeLessThan(2);
});

test('series and groups are kept, and a gap is left out with a warning', async () => {
  const { alternatives, warnings } = await compare({
    alternatives: PLANS,
    simulate: ({ agents }, { id }) => ({
      byHour: [2, agents, Number.NaN],
      wait: { urgent: id < 4 ? Number.NaN : 5 },
      note: 'text',
    }),
  });
  expect(alternatives.lean.series.byHour.map((step) => step.difference.mean)).toEqual([0, -5]);
  expect(Object.keys(alternatives.lean.outputs)).toEqual(['wait.urgent']);
  expect(warnings).toEqual([expect.stringContaining('"wait.urgent" has no value in some runs')]);
});

test('intervals keep to the range of a share, a count and a ratio', async () => {
  const { alternatives } = await compare({
    alternatives: { a: { p: 0.03 }, b: { p: 0 } },
    simulate: ({ p }, { rng }) => {
      const [demand, lost] = [rng.uniform(5, 15), rng.uniform() < 4 * p ? rng.uniform(0, 5) : 0];
      return { demand, served: demand - lost, lost, fine: lost === 0 };
    },
    derived: { fill: 'served / demand' },
  });
  for (const { outputs } of Object.values(alternatives)) {
    expect(outputs.lost.interval[0]).toBeGreaterThanOrEqual(0);
    expect(outputs.lost.interval[1]).toBeGreaterThan(0);
    for (const name of ['fine', 'fill']) expect(outputs[name].interval[1]).toBeLessThanOrEqual(1);
    for (const name of ['fine', 'fill']) expect(outputs[name].interval[0]).toBeLessThan(1);
  }
});

describe('a formula', () => {
  const run = (_, { replication, id }) => ({ a: [1, 3][(replication ?? id) % 2], b: [10, 2][id % 2] });
  const outputsOf = async (derived) =>
    await compare({ alternatives: { only: { x: 4 } }, simulate: run, derived, replications: 20 });

  test('is of the means, and exact if it is of settings alone', async () => {
    const { outputs } = (await outputsOf({ ratio: 'a / b', known: 'x > 3', own: ({ a }, { x }) => a * x }))
      .alternatives.only;
    expect([outputs.ratio.mean, outputs.own.mean]).toEqual([
      expect.closeTo(2 / 6, 12),
      expect.closeTo(8, 12),
    ]);
    expect(outputs.known.interval).toEqual([1, 1]);
  });

  test('that is flat at the means still allows for a bend nearby', async () => {
    const { over } = (await outputsOf({ over: 'max(0, a - 2.1)' })).alternatives.only.outputs;
    expect(over.mean).toBe(0);
    // The mean of a may be 2.48.
    expect(over.interval[1]).toBeGreaterThan(0.35);
  });

  test('that has no value, or may divide by 0, is warned of', async () => {
    const { warnings, alternatives } = await outputsOf({ none: 'log(a - 5)', wild: 'b / (a - 2.01)' });
    expect(alternatives.only.outputs.none).toBeUndefined();
    expect(warnings.join()).toMatch(/derived.none.*no finite number.*derived.wild.*may be 0/);
  });
});

test.each([
  ['normal', 0, (rng) => rng.normal()],
  ['skewed', 1, (rng) => Math.exp(rng.normal() - 0.5)],
  ['flag', 0.2, (rng) => rng.uniform() < 0.2],
])('%s runs that stop at a precision reach it, and still cover', async (name, truth, draw) => {
  const precision = name === 'flag' ? 0.1 : 0.4;
  let covered = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const result = await compare({
      alternatives: { only: {} },
      simulate: (_, { rng }) => draw(rng),
      precision,
      seed,
    });
    const {
      mean,
      interval: [low, high],
    } = result.alternatives.only.outputs.value;
    expect(Math.max(high - mean, mean - low)).toBeLessThanOrEqual(precision);
    covered += low <= truth && truth <= high;
  }
  expect(covered / 300).toBeGreaterThan(0.92);
});

test('a precision in percent takes about the runs that the textbook says', async () => {
  const result = await compare({
    alternatives: { only: {} },
    simulate: (_, { rng }) => ({ cost: rng.normal(50, 5) }),
    precision: { cost: '0.5%' },
  });
  expect(result.used / ((1.96 * 5) / 0.25) ** 2).toBeCloseTo(1, 0.4);
  expect(result.precise).toBe(true);
});

describe('the best', () => {
  test('is found in the hardest case, and those far behind get no further runs', async () => {
    let good = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const result = await compare({
        alternatives: list([0.51, 0.51, 0, 0.51, 9]),
        simulate: noisy,
        delta: 0.5,
        seed,
      });
      good += result.certified && result.best === 'plan 2';
      expect(result.alternatives['plan 4'].runs).toBe(10);
    }
    expect(good).toBeGreaterThanOrEqual(38);
  });

  test('keeps the limits, on means and on single runs', async () => {
    const simulate = (point, context) => ({ risk: noisy(point, context) });
    const options = {
      alternatives: list([3, 1.5, -0.5, -4]),
      simulate,
      derived: { gain: '-i' },
      objective: 'gain',
      goal: 'maximize',
      delta: 0.5,
    };
    expect(await compare({ ...options, constraints: { risk: { max: 1 } } })).toMatchObject({
      best: 'plan 2',
      certified: true,
      contenders: ['plan 2'],
    });
    expect((await compare({ ...options, constraints: { risk: { max: 0, probability: 0.9 } } })).best).toBe(
      'plan 3',
    );
    const none = await compare({ ...options, constraints: { risk: { max: -9 } } });
    expect([none.best, none.certified, none.warnings]).toEqual([
      undefined,
      false,
      [expect.stringContaining('No alternative keeps the limits')],
    ]);
  });

  test('is not certified when the budget ends first, and the result says what is left', async () => {
    const options = { alternatives: list([0, 0, 0, 9]), simulate: noisy, delta: 0.2 };
    const cut = await compare({ ...options, budget: 100 });
    expect(cut).toMatchObject({ certified: false, used: 100, stopped: 'budget' });
    expect(cut.contenders.toSorted()).toEqual(['plan 0', 'plan 1', 'plan 2']);
    expect(cut.warnings[0]).toContain(`About ${cut.moreRuns} more runs`);
    expect(Math.abs(Math.log(cut.moreRuns / (await compare(options)).used))).toBeLessThan(Math.log(8));
  });

  test('is sought among the others when one always fails', async () => {
    const simulate = (point, context) => (point.i === 0 ? Number.NaN : noisy(point, context));
    const { best, alternatives, warnings } = await compare({
      alternatives: list([-9, 0, 5]),
      simulate,
      delta: 1,
    });
    expect([best, alternatives['plan 0'].failed]).toEqual(['plan 1', 10]);
    expect(warnings.join()).toContain('Fewer than two runs succeeded for "plan 0"');
  });
});

test('an added alternative catches up on the same seeds, and the others make no run', async () => {
  const first = await compare({ alternatives: PLANS, simulate: desk });
  const all = { ...PLANS, rich: { agents: 30 } };
  const later = await compare({ alternatives: all, simulate: desk, runs: first.study.runs() });
  expect(later.used).toBe(30);
  expect(later.alternatives).toEqual((await compare({ alternatives: all, simulate: desk })).alternatives);
});

test('runs that do not fit go to those with the fewest', () => {
  expect(levelled([0, 4, 9, 2], [10, 10, 10, 3], 10)).toEqual([7, 2, 0, 1]);
  expect(levelled([0, 4], [1, 5], 99)).toEqual([1, 1]);
});

test('a time is spent evenly', async () => {
  const simulate = (point, context) =>
    new Promise((resolve) => setTimeout(() => resolve(desk(point, context)), 5));
  const { stopped, alternatives } = await compare({ alternatives: PLANS, simulate, time: 0.5 });
  expect(stopped).toBe('time');
  expect(Math.abs(alternatives.today.runs - alternatives.lean.runs)).toBeLessThanOrEqual(1);
});

test.each([
  [
    {
      alternatives: [
        { name: 'a', agents: 1 },
        { name: 'a', agents: 2 },
      ],
    },
    'Two alternatives are named "a"',
  ],
  [{ alternatives: { ...PLANS, odd: {} } }, '"odd" has no "agents", which "today" has'],
  [{ alternatives: { ...PLANS, odd: { agents: [1, 2] } } }, 'Make them the same length'],
  [{ alternatives: { ...PLANS, odd: { agents: Number.NaN } } }, 'Give a finite number'],
  [{ alternatives: {} }, 'Name at least one'],
  [{ alternatives: undefined, space: { agents: { min: 0, max: 1 } } }, 'Give each number a step'],
  [{ where: 'agents > 25' }, '"lean" breaks "agents > 25"'],
  [{ baseline: 'tody' }, 'Did you mean "today"?'],
  [{ replications: 1 }, 'at least 2'],
  [{ replications: 600_000 }, 'limit of 1000000 runs'],
  [{ budget: 3 }, 'Use at least 4'],
  [{ precision: { wait: 'two' } }, 'precision.wait is "two"'],
  [{ precision: { wiat: 1 } }, 'precision names "wiat", which is no output'],
  [{ constraints: { cost: { max: 1 } } }, 'constraints names "cost"'],
  [{ derived: { total: 'wait + cost' } }, 'derived.total names "cost"'],
  [{ objective: 'wait', delta: 0 }, 'delta is 0'],
])('%j is refused after one run at most', async (options, message) => {
  let runs = 0;
  const simulate = async (point, context) => ++runs && desk(point, context);
  await expect(compare({ alternatives: PLANS, simulate, concurrency: 8, ...options })).rejects.toThrow(
    message,
  );
  expect(runs).toBeLessThanOrEqual(1);
});

test('there is no result before a run', () => {
  expect(() => createComparison({ alternatives: PLANS }).result()).toThrow('No run has finished yet');
});
