import { additiveMatern } from '@simkrig/kernels';
import { cholesky, toDense } from '@simkrig/linalg';
import { createRandom } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { priorPull } from '../dist/estimation/prior.js';
import { fitPosterior } from '../dist/index.js';
import { contradicts } from '../dist/posterior/contradiction.js';
import { fromLinked, stretchAt, toLinked } from '../dist/transform/link.js';
import { summarise } from './helpers.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const line = (count) => Array.from({ length: count }, (_, i) => [i / (count - 1)]);

/** The posterior after so many runs at each of 21 points, and its mean in the response's own units. */
function fitTo(run, runs, seed, options = {}) {
  const rng = createRandom(seed);
  const x = line(21);
  const values = x.map(([at]) => Array.from({ length: runs }, () => run(at, rng)));
  const posterior = fitPosterior(summarise(x, values), {
    kernel: additiveMatern(),
    bad: 'high',
    draws: 10,
    rng,
    ...options,
  });
  return { posterior, values, meanAt: (at) => posterior.fromLinked(posterior.marginals([[at]]).mean[0]) };
}

test.each([
  { knee: 2, width: 0.5 },
  { knee: 2, width: -3 },
  { knee: 2, width: 0.5, end: 6 },
  { knee: 2, width: -3, end: -4 },
])('the link %j increases, inverts, and has the slope that it reports', (link) => {
  for (const value of [-50, -3, 1.9, 2.1, 5, 80]) {
    const linked = toLinked(link, value);
    expect(fromLinked(link, linked)).toBeCloseTo(value, 9);
    expect(
      (fromLinked(link, linked + 1e-6) - fromLinked(link, linked - 1e-6)) / 2e-6 / stretchAt(link, value),
    ).toBeCloseTo(1, 5);
  }
  expect(toLinked(link, 2 + 2 * link.width)).toBeCloseTo(2 + link.width * Math.log(3), 12);
});

test('a shared shift makes the priors of one name correlated', () => {
  const shared = { name: 'a', prior: { sd: 0.5, sharedSd: 2 } };
  const priors = [shared, { name: 'b', prior: { sd: 3 } }, shared, shared];
  const covariance = priors.map((a, i) =>
    priors.map((b, j) => (i === j ? a.prior.sd ** 2 : 0) + (a === shared && b === shared ? 4 : 0)),
  );
  const gaps = Float64Array.of(1, 2, -0.5, 3);
  expect([...priorPull(priors, gaps)]).toEqual(
    [...cholesky(toDense(covariance)).solve([gaps]).data].map((value) => expect.closeTo(value, 10)),
  );
});

describe('rare losses', () => {
  const spiky = (at, rng) => 10 * (at - 0.3) ** 2 + 0.05 * rng.normal() + (rng.uniform() < 0.05 ? 100 : 0);

  test.each(SEEDS)(
    'are all found, count in full, and do not hide the surface under them: seed %i',
    (seed) => {
      const { posterior, values, meanAt } = fitTo(spiky, 20, seed);
      const losses = values.flat().filter((value) => value > 50).length;
      expect(posterior.losses).toBe(losses);
      // A Poisson fit with a free level gives back the total that was seen.
      const average = sum(line(21).map(([at]) => meanAt(at) - 10 * (at - 0.3) ** 2)) / 21;
      expect(average / ((100 * losses) / 420)).toBeCloseTo(1, 1);
      expect(posterior.model.predictMean([[0.3]])[0]).toBeCloseTo(0, 1);
    },
  );

  test('have a rate that follows the point, and a variance to match', () => {
    const chance = (at) => 0.3 * Math.exp(-4 * at);
    const { posterior, meanAt } = fitTo((at, rng) => at + (rng.uniform() < chance(at) ? 100 : 0), 2000, 1);
    for (const at of [0.1, 0.5, 0.9])
      expect(Math.abs(meanAt(at) / (at + 100 * chance(at)) - 1)).toBeLessThan(0.15);
    expect(Math.abs(posterior.runVariance([[0.9]])[0] / (1e4 * chance(0.9)) - 1)).toBeLessThan(0.2);
  });

  test('may be gains, or low runs when low is bad', () => {
    const turned = (at, rng) => -spiky(at, rng);
    for (const bad of ['high', 'low']) {
      const { posterior, values } = fitTo(turned, 20, 1, { bad });
      expect(posterior.losses).toBe(values.flat().filter((value) => value < -50).length);
    }
  });

  test('that were seen only elsewhere count if their rate may be the same here', () => {
    const elsewhere = (runs) => ({
      x: line(10).map(([at]) => [2 + at]),
      values: line(10).map((_, i) =>
        Array.from({ length: runs }, (__, run) => (run === 0 && i % 4 === 0 ? 100 : 0) + run / 1e3),
      ),
    });
    const quiet = (_at, rng) => 0.05 * rng.normal();
    expect(fitTo(quiet, 3, 1, { surroundings: elsewhere(10) }).meanAt(0.5)).toBeGreaterThan(0.3);
    expect(fitTo(quiet, 100, 1, { surroundings: elsewhere(10) }).meanAt(0.5)).toBeLessThan(0.02);
  });

  test.each([
    ['normal', (at, rng) => at + rng.normal()],
    ['exponential', (at, rng) => rng.exponential(1 + at)],
    ['log-normal', (at, rng) => at + Math.exp(rng.normal())],
    ['a wall', (at, rng) => 20 * at + rng.exponential(1 / (at + 0.001))],
  ])('are not seen in %s noise', (_, run) => {
    expect(SEEDS.map((seed) => fitTo(run, 6, seed).posterior.losses)).toEqual(SEEDS.map(() => 0));
  });
});

test.each(SEEDS)('a very noisy, very bad point counts as bad: seed %i', (seed) => {
  const { meanAt } = fitTo((at, rng) => 100 * at + rng.exponential(0.2 / (at + 0.0002)), 5, seed);
  expect(meanAt(0)).toBeGreaterThan(10 * meanAt(0.05));
  expect(Math.abs(meanAt(0.5) / 50.4 - 1)).toBeLessThan(0.05);
});

describe("a point's own runs", () => {
  const sorted = (values) => Float64Array.from(values).sort();

  test('overrule a model that they are all far above, however long their tail', () => {
    const runs = [20, 25, 31, 40, 44, 52, 60, 71, 80, 95, 110, 130, 150, 180, 220, 300, 500, 4000];
    expect(contradicts(sorted(runs), { mean: 4.5, sd: 0.75, runSd: 3, hasGains: false })).toBe(true);
  });

  test.each([
    ['normal', (rng) => rng.normal(1, 1)],
    ['exponential', (rng) => rng.exponential()],
    [
      'rare-loss',
      (rng) => 1 - Math.sqrt(0.02 / 0.98) + (rng.uniform() < 0.02 ? 1 / Math.sqrt(0.02 * 0.98) : 0),
    ],
  ])('hardly ever overrule a true model of %s noise', (name, run) => {
    const rng = createRandom(name);
    const claim = { mean: 1, sd: 0.01, runSd: 1, hasGains: false };
    const verdicts = Array.from({ length: 4000 }, (_, i) =>
      contradicts(sorted(Array.from({ length: 3 + (i % 40) }, () => run(rng))), claim),
    );
    expect(sum(verdicts) / verdicts.length).toBeLessThan(0.003);
  });

  test('bend a kernel that is too smooth for them', () => {
    const stiff = {
      ...additiveMatern(),
      parameters: (dimension) =>
        additiveMatern()
          .parameters(dimension)
          .map((each) => {
            const value = { logLengthscale: 3, logNugget: -25, logAdditive: -12 }[each.name] ?? 0;
            return { ...each, lower: value, upper: value };
          }),
    };
    const notch = (at, rng) => (Math.abs(at - 0.5) < 0.01 ? -1.5 : 0) + rng.normal();
    const { posterior, meanAt } = fitTo(notch, 30, 1, { kernel: stiff });
    expect(posterior.overruled).toContain(10);
    expect(meanAt(0.5)).toBeLessThan(-0.9);
  });
});
