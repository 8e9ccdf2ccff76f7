// Data that no plain sum describes. Each posterior is set against quadrature.
import { createRandom, normalCdf, sumOf } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { calibrate } from '../dist/index.js';
import { misfitsIn } from '../dist/result/fit-check.js';
import { strangeSeries } from '../dist/result/series-check.js';
import { transformBy, transformedBack, waveletsOf } from '../dist/summaries/haar.js';

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const squares = (y, means) => sumOf(y, (own, t) => (own - means[t]) ** 2);
const wave = (cycles) => repeat(60, (t) => Math.sin((2 * Math.PI * cycles * t) / 60));
const pulse = (height, at) => repeat(40, (t) => height * Math.exp(-(((t - at) / 1.5) ** 2) / 2));
const line = (slope) => repeat(365, (t) => (slope * t) / 365);
const noisy = (means, sd, rng) => means.map((mean) => rng.normal(mean, sd));

test.each([
  [
    'a value on a cap',
    [10, 120],
    100,
    (x, rng) => Math.min(50, rng.normal(x, 8)),
    (x) => Math.log(normalCdf((x - 50) / 8)),
  ],
  [
    'readings with glitches',
    [-20, 20],
    3,
    (x, rng) => repeat(30, () => x + rng.normal() / rng.normal()),
    (x, y) => -sumOf(y, (own) => Math.log1p((own - x) ** 2)),
  ],
  [
    'an oscillation',
    [1, 25],
    11.3,
    (x, rng) => noisy(wave(x), 0.7, rng),
    (x, y) => -squares(y, wave(x)) / 0.98,
  ],
  [
    'a peak at a random time',
    [2, 60],
    25,
    (x, rng) => noisy(pulse(x, rng.uniform(5, 35)), 1, rng),
    (x, y) => -Math.min(...repeat(300, (k) => squares(y, pulse(x, 5 + k / 10)))) / 2,
  ],
  [
    'more values than runs',
    [-2, 2],
    1,
    (x, rng) => noisy(line(x), 0.5, rng),
    (x, y) => -2 * squares(y, line(x)),
  ],
])('%s', async (_name, [min, max], truth, run, logLikelihood) => {
  const y = run(truth, createRandom('seen'));
  const { parameters } = await calibrate({
    space: { x: { min, max } },
    simulate: ({ x }, { rng }) => run(x, rng),
    observed: { y },
    budget: 200,
    samples: 1,
  });
  const grid = repeat(800, (i) => min + ((i + 0.5) * (max - min)) / 800);
  const heights = grid.map((x) => logLikelihood(x, y));
  const highest = Math.max(...heights);
  const moment = (power) => sumOf(grid, (x, i) => x ** power * Math.exp(heights[i] - highest));
  const mean = moment(1) / moment(0);
  const sd = Math.sqrt(moment(2) / moment(0) - mean ** 2);
  expect(Math.abs(parameters.x.mean - mean)).toBeLessThan(2 * sd);
  expect(Math.abs(Math.log(parameters.x.sd / sd))).toBeLessThan(Math.LN2);
});

// One sound series in 16 has a reading beyond 300.
test.each([-300, 200])(
  'a glitch of %d among readings that have glitches is no misfit, and moves nothing',
  async (glitch) => {
    const run = (x, rng) => repeat(30, () => x + rng.normal() / rng.normal());
    const { fits, parameters } = await calibrate({
      space: { x: { min: -20, max: 20 } },
      simulate: ({ x }, { rng }) => run(x, rng),
      observed: { y: run(3, createRandom('seen', glitch)).with(4, glitch) },
      budget: 250,
      samples: 1,
    });
    // The information of 30 Cauchy readings is 15, so the exact sd is about 0.26.
    expect([fits, Math.abs(parameters.x.mean - 3) < 1]).toEqual([true, true]);
    expect(parameters.x.sd).toBeGreaterThan(0.13);
  },
);

test('steep modes are not lost', async () => {
  const { samples } = await calibrate({
    space: { x: { min: 0, max: 20 } },
    simulate: ({ x }, { rng }) => rng.normal(x * Math.sin(x), 0.2),
    observed: { y: 1.2 },
    budget: 200,
  });
  // Of the five beyond 5, each holds 3% or more.
  expect(
    new Set(samples.map(({ x }) => Math.round(x / Math.PI)).filter((mode) => mode > 1)).size,
  ).toBeGreaterThan(3);
});

test.each([
  ['too smooth', (rng) => noisy(line(1), 0.3, rng)],
  [
    'with a memory',
    (rng) =>
      noisy(line(1), 0.5, rng).map(
        (own, t, all) => (own + (all[t - 1] ?? own) - (2 - Math.SQRT2) * line(1)[t]) / Math.SQRT2,
      ),
  ],
])('a series that is %s does not fit, though each of its values is usual', async (_name, observe) => {
  const { warnings, checks } = await calibrate({
    space: { x: { min: -2, max: 2 } },
    simulate: ({ x }, { rng }) => noisy(line(x), 0.5, rng),
    observed: { y: observe(createRandom('seen')) },
    budget: 100,
  });
  expect(warnings[0]).toContain('Taken as a whole, y');
  expect(checks.filter(({ fits }) => !fits)).toEqual([]);
});

test('wavelets keep the length of a row, and give it back', () => {
  const rng = createRandom('haar');
  for (const length of [1, 2, 7, 100]) {
    const [row, wavelets] = [
      repeat(length + 3, () => rng.normal()),
      [...waveletsOf(0, 3), ...waveletsOf(3, length + 3)],
    ];
    const coefficients = transformBy(wavelets)(row);
    expect(Math.hypot(...coefficients)).toBeCloseTo(Math.hypot(...row), 10);
    expect(squares(transformedBack(wavelets, coefficients), row)).toBeLessThan(1e-20);
  }
});

test('under 5% of sound series are called strange, though only two dozen runs judge them', () => {
  const rng = createRandom('sound');
  const run = (level) => repeat(30, () => rng.normal(level, 1));
  const alarms = repeat(600, () => {
    const targets = run(0).map((value, position) => ({ name: 'y', position, value, sd: 0, runs: 1 }));
    const levels = repeat(24, () => rng.normal(0, 0.03));
    const group = { targets, sites: levels.map((level) => ({ place: [level], runs: [run(level)] })) };
    return strangeSeries(group, rng).length + misfitsIn(group, 1, rng).length > 0;
  });
  expect(sumOf(alarms, Number) / alarms.length).toBeLessThan(0.05);
});
