import { createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import { createStudy, optimize } from '../dist/index.js';
import { SharedBlock } from '../dist/posteriors/batch-outcomes.js';
import { looksFlat } from '../dist/search/plateau.js';
import { bowl, finish, outcomesOf, truth } from './helpers.js';

const shared = { ...bowl, seeds: 'shared' };
const keyOf = ({ point }) => JSON.stringify(point);

test('the points of a round share its seeds, later rounds take fresh ones, and no run is repeated', () => {
  const study = createStudy(shared);
  const rounds = [];
  while (!study.done) {
    rounds.push(study.ask());
    study.tell(outcomesOf(rounds.at(-1)));
  }
  const searched = rounds.filter((_, i) => study.rounds[i].leader);
  expect(searched.length).toBeGreaterThan(5);
  for (const round of searched) {
    const mostAtOnePoint = Math.max(
      ...round.map((run) => round.filter((other) => keyOf(other) === keyOf(run)).length),
    );
    expect(new Set(round.map(({ seed }) => seed)).size).toBe(mostAtOnePoint);
    const earlier = rounds.slice(0, rounds.indexOf(round)).flat();
    expect(earlier.some(({ seed }) => seed === round[0].seed)).toBe(false);
  }
  expect(new Set(rounds.flat().map((run) => keyOf(run) + run.seed)).size).toBe(300);
});

test('noise that cancels lets the search close in, and leaves the level as uncertain as its seeds', async () => {
  const seen = [];
  const simulate = (point, { rng, id }) => {
    seen.push(id);
    return truth(point) + 5 * rng.normal();
  };
  const { best, interval, study } = await optimize({ ...shared, simulate });
  const seeds = new Set([...study.runs()].map(({ seed }) => seed)).size;
  expect(truth(best)).toBeLessThan(0.01);
  expect((interval[1] - interval[0]) / ((2 * 1.96 * 5) / Math.sqrt(seeds))).toBeCloseTo(1.1, 0);
  expect(seen).toEqual([...Array(300).keys()]);
});

test('a simulator that ignores its seed is not believed to share its noise', async () => {
  const own = createRandom('own');
  const { study } = await optimize({ ...shared, simulate: (point) => truth(point) + own.normal() });
  expect(JSON.stringify(study.model())).not.toContain('sharedNoise');
});

test('a study resumed from its rounds gives the same seeds and answer', () => {
  const whole = createStudy({ ...shared, budget: 100, start: { a: 0, b: 0 } });
  const result = finish(whole);
  const resumed = createStudy(
    { ...shared, budget: 100, start: { a: 0, b: 0 } },
    JSON.parse(JSON.stringify(whole.rounds.slice(0, 8))),
  );
  expect(finish(resumed)).toEqual(result);
  expect([...resumed.runs()]).toEqual([...whole.runs()]);
});

test('asked for one run at a time from earlier runs, the design still shares seeds and repeats none', () => {
  const runs = [];
  while (runs.length < 30) {
    const [run] = createStudy({ ...shared, budget: 300 - runs.length, runs }).ask(1);
    runs.push({ point: run.point, seed: run.seed, value: outcomesOf([run])[0].value });
  }
  expect(new Set(runs.map(({ seed }) => seed)).size).toBe(2);
  expect(new Set(runs.map((run) => keyOf(run) + run.seed)).size).toBe(30);
});

test('a guarantee that needs thousands of independent runs is met in its first stage', async () => {
  const simulate = (point, { rng }) => truth(point) + (3 + point.a / 1000) * rng.normal();
  const { guarantee } = await optimize({ ...shared, simulate, guarantee: { delta: 0.05 } });
  expect(guarantee.certified).toBe(true);
});

test('a method that takes runs for independent gets independent seeds, and says so', async () => {
  const { study, warnings } = await optimize({ ...shared, budget: 100, method: 'sko' });
  expect(new Set([...study.runs()].map(({ seed }) => seed)).size).toBe(100);
  expect(warnings.join()).toContain('seeds were not shared');
});

test('a second batch on a block tells what simulated outcomes say it does', () => {
  const matrix = (...data) => ({ rows: 2, columns: 2, data: Float64Array.from(data) });
  const block = new SharedBlock(matrix(1, 0, 0, 1), Float64Array.of(36, 36), matrix(1, 0.9, 0.9, 1), 4);
  block.plan(0, 4);
  const rng = createRandom(1);
  // The batches have variance 1 + 9 and covariance 8.1, so the second's surprise is second - 0.81 first.
  const draws = Array.from({ length: 200000 }, () => {
    const [truths, common] = [[rng.normal(), rng.normal()], rng.normal(0, Math.sqrt(8.1))];
    const [first, second] = truths.map((value) => value + common + rng.normal(0, Math.sqrt(0.9)));
    return { truths, surprise: second - 0.81 * first };
  });
  const sd = Math.sqrt(Moments.of(draws.map(({ surprise }) => surprise)).variance);
  block.shifts(1, 4).forEach((shift, i) => {
    expect(
      Math.abs(shift - Moments.of(draws.map(({ truths, surprise }) => (truths[i] * surprise) / sd)).mean),
    ).toBeLessThan(0.01);
  });
});

test('seeds that explain no noise do not change whether the surface looks flat', () => {
  const siteOf = (values, seeds) => {
    const { count, mean, variance } = Moments.of(values);
    return { count, mean, variance, values, seeds };
  };
  for (let seed = 0; seed < 20; seed++) {
    const rng = createRandom(seed);
    // Each site's only large loss, if it has one, falls on a seed that no other site ran.
    const sites = Array.from({ length: 12 }, (_, i) =>
      siteOf(
        [...Array.from({ length: 6 }, () => i + 0.1 * rng.normal()), i % 2 ? 1000 : i],
        [0, 1, 2, 3, 4, 5, 100 + i],
      ),
    );
    const apart = sites.map(({ seeds: _, ...site }) => site);
    expect([looksFlat(sites), looksFlat(apart)]).toEqual([true, true]);
  }
});
