// What a posterior says once it is widened, turned or told of known points, against values worked by hand.
import { AVERAGE_DISTRIBUTION, matern52, onColumns, product, wasserstein } from '@simkrig/kernels';
import { createRandom, studentQuantile } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { fitKriging, fitPosterior, krigingFromJSON } from '../dist/index.js';
import { summarise } from './helpers.js';

/** Two points too far apart to inform each other, with no trend: each has the variance 1 / (1 / prior + 4 / 4). */
const data = { x: [[0], [100]], mean: [2, 12], variance: [4, 4], n: [4, 4] };
const withPrior = (variance) =>
  fitKriging(data, {
    kernel: 'matern52',
    trend: 'none',
    noise: 'sample',
    hyperparameters: { variance, lengthscales: [1] },
  });
const plain = withPrior(1);
const [RUN] = plain.predictNoise([[0]]);
const ends = (model, x, level) => Object.values(model.interval([[x]], level)).map(([end]) => end);
const around = (mean, ...reaches) => reaches.map((reach) => expect.closeTo(mean + reach, 6));

test.each([
  [undefined, 2.228139],
  [0.8, 1.372184],
])("with ten degrees of freedom, the interval at level %s is Student's", (level, t) => {
  const reach = t * Math.SQRT1_2;
  expect(ends(plain.widened({ degrees: 10 }), 0, level)).toEqual(around(1, -reach, reach));
});

test('a long tail lengthens its own side, and a factor both', () => {
  const z = 1.959964;
  const lean = ((2 * z * z + 1) / 6) * 0.5 * Math.sqrt(0.5 / RUN);
  const widened = plain.widened({ skewness: 0.5 }).widened({ factor: 2 });
  expect(ends(widened, 0)).toEqual(around(1, -2 * z * Math.SQRT1_2, 2 * (z + lean) * Math.SQRT1_2));
});

test("a gap to a point's own mean counts, as far as its noise does not explain it", () => {
  const reach = 1.959964 * Math.sqrt(0.5 + Math.min(0.5, 0.5 / (RUN / 4)) * (6 ** 2 - RUN / 4));
  expect(ends(plain.widened({}), 100)).toEqual(around(6, -reach, reach));
});

test('a rough model adds a quarter of its excess error', () => {
  // With a prior of 3 it has the mean 1.5 and the variance 0.75.
  const reach = studentQuantile(0.975, 30) * Math.sqrt(0.5 + 0.25 * (0.75 + 0.5 ** 2 - 0.5));
  expect(ends(plain.widened({ degrees: 30 }, withPrior(3)), 0)).toEqual(around(1, -reach, reach));
});

test('in other units, points, means, intervals and lengthscales follow, through JSON too', () => {
  const units = { columns: [{ offset: 5, scale: 2 }], response: { offset: 10, scale: -1 } };
  const known = { x: [7], mean: 3, interval: [2, 5] };
  const turned = plain
    .widened({ skewness: 0.5 })
    .inUnits(units, [[5], [205]])
    .knowing([known]);
  const [low, high] = ends(plain.widened({ skewness: 0.5 }), 0);
  for (const model of [turned, krigingFromJSON(JSON.parse(JSON.stringify(turned)))]) {
    expect(ends(model, 5)).toEqual(around(10, -high, -low));
    expect([...model.predictMean([[5], [7]]), ...ends(model, 7)]).toEqual(around(0, 9, 3, 2, 5));
    expect(model.data).toMatchObject({ x: [[5], [205]], mean: [8, -2] });
    expect(model.hyperparameters.lengthscales).toEqual(around(2, 0));
    expect([...model.leaveOneOut().mean]).toEqual(around(10, 0, 0));
  }
  const stored = JSON.parse(JSON.stringify(turned));
  expect(() => krigingFromJSON({ ...stored, caution: { skewness: null } })).toThrow('cannot be read');
});

test("under a link, the average over input distributions is of the response and not of the link's values", () => {
  const levels = [0, 1, 2, 3];
  const distributions = levels.map((level) => ({ atoms: [level], weights: [1] }));
  const kernel = product(onColumns(matern52(), [0]), onColumns(wasserstein(distributions), [1]));
  const x = [0, 0.25, 0.5, 0.75, 1].flatMap((at) => levels.map((level) => [at, level]));
  const truth = ([at, level]) => Math.exp(6 * at + 1.5 * level);
  const runs = summarise(
    x,
    x.map((row) => [0.999, 1.001].map((factor) => factor * truth(row))),
  );
  const posterior = fitPosterior(runs, { kernel, bad: 'high', scenarios: 4, draws: 3, rng: createRandom(1) });
  const average = levels.reduce((sum, level) => sum + truth([0.5, level]), 0) / 4;
  expect(posterior.toLinked(average)).toBeLessThan(0.5 * average);
  expect(posterior.toModel().predictMean([[0.5, AVERAGE_DISTRIBUTION]])[0] / average).toBeCloseTo(1, 2);
});
