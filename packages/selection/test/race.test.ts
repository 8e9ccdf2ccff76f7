import { createRandom, Moments, studentQuantile } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { mixtureCritical } from '../src/bounds.js';
import { intervalOf } from '../src/evidence.js';
import {
  differenceOf,
  everyLook,
  levelOf,
  oneLook,
  Replications,
  race,
  runsToSettle,
  scaleOf,
} from '../src/internal.js';

const FREE = { min: -Infinity, max: Infinity, isFlag: false, jump: 1 };
const seeded = (values) => new Replications(values, { seeds: values.map((_, run) => run) });
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const usual = oneLook(0.025);

test("runs with no skew get Student's interval, and their differences the paired one or Welch's", () => {
  const [a, b] = [
    [-2, -1, 0, 1, 2],
    [-5, 1, -1, -3, 3],
  ];
  // t(0.975, 4) = 2.7764, and the variances are 2.5 and 10.
  expect(usual(levelOf(seeded(a), FREE))).toEqual(near([-1.9632, 1.9632]));
  const pairs = differenceOf(seeded(b.toSorted((x, y) => x - y)), seeded(a), FREE);
  expect(pairs).toMatchObject({ mean: -1, error: expect.closeTo(Math.sqrt(2.5 / 5), 9), degrees: 4 });
  const apart = differenceOf(new Replications(b), new Replications(a), FREE);
  expect(apart).toMatchObject({
    error: expect.closeTo(Math.sqrt(2.5), 9),
    degrees: expect.closeTo(100 / 17, 9),
  });
});

// Newcombe (1998), table I.
test.each([
  [81, 263, 0.2553, 0.3662],
  [15, 148, 0.0624, 0.1605],
  [0, 20, 0, 0.1611],
  [1, 29, 0.0061, 0.1718],
])("%i events in %i runs get Wilson's interval", (events, count, low, high) => {
  const runs = new Replications(Array.from({ length: count }, (_, run) => Number(run < events)));
  expect(intervalOf(levelOf(runs, scaleOf([runs])), 1.959964)).toEqual(near([low, high]));
});

test('the long end of a skewed interval is where the variance that would hold there just allows it', () => {
  const values = [-3, -3, -2.5, -2, -1, 0, 1.5, 10];
  const { mean, variance } = Moments.of(values);
  const third = (values.reduce((sum, value) => sum + (value - mean) ** 3, 0) * 8) / (7 * 6);
  const [low, high] = intervalOf(levelOf(new Replications(values), FREE), 2);
  expect((high - mean) ** 2).toBeCloseTo((4 * (variance + (third / variance) * (high - mean))) / 8, 9);
  expect(mean - low).toBeCloseTo(2 * Math.sqrt(variance / 8), 9);
});

test('a positive output leans at least as a gamma distribution does', () => {
  const runs = new Replications([1, 2, 3, 4, 5]);
  expect(levelOf(runs, scaleOf([runs])).leans).toEqual([
    expect.closeTo(0),
    expect.closeTo((2 * 2.5) / 3 / 5, 12),
  ]);
});

test('pairs that never differed leave room by the rule of three, and noise that cancels leaves none', () => {
  const flags = Array.from({ length: 1000 }, (_, run) => run % 2);
  const [, high] = usual(differenceOf(seeded(flags), seeded(flags), scaleOf([seeded(flags)])));
  expect(1000 * high).toBeCloseTo(1.962 ** 2 / Math.SQRT2, 2);
  const noise = Array.from({ length: 20 }, (_, run) => Math.sin(run));
  expect(usual(differenceOf(seeded(noise.map((value) => value + 3)), seeded(noise), FREE))).toEqual(
    near([3, 3], 10),
  );
});

test('the critical value is where the ratio of the mixture to the null reaches its bound', () => {
  for (const [count, risk] of [
    [10, 0.025],
    [40, 1e-4],
    [5000, 0.01],
  ]) {
    // With a N(0, 1) prior on the effect size, that is (n + 1)^(-1/2) [(1 + t²/ν) / (1 + t²/(ν (n + 1)))]^(n/2).
    const share = mixtureCritical(count, risk) ** 2 / (count - 1);
    const ratio = ((1 + share) / (1 + share / (count + 1))) ** (count / 2) / Math.sqrt(count + 1);
    expect(ratio * 2 * risk).toBeCloseTo(1, 8);
  }
});

test('bounds for every look hold along whole series, where those for one look do not', () => {
  const rng = createRandom(1);
  const missed = [everyLook(0.025), usual].map(() => 0);
  for (let series = 0; series < 300; series++) {
    const values = Array.from({ length: 300 }, () => rng.normal());
    const looks = [3, 5, 8, 12, 18, 27, 40, 60, 90, 135, 200, 300].map((count) =>
      levelOf(new Replications(values.slice(0, count)), FREE),
    );
    for (const [k, bounds] of [everyLook(0.025), usual].entries())
      missed[k] += looks.map(bounds).some(([low, high]) => low > 0 || high < 0);
  }
  expect(missed[0]).toBeLessThan(15);
  expect(missed[1]).toBeGreaterThan(45);
});

test('the runs that would settle something are those of the textbook', () => {
  const evidence = levelOf(new Replications([-2, -1, 0, 1, 2]), FREE);
  const needed = runsToSettle(evidence, usual, ([, high]) => high < 0.1);
  const exact = 2.5 * (studentQuantile(0.975, 770) / 0.1) ** 2;
  expect(needed / exact).toBeGreaterThan(1);
  expect(needed / exact).toBeLessThan(1.06);
});

const entrant = (mean, feasibility?) => ({
  runs: new Replications([], { summary: { count: 100, mean, variance: 50 } }),
  feasibility,
});
// The error of each difference is 1.
const RULE = { scale: FREE, sign: 1, delta: 1, bounds: (evidence) => intervalOf(evidence, 3) };

test('an alternative is out once it is worse, and close once the leader is within delta of it', () => {
  const found = race(
    [3.1, 0, 2.9, 1.9].map((mean) => entrant(mean)),
    RULE,
  );
  expect(found).toMatchObject({
    leader: 1,
    order: [1, 3, 2, 0],
    standings: ['out', 'leader', 'close', 'open'],
    certified: false,
  });
  expect(
    race(
      [3.1, 0, 2.1].map((mean) => entrant(-mean)),
      { ...RULE, sign: -1 },
    ).certified,
  ).toBe(true);
});

test('only an alternative that surely keeps the limits rules others out, or is certified', () => {
  const unsure = race(
    [entrant(-9, 'broken'), entrant(-5, 'unlikely'), entrant(0, 'likely'), entrant(9)],
    RULE,
  );
  expect(unsure).toMatchObject({ standings: ['out', 'open', 'leader', 'close'], certified: false });
  expect(race([entrant(0, 'likely'), entrant(9)], RULE).certified).toBe(false);
  expect(race([entrant(0, 'broken'), entrant(9, 'unlikely')], RULE).leader).toBeUndefined();
});
