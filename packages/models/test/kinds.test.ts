import { createRandom, Moments, normalCdf, normalPdf } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { designEffect } from '../dist/bounded/choose.js';
import { fitAtBounds } from '../dist/bounded/fit.js';
import { propagate } from '../dist/bounded/message.js';
import { boundedQuantile, quantileResidual } from '../dist/bounded/runs.js';
import { readSites } from '../dist/data/sites.js';
import { describeKind, diagnose, fitKriging, kindOf, krigingFromJSON } from '../dist/index.js';
import { drawAround } from '../dist/posterior/fit-layer.js';
import { KrigingPosterior } from '../dist/use/posterior.js';

const line = (count) => Array.from({ length: count }, (_, i) => [i / (count - 1)]);
const logistic = (linked) => 1 / (1 + Math.exp(-linked));
function poisson(rng, mean) {
  let count = 0;
  for (let time = rng.exponential(); time < mean; time += rng.exponential()) count++;
  return count;
}
function tableOf(points, runsEach, run, seed = 1) {
  const rng = createRandom(seed);
  const x = line(points).flatMap((row) => new Array(runsEach).fill(row));
  return { x, y: x.map(([at], i) => run(at, rng, i % runsEach)) };
}

describe('the kind of some runs', () => {
  const thrice = (values) => [values, values, values];

  test.each([
    [[0, 1, 1, 0], 'a flag, which is 0 or 1'],
    [[-1, 1, 1, -1], 'a flag, which is -1 or 1'],
    [[0, 3, 1, 7], 'a whole number from 0 up'],
    [[0, 30, 10, 70], 'a whole number from 0 up, in steps of 10'],
    [[0, -3, -1, -7], 'a real number up to 0, in steps of 1'],
    [[0.1 + 0.2, 0.95, 1, 0.6], 'a share from 0 to 1, in steps of 0.05'],
    [[1 / 3, 2 / 3, 1, 0], 'a share from 0 to 1, in steps of 0.3333'],
    [[100, 98, 97, 100], 'a share from 0 to 100, in steps of 1'],
    [[Math.PI, Math.E, Math.SQRT2, 4], 'a number from 0 up'],
    [[-2.5, 1, 3.5, 4], 'a real number, in steps of 0.5'],
    [[-Math.PI, Math.E, 1, 4], 'a real number'],
    [[5, 5, 5, 5], 'a real number'],
  ])('%j is %s', (values, words) => expect(describeKind(kindOf(thrice(values)))).toBe(words));

  test('is real while they are few, unless it is told', () => {
    expect(kindOf([[0, 1, 1]])).toEqual({ name: 'real' });
    expect(kindOf([[0, 1, 1]], 'count')).toEqual({ name: 'count', min: 0, step: 1 });
    expect(kindOf([[3, 20]], { name: 'count', max: 20 })).toEqual({
      name: 'count',
      min: 0,
      max: 20,
      step: 1,
    });
  });

  test.each([
    ['count', 2.5, 'A run gave 2.5, which is not a whole number from 0 up'],
    ['positive', -1, 'A run gave -1'],
    ['flag', 0.5, 'A run gave 0.5, which is not a flag'],
    ['binary', 1, 'kind is "binary". Use one of real, positive, count, share, flag'],
    [{ name: 'share', step: -1 }, 1, 'a positive step'],
  ])('told as %j refuses %f', (kind, value, message) => {
    expect(() => fitKriging({ x: line(3), y: [0, 1, value] }, { kind })).toThrow(message);
  });
});

test.each([
  ['no event in ten runs', { min: 0 }, 10, 0, (f) => Math.exp(-10 * Math.exp(f))],
  ['seven events in two runs', { min: 0 }, 2, 3.5, (f) => Math.exp(7 * f - 2 * Math.exp(f))],
  ['those, negated', { max: 0 }, 2, -3.5, (f) => Math.exp(-7 * f - 2 * Math.exp(-f))],
  ['four wins in five', { min: 0, max: 1 }, 5, 0.8, (f) => logistic(f) ** 4 * logistic(-f)],
])('the stand-in for %s gives the moments of the exact posterior', (_, bounds, runs, mean, likelihood) => {
  const link = { ...bounds, size: 1, dispersion: 1, power: 0 };
  const grid = Array.from({ length: 8001 }, (__, i) => (i - 4000) / 200);
  const weights = grid.map((f) => likelihood(f) * normalPdf((f + 0.5) / 2));
  const expected = (term) =>
    grid.reduce((sum, f, i) => sum + weights[i] * term(f), 0) / weights.reduce((a, b) => a + b);
  const site = { count: runs, mean, variance: 0 };
  const { message } = propagate(link, site, { mean, runs }, { mean: -0.5, variance: 4 });
  const precision = message.precision + 1 / 4;
  expect((message.pull - 0.5 / 4) / precision).toBeCloseTo(expected(Number), 3);
  expect(1 / precision).toBeCloseTo(expected((f) => f * f) - expected(Number) ** 2, 2);
});

test.each([-150, 150])('a stand-in is right though the other sites predict %i', (predicted) => {
  const link = { min: 0, max: 1, size: 1, dispersion: 1, power: 0 };
  const site = { count: 4000, mean: 0.5, variance: 0.25 };
  const { message } = propagate(link, site, { mean: 0.5, runs: 4000 }, { mean: predicted, variance: 100 });
  // So many runs fix the logit at 0, with a precision of n p (1 - p).
  expect([message.pull / message.precision, message.precision / 1000]).toEqual([
    expect.closeTo(0, 2),
    expect.closeTo(1, 2),
  ]);
});

test('the quantiles of runs at a bound are those of the exponential, the uniform and the Bernoulli', () => {
  expect(boundedQuantile({ min: 0 }, { mean: 2, variance: 4 }, 0.9)).toBeCloseTo(2 * Math.log(10), 5);
  expect(boundedQuantile({ max: 0 }, { mean: -2, variance: 4 }, 0.1)).toBeCloseTo(-2 * Math.log(10), 5);
  expect(boundedQuantile({ min: 0, max: 100 }, { mean: 50, variance: 1e4 / 12 }, 0.3)).toBeCloseTo(30, 4);
  const ofFlag = [0.79, 0.81].map((level) =>
    boundedQuantile({ min: 0, max: 1 }, { mean: 0.2, variance: 0.16 }, level),
  );
  expect(ofFlag).toEqual([expect.closeTo(0, 6), expect.closeTo(1, 6)]);
});

describe("the residual of a site's mean", () => {
  /** The chance that the sum of so many exponentials is at most this many of their means. */
  const erlang = (terms, sum) => {
    let [below, term] = [1, Math.exp(-sum)];
    for (let k = 1; k <= terms; k++) [below, term] = [below - term, (term * sum) / k];
    return below;
  };
  const chanceOf = (link, site, others, uniform = 0.5) =>
    normalCdf(quantileResidual({ min: 0, size: 1, ...link }, site, others, uniform));

  test.each([1, 4, 25])('of %i exponential runs follows the Erlang distribution', (count) => {
    const chance = chanceOf({}, { count, mean: 2.5 }, { mean: 2, variance: 0, noiseVariance: 4 });
    expect(chance).toBeCloseTo(erlang(count, (count * 2.5) / 2), 7);
  });

  test("has the whole of the model's variance, and spreads over the step of a mean", () => {
    // The variance is 1 + 4 / 4, as is that of the sum of two unit exponentials. Four counts have a step of 0.25.
    const [site, others] = [
      { count: 4, mean: 2.5 },
      { mean: 2, variance: 1, noiseVariance: 4 },
    ];
    expect([0, 1].map((uniform) => chanceOf({ step: 1 }, site, others, uniform))).toEqual(
      [2.375, 2.625].map((end) => expect.closeTo(erlang(2, end), 7)),
    );
  });
});

test('forty seeds that decide the runs at eight sites tell as much as forty runs in all', () => {
  function standIns(count, isShared) {
    const values = Array.from({ length: count }, (_, run) => Number(run % 5 === 0));
    const site = { count, values, mean: 0.2, variance: (0.16 * count) / (count - 1), degrees: count - 1 };
    const sites = line(8).map((x) => ({ ...site, x, seeds: isShared ? [...values.keys()] : undefined }));
    const { state } = fitAtBounds(sites, { name: 'flag', min: 0, max: 1, step: 1 }, {}, 'model');
    return state.sites.flatMap((own) => [own.mean, own.count / own.variance]);
  }
  const shared = standIns(40, true);
  expect(shared).toEqual(standIns(5, false).map((own) => expect.closeTo(own, 6)));
  // Five flags have the information 5 p (1 - p) about their logit.
  expect(shared[7]).toBeCloseTo(5 * 0.16, 1);
});

test('seeds that decide every run count the sites as one, and other seeds change nothing', () => {
  const seeds = Array.from({ length: 40 }, (_, seed) => seed);
  const sitesWith = (valueAt) =>
    Array.from({ length: 8 }, (_, i) => ({
      values: seeds.map((seed) => valueAt(seed, i)),
      seeds,
      mean: 0.5,
      variance: 0.25,
    }));
  expect(designEffect(sitesWith((seed) => seed % 2))).toBeCloseTo(8, 9);
  const rng = createRandom(1);
  expect(designEffect(sitesWith(() => rng.integer(2)))).toBe(1);
});

describe('a model of events', () => {
  const rare = tableOf(11, 10, (at, _, run) => Number(at > 0.85 && run < 2));
  const model = fitKriging(rare);

  test('believes the runs that overflowed, and is not sure of those that did not', () => {
    expect(Math.abs(model.predictMean([[0.95]])[0] - 0.2)).toBeLessThan(0.05);
    const { low, high } = model.interval([[0.3]]);
    expect([low[0], high[0] > 0.01]).toEqual([0, true]);

    const [{ kind }, sites] = [model, readSites(rare)];
    const { state, link } = fitAtBounds(sites, kind, { perLevel: true }, 'model');
    function intervalOn(stream) {
      const wide = () => ({ ...drawAround(state, { draws: 24, rng: createRandom(stream) }), link });
      return new KrigingPosterior({ sites, wide, kind }).interval([[0.95]]);
    }
    expect(model.interval([[0.95]])).toEqual(intervalOn('draws'));
    // Four events in twenty runs have the Jeffreys interval 0.072 to 0.408. The upper end has an sd of 0.035 from
    // stream to stream, and its mean over 30 fails by chance less than once in 10,000 times.
    const intervals = Array.from({ length: 30 }, (_, stream) => intervalOn(stream));
    const ends = ['low', 'high'].map((end) => Moments.of(intervals.map((own) => own[end][0])).mean);
    expect(ends).toEqual([expect.closeTo(0.072, 1), expect.closeTo(0.408, 1)]);
  });

  test("has a flag's noise and quantiles", () => {
    const { mean, variance, noiseVariance } = model.predict([[0.95]]);
    expect(variance[0] + noiseVariance[0]).toBeCloseTo(mean[0] * (1 - mean[0]), 9);
    expect([0.5, 0.95].map((level) => model.runQuantile([[0.95]], level)[0])).toEqual([0, 1]);
  });

  test('is the same from summaries, after storage, and with its own hyperparameters about so', () => {
    const at = line(7);
    expect([...fitKriging(model.data).predictMean(at)]).toEqual(
      [...model.predictMean(at)].map((own) => expect.closeTo(own, 6)),
    );
    const stored = krigingFromJSON(JSON.parse(JSON.stringify(model)));
    expect([stored.kind, stored.interval(at), diagnose(stored)]).toEqual([
      model.kind,
      model.interval(at),
      diagnose(model),
    ]);
    const again = fitKriging(rare, { hyperparameters: model.hyperparameters });
    expect(again.predictMean([[0.95]])[0]).toBeCloseTo(0.2, 1);
  });

  test('takes further runs, at old points and new, and refuses one out of its range', () => {
    for (const at of [0.5, 0.53]) {
      const more = model.update({ x: [[at]], mean: [0.3], variance: [0.21], n: [2000] });
      expect(more.predictMean([[at]])[0]).toBeCloseTo(0.3, 1.5);
    }
    expect(() => model.update({ x: [[0.5]], y: [2] })).toThrow('A mean of 2 does not suit a flag');
  });

  test.each([1, 6])('finds the noise of counts that come %i at a time on average', (cluster) => {
    const run = (at, rng) =>
      Array.from({ length: poisson(rng, 0.2 + 2 * at) }, () => 1 + poisson(rng, cluster - 1)).reduce(
        (a, b) => a + b,
        0,
      );
    const { mean, noiseVariance } = fitKriging(tableOf(20, 60, run)).predict([[0.5]]);
    expect(mean[0] / (1.2 * cluster)).toBeCloseTo(1, 0.7);
    // A compound Poisson has the variance rate × E[size²].
    expect(noiseVariance[0] / (1.2 * (cluster ** 2 + cluster - 1))).toBeCloseTo(1, 0.5);
  });

  test('is not made of a formula that has no noise, nor under a likelihood that was asked for', () => {
    const x = line(7).flatMap(([a]) => line(7).map(([b]) => [6 * a, 6 * b].map(Math.round)));
    const exact = fitKriging({ x, y: x.map(([a, b]) => a * b) });
    expect(exact.predictMean([[2.5, 4.5]])[0]).toBeCloseTo(11.25, 1);
    expect(fitKriging(rare, { noise: 'constant' }).kind).toEqual({ name: 'real' });
  });
});

test.each([
  ['flags', 1, (at, rng) => Number(rng.uniform() < logistic(30 * (at - 0.5)))],
  ['shares', 1, (at, rng) => Math.min(1, Math.max(0, Math.round(rng.normal(14 * at - 2, 1)) / 10))],
  ['counts', Infinity, (at, rng) => poisson(rng, 8 * at ** 4)],
  ['lost sales', Infinity, (at, rng) => Math.max(0, rng.normal(4 * at - 2, 1))],
  ['waiting times', Infinity, (at, rng) => rng.exponential(0.01 + at ** 2)],
])('nothing that is said of %s leaves their range', (_, most, run) => {
  for (const seed of [1, 2, 3]) {
    const model = fitKriging(tableOf(12, 4, run, seed));
    const at = line(25).map(([share]) => [2 * share - 0.5]);
    const said = [
      model.predictMean(at),
      model.leaveOneOut().mean,
      ...Object.values(model.interval(at, 0.999)),
      ...Object.values(model.runInterval(at, 0.999)),
    ];
    expect(
      said
        .flatMap((values) => [...values])
        .filter((value) => !(value >= 0 && value <= most && value < Infinity)),
    ).toEqual([]);
  }
});

test('the low quantiles of a waiting time are positive, and stay so after storage', () => {
  const model = fitKriging(tableOf(11, 5, (at, rng) => rng.exponential(2 + 8 * at)));
  const quantiles = model.runQuantile(line(5), 0.025);
  expect(Math.min(...quantiles)).toBeGreaterThan(0);
  expect(krigingFromJSON(JSON.parse(JSON.stringify(model))).runQuantile(line(5), 0.025)).toEqual(quantiles);
});

test('rounded repeats that agree keep the noise of their rounding', () => {
  const model = fitKriging(tableOf(12, 30, (at, rng) => Math.round(rng.normal(50 + 5 * at, 0.05))));
  expect(Math.min(...model.predictNoise(line(12)))).toBeGreaterThan(0.9 / 12);
});

test('a response that never varies is warned of', () => {
  const model = fitKriging(tableOf(6, 3, () => 0));
  for (const { warnings } of [model, diagnose(model)])
    expect(warnings).toContainEqual(expect.stringContaining('never varies'));
});

test("an output that is never positive has the mirror of its negative's kind", () => {
  const counts = [
    [0, 1, 3],
    [2, 2, 5],
    [1, 0, 4],
    [7, 2],
  ];
  const shares = counts.map((own) => own.map((count) => count / 7.3 + count ** 2 / 1e5));
  const negated = (runs) => kindOf(runs.map((own) => own.map((value) => 0 - value)));
  expect(negated(counts)).toEqual({ name: 'real', max: 0, step: 1 });
  expect(negated(shares)).toMatchObject({ min: -1, max: 0 });
});
