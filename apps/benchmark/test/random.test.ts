import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCATTERS } from '../dist/random/noises.js';
import { featuresOf, recipes } from '../dist/random/recipe.js';
import { tryStudy } from '../dist/random/trial.js';

// SIMKRIG_TEST_SEED draws another sample.
const SEED = Number(process.env.SIMKRIG_TEST_SEED ?? 1);

/** Gives the features of the studies that it tried. A study that is refused does not count. */
function check(studies, numRuns, seed) {
  const tried = [];
  const keepsItsPromises = fc.property(studies, (recipe) => {
    fc.pre(!('refusal' in tryStudy(recipe)));
    tried.push(...featuresOf(recipe));
  });
  const limit = { interruptAfterTimeLimit: 100_000, markInterruptAsFailure: true };
  fc.assert(keepsItsPromises, { numRuns, seed, unbiased: true, ...limit });
  return tried;
}

const having = (studies, feature) => studies.filter((recipe) => featuresOf(recipe).includes(feature));

test('small studies keep their promises, with every feature in at least one', { timeout: 300_000 }, () => {
  const small = recipes(fc.integer({ min: 3, max: 30 }));
  const features = new Set(fc.sample(small, { numRuns: 3000, seed: 0, unbiased: true }).flatMap(featuresOf));
  const tried = [];
  for (const [i, feature] of [...features].entries())
    if (!tried.includes(feature)) tried.push(...check(having(small, feature), 1, 1000 * SEED + i));
  expect(new Set(tried)).toEqual(features);
});

const larger = recipes(fc.integer({ min: 60, max: 250 }));

test('larger studies of levels alone keep their promises', () => {
  const plain = larger.filter(({ uncertain, aim }) => !uncertain && aim === 'best');
  check(having(plain, 'space: levels alone'), 6, SEED);
});

test('larger studies of a few variables keep their promises', () => {
  check(
    larger.filter(({ variables, comparison, given }) => variables.length <= 2 && !comparison && !given),
    5,
    SEED,
  );
});

test('comparisons keep their promises', () => {
  check(having(recipes(), 'comparison: any'), 40, SEED);
});

test('the interval of a flag holds its mean, however long its tail', () => {
  const recipe = {
    variables: ['values', 'step'],
    surface: 'valley',
    noise: 'flag',
    loadNoise: 'skewed',
    loudness: 0.1,
    unit: 1,
    budget: 5,
    aim: 'front',
    method: 'auto',
    batch: 1,
    earlierRuns: true,
    seed: 669854,
  };
  expect(tryStudy(recipe)).toHaveProperty('covered');
});

test.each(Object.keys(SCATTERS))('the true mean of %s noise is that of its runs', (noise) => {
  const { run, mean } = SCATTERS[noise];
  const count = 20_000;
  for (const level of [0, 0.4, 1]) {
    const runs = Array.from({ length: count }, (_, i) => run(level, (i + 0.5) / count, 0.3));
    expect(runs.reduce((sum, value) => sum + value) / count).toBeCloseTo(mean(level), 3);
  }
});
