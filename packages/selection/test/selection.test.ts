import { argMin, createRandom, Moments } from '@simkrig/stats';
import { expect, test } from 'vitest';
import {
  ocbaAllocation,
  ocbaShares,
  rinottConstant,
  screen,
  screenAndPlan,
  selectBest,
} from '../src/index.js';

const TRIALS = 1000;
// The least favourable configuration: the best, which is the noisiest, leads all others by exactly δ = 1.
const sds = [1, 1.5, 3, 2, 2.5];
const systems = sds.map((sd, i) => (rng) => rng.normal(i === 2 ? 0 : 1, sd));
const sampleOf = (system, count, rng) => Moments.of(Array.from({ length: count }, () => system(rng)));

async function shareCorrect(choose) {
  let correct = 0;
  for (let seed = 0; seed < TRIALS; seed++) correct += Number((await choose(seed)) === 2);
  return correct / TRIALS;
}

test.each([
  [2, 0.95, 19, 2.4525],
  [5, 0.95, 19, 3.3854],
  [10, 0.95, 19, 3.8753],
  [10, 0.975, 50, 4.0453],
  [1000, 0.975, 50, 6.0563],
])("Rinott's h for %i systems at %s with %i degrees of freedom is %s", (k, confidence, degrees, h) => {
  expect(rinottConstant(k, confidence, degrees)).toBeCloseTo(h, 3);
});

test('with one degree of freedom h is the quantile of the sum of two Cauchy variables', () => {
  expect(rinottConstant(2, 0.9, 1)).toBeCloseTo(2 * Math.tan(0.4 * Math.PI), 3);
});

test.each(['kn', 'rinott', 'nsgs'])(
  '%s keeps its confidence in the least favourable configuration',
  async (procedure) => {
    const share = await shareCorrect(
      async (seed) => (await selectBest({ systems, procedure, delta: 1, confidence: 0.9, seed })).best,
    );
    expect(share).toBeGreaterThanOrEqual(0.9);
  },
);

test('screening and selection keep their confidence with unequal first samples', async () => {
  const share = await shareCorrect((seed) => {
    const rng = createRandom(seed);
    const samples = systems.map((system, i) => sampleOf(system, [40, 8, 6, 15, 90][i], rng));
    const { survivors, moreRuns } = screenAndPlan(samples, { delta: 1, confidence: 0.9 });
    return survivors[
      argMin(survivors.map((i) => samples[i].merge(sampleOf(systems[i], moreRuns[i], rng)).mean))
    ];
  });
  expect(share).toBeGreaterThanOrEqual(0.9);
});

test('OCBA beats equal allocation of the same budget', async () => {
  const ocba = await shareCorrect(
    async (seed) => (await selectBest({ systems, procedure: 'ocba', budget: 250, seed })).best,
  );
  const equal = await shareCorrect((seed) =>
    argMin(systems.map((system, i) => sampleOf(system, 50, createRandom(seed, i)).mean)),
  );
  expect(ocba).toBeGreaterThan(equal);
});

test('OCBA follows its formula and hands out exactly the runs given', () => {
  const samples = [
    [0, 4],
    [1, 1],
    [2, 16],
  ].map(([mean, variance]) => ({ count: 10, mean, variance }));
  const shares = ocbaShares(samples);
  expect([shares[2] / shares[1], shares[0] / shares[1]]).toEqual([
    expect.closeTo(4, 9),
    expect.closeTo(2 * Math.SQRT2, 9),
  ]);
  expect(ocbaAllocation(samples, 11)).toEqual([3, 0, 8]);
});

test.each(['kn', 'rinott', 'nsgs', 'ocba'])(
  '%s copes with ties, zero variances and one system',
  async (procedure) => {
    const choose = async (...some) =>
      (
        await selectBest({
          systems: some,
          procedure,
          delta: 0.5,
          budget: procedure === 'ocba' ? 90 : undefined,
        })
      ).best;
    expect(
      await choose(
        () => 3,
        () => 1,
        () => 1,
      ),
    ).toBe(1);
    expect(
      await choose(
        () => 9,
        async (rng) => rng.normal(),
      ),
    ).toBe(1);
    expect(await choose((rng) => rng.normal())).toBe(0);
    await expect(
      choose(
        () => Number.NaN,
        () => 1,
      ),
    ).rejects.toThrow('System 0 returned NaN');
  },
);

test('screening keeps what is close and drops what is far', () => {
  expect(screen([0, 0.3, 5].map((mean) => ({ count: 10, mean, variance: 1 })))).toEqual([0, 1]);
});

test('missing settings are named', async () => {
  await expect(selectBest({ systems })).rejects.toThrow('delta is undefined');
  await expect(selectBest({ systems, procedure: 'ocba', budget: 3 })).rejects.toThrow('at least 10');
});
