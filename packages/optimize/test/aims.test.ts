// The scoring of each aim on a fake posterior, against values that are known exactly.
import { createRandom, Moments, normalCdf, normalPdf } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { bestPoint } from '../dist/aims/best-point.js';
import { front } from '../dist/aims/front.js';
import { Lookahead } from '../dist/aims/lookahead.js';
import { worthOf } from '../dist/aims/worth.js';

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

  // The dear point is safe, which sets the penalty at 3. The cheap one is worth 3 times its chance, against 2.
  const limited = (load) =>
    fake([
      exact(1, -1),
      [
        [0, 0],
        [load, 1],
      ],
    ]);

  test("a point's risk is its mean if it is feasible, and the penalty if not", () => {
    expect([...worthOf(limited(-0.2)).risk]).toEqual([1, expect.closeTo(3 * normalCdf(-0.2), 12)]);
  });

  test('where only a limit is in doubt, runs are worth what they tell of it', () => {
    const sd = Math.SQRT1_2;
    const steps = Array.from({ length: 2001 }, (_, i) => (i - 1000) / 200);
    const afterwards = steps.reduce(
      (sum, z) => sum + (normalPdf(z) / 200) * Math.max(2, 3 * normalCdf((0.1 - sd * z) / sd)),
      0,
    );
    const [atSafe, atCheap] = gainsOf(bestPoint(), lookaheadAt(limited(-0.1)), 4);
    expect(atSafe).toBeCloseTo(0, 4);
    // Five nodes stand for the integral.
    expect(Math.abs(atCheap / (afterwards - 2) - 1)).toBeLessThan(0.1);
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
