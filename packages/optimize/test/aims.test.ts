// The scoring of each aim on a fake posterior, against values that are known exactly.
import { createRandom, Moments, normalCdf, normalPdf } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { bestPoint } from '../dist/aims/best-point/aim.js';
import { front } from '../dist/aims/front.js';
import { underLimits } from '../dist/aims/under-limits/aim.js';
import { marginFor } from '../dist/aims/under-limits/gains.js';
import { Lookahead } from '../dist/search/lookahead.js';
import { worthOf } from '../dist/search/worth.js';

const PLAIN = { scale: 1, fromLinked: (value) => value, sharesNoise: false };

/** Each point is a list of [mean, sd], one for each output. Points are independent, and a limited output is at most 0. */
function fake(points, { objectives = 1, runVariance = 4 } = {}) {
  const size = points.length;
  const outputs = points[0].map((_, k) => {
    const variance = Float64Array.from(points, (point) => point[k][1] ** 2);
    const data = Float64Array.from({ length: size * size }, (__, at) =>
      at % (size + 1) ? 0 : variance[at % size],
    );
    const mean = Float64Array.from(points, (point) => point[k][0]);
    return {
      mean,
      variance,
      covariance: { rows: size, columns: size, data },
      runVariance: mean.map(() => runVariance),
    };
  });
  const limits = outputs
    .slice(objectives)
    .map((_, c) => ({ output: objectives + c, min: -Infinity, max: 0 }));
  return { outputs, objectives: Array(objectives).fill(PLAIN), limits };
}

const lookaheadAt = (outlook, known = [], more = {}) =>
  new Lookahead(outlook, { known: new Set(known), ...more });
const gainsOf = (aim, lookahead, runs, seed = 1) =>
  [...aim.gains(lookahead, runs, createRandom(seed))].map(Math.exp);
/** E[(sd Z - gap)⁺]. */
const excess = (gap, sd) => sd * normalPdf(gap / sd) - gap * normalCdf(-gap / sd);
const exact = (...means) => means.map((mean) => [mean, 0]);

describe('one objective', () => {
  const pair = () => fake([exact(0), [[0.5, 1]]]);

  test.each([1, 4, 100])('%i runs are worth the closed form of the knowledge gradient', (runs) => {
    const [atKnown, atDoubtful] = gainsOf(bestPoint(), lookaheadAt(pair()), runs);
    expect(atKnown).toBe(0);
    expect(atDoubtful).toBeCloseTo(excess(0.5, 1 / Math.sqrt(1 + 4 / runs)), 12);
  });

  test('a planned batch lowers the variance by the rule for normal means, and so the next gain', () => {
    const lookahead = lookaheadAt(pair());
    lookahead.expect(1, 12);
    expect(lookahead.outlook.outputs[0].variance[1]).toBeCloseTo(1 / (1 + 12 / 4), 12);
    expect(gainsOf(bestPoint(), lookahead, 4)[1]).toBeCloseTo(excess(0.5, 0.25 / Math.sqrt(1.25)), 12);
  });

  test('without noise a run is worth its expected improvement', () => {
    const lookahead = lookaheadAt(pair(), [0], { isNoiseless: true });
    expect(gainsOf(bestPoint(), lookahead, 1)[1]).toBeCloseTo(excess(0.5, 1), 12);
  });

  const cheapWithLoad = (mean, sd = 1) => [
    [0, 0],
    [mean, sd],
  ];

  test('a point ranks by its mean once it is as sure as is asked, and behind all those by its chance', () => {
    const outlook = fake([
      exact(1, -1),
      cheapWithLoad(-1.27),
      cheapWithLoad(0),
      [
        [0.5, 0],
        [-1.29, 1],
      ],
    ]);
    const orderAt = (confidence) => underLimits().choose({ ...outlook, confidence }, () => true);
    expect([undefined, 0.8, 0.95].map(orderAt)).toEqual([
      [3, 0, 1, 2],
      [1, 3, 0, 2],
      [0, 3, 1, 2],
    ]);
    expect(Math.exp(worthOf(outlook).logFeasible[1])).toBeCloseTo(normalCdf(1.27), 12);
  });

  test('runs are worth the chance that they make a cheaper point sure', () => {
    // Four batches of one run halve the variance. The point, which saves 1, is then sure with this chance.
    const chance = normalCdf((1.15 - 1.2816 * Math.SQRT1_2) / Math.SQRT1_2);
    const lookahead = lookaheadAt(fake([exact(1, -1), cheapWithLoad(-1.15)]));
    const [atSafe, atCheap] = gainsOf(underLimits(), lookahead, 1);
    // Eight strata stand for the integral.
    expect([atSafe, Math.abs(4 * atCheap - chance) < 1 / 16]).toEqual([0, true]);
  });

  test('at a limit that binds, runs are worth the price of the margin that they save', () => {
    const prices = [{ output: 1, end: 0, side: 1, price: 3 }];
    const [gain] = gainsOf(underLimits(), lookaheadAt(fake([cheapWithLoad(-1.5)]), [0], { prices }), 4);
    expect(gain).toBeCloseTo(3 * 1.28155 * (1 - Math.SQRT1_2), 4);
  });

  test.each([1, 2, 3, 10])(
    '%i limits that are each cleared by the margin all hold as surely as is asked',
    (limits) => {
      for (const confidence of [0.6, 0.9, 0.99])
        expect(normalCdf(marginFor(confidence, limits)) ** limits).toBeCloseTo(confidence, 12);
      expect(marginFor(0.9, 0)).toBe(marginFor(0.9, 1));
    },
  );

  test('at two limits that bind, the margin that runs save is that of two', () => {
    const prices = [3, 5].map((price, c) => ({ output: c + 1, end: 0, side: 1, price }));
    const outlook = { ...fake([[...cheapWithLoad(-2), [-2, 1]]]), confidence: 0.81 };
    const [gain] = gainsOf(underLimits(), lookaheadAt(outlook, [0], { prices }), 4);
    // Each limit must then hold with a chance of 0.9.
    expect(gain).toBeCloseTo((3 + 5) * 1.2815516 * (1 - Math.SQRT1_2), 6);
  });

  test('the answer is a point with runs of its own, if that is within an error of the lowest', () => {
    const outlook = (second) => fake([[[0, 0.1]], [[second, 0.1]], [[1, 0.1]]]);
    const isTried = (index) => index > 0;
    expect(bestPoint().choose(outlook(0.09), isTried)).toEqual([1, 2]);
    expect(bestPoint().choose(outlook(0.11), isTried)).toEqual([0, 1, 2]);
  });
});

describe('two objectives', () => {
  const two = { objectives: 2, runVariance: 1e12 };
  /** Rays are drawn at random, so their average over many seeds is compared with the volume. */
  const averageGain = (points, index) => {
    const gains = Array.from({ length: 200 }, (_, seed) =>
      gainsOf(front, lookaheadAt(fake(points, two), [0, 1]), 4, seed),
    );
    return (Math.PI / 4) * Moments.of(gains.map((each) => each[index])).mean;
  };

  test('a batch is worth the hypervolume that it adds, and nothing at a point that is known or beaten', () => {
    const points = [exact(0, 1), exact(1, 0), exact(0.5, 0.6), exact(1.05, 1.05)];
    expect([0, 2, 3].map((index) => averageGain(points, index))).toEqual(
      [0, 0.5 * 0.4, 0].map((gain) => expect.closeTo(gain, 2)),
    );
  });

  test('that is nothing beyond a limit, and less where the limit is in doubt', () => {
    const withLoad = (load) => [exact(0, 1, -1), exact(1, 0, -1), [...exact(0.5, 0.6), load]];
    const [safe, doubtful, beyond] = [
      [-1, 0],
      [-1.5, 1],
      [1, 0],
    ].map((load) => averageGain(withLoad(load), 2));
    expect([safe, beyond]).toEqual([expect.closeTo(0.2, 2), expect.closeTo(0, 9)]);
    expect([doubtful > 0.05, doubtful < normalCdf(1.5) ** 3 * safe]).toEqual([true, true]);
  });

  test('a beaten point is worth runs if they may show that it is not', () => {
    const outlook = fake(
      [
        exact(0, 1),
        exact(1, 0),
        [
          [1.05, 0.5],
          [1.05, 0.5],
        ],
      ],
      { objectives: 2, runVariance: 0.01 },
    );
    expect(gainsOf(front, lookaheadAt(outlook, [0, 1]), 4)[2]).toBeGreaterThan(0.005);
  });

  const chosen = (points) => front.choose(fake(points, two), () => true);
  const near = (...means) => means.map((mean) => [mean, 0.01]);
  const ends = [near(0, 1), near(1, 0)];

  test('a point must beat another by half of its own sd to push it off the front', () => {
    const vague = (sd) => [
      [0.45, sd],
      [0.45, sd],
    ];
    expect(chosen([...ends, near(0.5, 0.5), vague(0.12)])).toEqual([2, 0, 1]);
    expect(chosen([...ends, near(0.5, 0.5), vague(0.1)])).toEqual([3, 0, 1]);
  });

  test('a point that leads by luck at a great price is left out', () => {
    expect(chosen([...ends, near(0.4, 0.4), near(-0.005, 3)])).toEqual([2, 0, 1]);
  });

  test('a point must be 90% likely to be feasible', () => {
    const withLoad = (mean) => [...ends.map((each) => [...each, [-1, 0]]), [...near(0.5, 0.5), [mean, 1]]];
    expect([chosen(withLoad(-1.29)).length, chosen(withLoad(-1.27)).length]).toEqual([3, 2]);
  });
});
