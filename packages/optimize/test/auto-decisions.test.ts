// The default's next run and final answer on fixed data, against textbook.ts.
import { describe, expect, test } from 'vitest';
import { nextRound, studyAfter } from './helpers.js';
import * as textbook from './textbook.js';

const { grid, lowestBy, sum } = textbook;
const TENTHS = grid(0, 10, 11).map((tenths) => tenths / 10);
const SEEDS = grid(1, 10, 10);
const onTenths = { candidates: TENTHS.map((x) => ({ x })), model: { kernel: 'matern52' }, budget: 290 };
const sitesOf = (xs, means, runs) => xs.map((x, i) => ({ x, mean: means[i], sd: 1, runs: runs[i] }));

describe('the search', () => {
  const sites = sitesOf(
    [0, 0.1, 0.4, 0.6, 0.7, 0.8, 1],
    [0, -0.3, 0.8, -1.6, -0.8, 0.2, 1.7],
    [4, 4, 4, 4, 4, 16, 4],
  );
  const { averaged } = textbook.krigeByAveraging(sites);
  const BATCH = 4;
  const byGradient = lowestBy(TENTHS, (x) => -textbook.knowledgeGradient(averaged, x, TENTHS, 1 / BATCH));
  const target = Math.min(...TENTHS.map(averaged.mean));
  const byImprovement = lowestBy(
    TENTHS,
    (x) => -textbook.augmentedImprovement(averaged, x, target, 1 / BATCH),
  );
  const firstRequests = (method) =>
    grid(1, 60, 60).map((seed) => nextRound(studyAfter(sites, { ...onTenths, method, seed })).requests[0]);
  // Each round draws its models anew, so only most seeds agree.
  const timesAt = (x, requests) => requests.filter(([at, runs]) => at === x && runs === BATCH).length;

  test('explores by the knowledge gradient where AEI would repeat the leader', () => {
    expect(byGradient).not.toBe(byImprovement);
    expect(timesAt(byGradient, firstRequests('auto'))).toBeGreaterThan(30);
    expect(timesAt(byImprovement, firstRequests({ name: 'auto', knowledgeGradient: false }))).toBeGreaterThan(
      30,
    );
  });

  test('gives its last runs to the point about to be returned', () => {
    const budget = sum(sites.map(({ runs }) => runs)) + 1;
    expect(nextRound(studyAfter(sites, { ...onTenths, budget })).requests).toEqual([
      [lowestBy(TENTHS, averaged.mean), 1],
    ]);
  });
});

describe('the answer', () => {
  test('shrinks a lucky point as the average over all hyperparameters does, not as the likeliest', () => {
    const sites = sitesOf(
      [0, 0.1, 0.3, 0.4, 0.5, 0.7, 0.8, 0.9, 1],
      [-1.5, -0.1, 0.3, 0.3, 1.2, -1.1, -0.4, -3, -1],
      [4, 16, 4, 16, 2, 2, 4, 4, 16],
    );
    const { averaged, likeliest } = textbook.krigeByAveraging(sites);
    const results = SEEDS.map((seed) => studyAfter(sites, { ...onTenths, seed }).result());
    expect(results.map(({ best }) => best.x)).toEqual(SEEDS.map(() => 0.9));
    expect(Math.abs(likeliest.mean(0.9) - averaged.mean(0.9))).toBeGreaterThan(0.3);
    expect(Math.abs(sum(results.map(({ mean }) => mean)) / SEEDS.length - averaged.mean(0.9))).toBeLessThan(
      0.1,
    );
  });

  describe('where the mean follows the noise', () => {
    // The true mean is a fifth of the sd. Every sample mean is within two standard errors of it.
    const sds = [14, 9, 17, 10, 20, 4, 16, 8, 19, 12, 6, 18, 7, 15, 11, 13];
    const errors = [0.3, -1.9, 0.6, 0.4, 0.2, 1.2, -0.5, 0.6, 0.5, -0.6, 0.1, -0.3, 0.3, 0.4, -0.2, 0.3];
    const sites = sds.map((sd, x) => ({
      x,
      sd,
      runs: 200,
      mean: sd / 5 + (errors[x] * sd) / Math.sqrt(200),
    }));
    const studyBy = (method) =>
      studyAfter(sites, { space: { x: { levels: [...sds.keys()] } }, budget: 4000, method });
    const predictedBy = (method) =>
      studyBy(method)
        .model()
        .predict(sites.map(({ x }) => ({ x }))).mean;

    test('is the quietest point, though without the regressor the lucky one looks as good', () => {
      const [quietest, lucky] = [lowestBy(sites, ({ sd }) => sd).x, lowestBy(sites, ({ mean }) => mean).x];
      const [mean, without] = ['auto', { name: 'auto', noiseRegressor: false }].map(predictedBy);
      expect([studyBy('auto').result().best.x, lowestBy(sites, ({ x }) => mean[x]).x]).toEqual([
        quietest,
        quietest,
      ]);
      // The lucky point is truly worse by 1. From stream to stream these gaps have an sd of 0.03, a fifth of the room.
      expect(mean[lucky] - mean[quietest]).toBeGreaterThan(0.7);
      expect(without[lucky] - without[quietest]).toBeLessThan(0.17);
    });
  });
});
