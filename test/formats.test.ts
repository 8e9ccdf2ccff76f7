// The samples in formats/ were stored by released versions. They are never regenerated: a new version adds its own.
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { simkrig } from '../apps/cli/test/helpers.js';
import { expectReadable, predictedMeans } from '../apps/cli/test/readers.js';
import { krigingFromJSON, metamodelFromJSON } from '../packages/models/dist/index.js';
import { createStudy } from '../packages/optimize/dist/index.js';
import { Surfaces } from '../packages/optimize/dist/internal.js';
import { readFolder, readStudy, runStudy } from '../packages/runner/dist/index.js';
import { sumOf } from '../packages/stats/dist/index.js';
import { ROOT, run } from '../scripts/workspace.js';

const SAMPLES = join(ROOT, 'test/formats');
const read = (name) => JSON.parse(readFileSync(join(SAMPLES, name), 'utf8'));

test.each([
  ['kriging-v1', krigingFromJSON],
  ['model-v1', metamodelFromJSON],
  ['kriging-v2', krigingFromJSON],
  ['kriging-v3', krigingFromJSON],
  ['kriging-v4', krigingFromJSON],
  ['kriging-v4-inducing', krigingFromJSON],
  ['model-measure', metamodelFromJSON],
  ['model-kriging-v5-losses', metamodelFromJSON],
  ['model-kriging-v5-regressor', metamodelFromJSON],
  ['model-kriging-v5-seeds', metamodelFromJSON],
  ['model-kriging-v5-events', metamodelFromJSON],
  ['model-kriging-v6', metamodelFromJSON],
  ['model-kriging-v7', metamodelFromJSON],
  ['model-quadratic', metamodelFromJSON],
  ['model-fidelity', metamodelFromJSON],
  ['model-smooth', metamodelFromJSON],
  ['model-noise-level', metamodelFromJSON],
  ['kriging-v4-kind', krigingFromJSON],
])('%s predicts as it did when it was stored', (name, open) => {
  const { points, ...expected } = read(`${name}.expected.json`);
  const model = open(read(`${name}.json`));
  const prediction = {
    ...model.predict(points),
    ...(expected.low && model.kriging.interval(points.map((point) => model.encode(point)))),
    ...(expected.q90 && { q90: model.runQuantile(points, 0.9) }),
  };
  for (const [key, values] of Object.entries(expected))
    expect([...prediction[key]]).toEqual(values.map((value) => expect.closeTo(value, 8)));
});

const FILES = readdirSync(SAMPLES, { recursive: true });
const JOURNALS = FILES.filter((path) => path.endsWith('journal.jsonl')).map(dirname);

// The samples of a kriging model alone have no names for their inputs, and no command reads them.
test.each(FILES.filter((name) => /^model-[^.]*\.json$/.test(name)))(
  'the command predicts from %s',
  async (name) => {
    const { points, mean } = read(name.replace('.json', '.expected.json'));
    const table = [Object.keys(points[0]), ...points.map(Object.values)].join('\n');
    expect(await predictedMeans(join(SAMPLES, name), table)).toEqual(
      mean.map((own) => expect.closeTo(own, 8)),
    );
  },
);

test.each(JOURNALS)('the journal in %s opens in status, runs and report', async (name) => {
  const folder = join(SAMPLES, name);
  await expectReadable(folder, { runs: [...readFolder(folder).study.runs()].length });
});

// The journal that has its own study file is resumed below.
test.each(JOURNALS.filter((name) => dirname(name) === '.'))(
  'the command resumes the journal in %s',
  async (name) => {
    const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
    cpSync(join(SAMPLES, name), join(folder, 'out'), { recursive: true });
    const { study, options, kind } = readFolder(join(folder, 'out'));
    const runs = [...study.runs()];
    const value = JSON.stringify(options.observed ? { load: [4, 8] } : runs[0].outputs);
    writeFileSync(join(folder, 'simulator.sh'), `echo '${value}'`);
    const simulator = { command: ['sh', 'simulator.sh'] };
    const budget = Math.max(
      kind === 'compare' ? study.progress.budget : runs.length + 2,
      sumOf(
        study.rounds.flatMap(({ requests }) => requests),
        ({ count }) => count,
      ),
    );
    writeFileSync(join(folder, 'study.json'), JSON.stringify({ ...options, simulator, budget }));
    const line = `${kind} study.json --out out --earlier-runs keep`;
    const { code, stderr } = await simkrig(folder, line);
    expect(code, stderr).toBe(0);
    const after = readFolder(join(folder, 'out')).study;
    const resumed = [...after.runs()];
    expect(options.fidelity ? Math.ceil(after.progress.spent) : resumed.length).toBe(budget);
    expect(resumed).toEqual(expect.arrayContaining(runs));
  },
);

test('a version 1 journal gives back its runs, seeds and drawn distributions', () => {
  const { study, options } = readStudy(join(SAMPLES, 'study-v1/out'));
  const { runs, next } = read('journal-v1.expected.json');
  expect([...study.runs()]).toEqual(runs);
  expect(
    createStudy(options, study.rounds)
      .ask(next.id + 1)
      .at(-1),
  ).toEqual(next);
});

test('a model of a tail keeps its measure', () => {
  expect(metamodelFromJSON(read('model-measure.json')).measure).toBe('0.8 CVaR');
});

test.each(['shared-seeds', 'prior', 'front', 'fixed-in-seeds', 'fixed-held'])(
  'the journal "%s" gives back its runs, and goes on as it would have',
  (name) => {
    const { study } = readStudy(join(SAMPLES, name));
    expect({ runs: [...study.runs()], next: study.ask(1)[0] }).toEqual(read(`${name}.expected.json`));
    expect(study.result().interval.every(Number.isFinite)).toBe(true);
  },
);

test.each(['journal-v2-changed', 'journal-v2-calibration', 'shared-seeds', 'prior', 'front'])(
  'the journal "%s" resumes with all its runs',
  async (name) => {
    const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
    cpSync(join(SAMPLES, name), folder, { recursive: true });
    const { runs } = read(`${name}.expected.json`);
    const { study, options } = readFolder(folder);
    expect([...study.runs()]).toEqual(runs);
    const value = options.observed ? { load: [4, 8] } : runs[0].outputs;
    const executor = { slots: 1, run: async () => value, close: async () => {} };
    const budget = options.budget + 4;
    const resumed = [
      ...(await runStudy({ ...options, budget }, { executor, folder, earlierRuns: 'keep' })).runs(),
    ];
    expect(resumed).toHaveLength(budget);
    expect(resumed).toEqual(expect.arrayContaining(runs));
  },
);

test('a version 3 journal gives back its comparison, and goes on as it would have', () => {
  const { study } = readFolder(join(SAMPLES, 'journal-v3-comparison'));
  const runs = [...study.runs()].map((run) => ({ name: study.nameOf(run), ...run }));
  expect({ runs, next: study.ask(1)[0] }).toEqual(read('journal-v3-comparison.expected.json'));
});

test('a version 4 journal gives back its runs in their scenarios, and goes on as it would have', () => {
  const { study } = readStudy(join(SAMPLES, 'journal-v4-scenarios'));
  expect({ runs: [...study.runs()], next: study.ask(1)[0] }).toEqual(
    read('journal-v4-scenarios.expected.json'),
  );
});

test('a version 5 journal gives back its cheap runs and their series, and goes on as it would have', () => {
  const { study } = readStudy(join(SAMPLES, 'journal-v5-fidelity'));
  expect({ runs: [...study.runs()], spent: study.progress.spent, next: study.ask(1)[0] }).toEqual(
    read('journal-v5-fidelity.expected.json'),
  );
});

test('the stored models of a plan still plan', () => {
  const surfaces = Surfaces.fromJSON(read('surfaces-v1.json'));
  const { conditions, settings, feasibility } = read('surfaces-v1.expected.json');
  expect(surfaces.plan(conditions)).toEqual(settings);
  expect(surfaces.feasibility({ ...conditions, ...settings })).toBeCloseTo(feasibility, 6);
});

test('a journal keeps what its rules said, and what was found of its simulator', () => {
  const { study } = readStudy(join(SAMPLES, 'journal-v2-rechecked'));
  const { best, changes } = study.result();
  expect({ runs: [...study.runs()], changes }).toEqual(read('journal-v2-rechecked.expected.json'));
  expect(best.a).toBeGreaterThan(0.6);
});

test('a rule that is a function is still the rule of a stored journal', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
  cpSync(join(SAMPLES, 'journal-v2-rechecked'), folder, { recursive: true });
  const options = { ...readStudy(folder).options, where: ({ a }) => a > 0.6 };
  const executor = { slots: 1, run: async () => 0, close: async () => {} };
  const study = await runStudy(options, { executor, folder, identity: 'third', recheck: 0 });
  expect(study.result().changes).toEqual(read('journal-v2-rechecked.expected.json').changes);
});

test('a version 1 study file resumes its journal to the end', () => {
  const copy = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
  cpSync(join(SAMPLES, 'study-v1'), copy, { recursive: true });
  const result = JSON.parse(
    run(
      copy,
      process.execPath,
      join(ROOT, 'apps/cli/bin/simkrig.js'),
      'optimize',
      'study.json',
      '--out',
      'out',
      '--json',
    ),
  );
  const { runs, next } = read('journal-v1.expected.json');
  const resumed = [...readStudy(join(copy, 'out')).study.runs()];
  expect(result).toMatchObject({ used: 80, stopped: 'budget' });
  expect(resumed.slice(0, runs.length)).toEqual(runs);
  expect(resumed[next.id]).toMatchObject({ point: next.point, seed: next.seed });
});

test('a stored draw counts as often as the chain stayed at it', () => {
  const { kriging } = read('model-kriging-v5-seeds.json');
  const [first, second] = [kriging.wide.draws[0], kriging.wide.draws.at(-1)];
  const meanWith = (draws) =>
    krigingFromJSON({ ...kriging, wide: { ...kriging.wide, draws } }).predictMean([[0.5]])[0];
  const [ofFirst, ofSecond] = [first, second].map((draw) => meanWith([draw]));
  const mixed = meanWith([
    { ...first, times: 3 },
    { ...second, times: 1 },
  ]);
  expect((mixed - ofSecond) / (ofFirst - ofSecond)).toBeCloseTo(0.75, 6);
});
