import { appendFileSync, chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadStudyFile } from '../dist/study-file/load.js';
import { watchSources } from '../dist/study-file/sources.js';
import { findTool, folderWith, shellStudy, simkrig } from './helpers.js';

const python = findTool(
  'NumPy',
  ['/usr/bin/python3', 'python3'].map((program) => [program, '-c', 'import numpy']),
);
const r = findTool('R', [['Rscript', '--version']]);
const AWKWARD = `a "b" 'c' \\ $HOME {x} é`;
const study = (simulator, space = { x: { min: 0, max: 5 } }) => ({
  space,
  simulator,
  objective: 'cost',
  budget: 12,
});

test.each([python && 'python', r && 'r', 'typescript', 'command'].filter(Boolean))(
  'init writes a study in %s that passes its check, and overwrites nothing',
  async (language) => {
    const folder = folderWith();
    expect((await simkrig(folder, `init --language ${language}`)).code).toBe(0);
    const { code, stdout } = await simkrig(folder, 'check study.json');
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /gave cost [\d.]+, shortage.*\n\nThe same seed reproduces a run\.\nCompared.*model\..*300 runs/s,
    );
    expect(await simkrig(folder, 'init')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('exists already'),
    });
  },
);

test.each([
  ['echo x >>calls; wc -l <calls', 0, 'does not reproduce'],
  ['echo $1', 0, 'check that it uses the seed'],
  ['echo $2', 0, 'Check that they reach the simulator'],
  ['echo mesh is missing; exit 3', 1, 'mesh is missing'],
])('check sees through %j', async (script, code, finding) => {
  expect(await simkrig(shellStudy(script, { budget: 20 }), 'check study.json')).toMatchObject({
    code,
    stdout: expect.stringContaining(finding),
  });
});

test.skipIf(!python)(
  "a Python function may print and return NumPy's numbers, and its exception has a line",
  async () => {
    const folder = folderWith({
      'model.py': `import numpy, os
def go(point, seed):
    print('{"id": 0, "value": 99}', end='', flush=True); os.system('echo more')
    assert point['name'] == ${JSON.stringify(AWKWARD)}
    if seed % 2: raise ValueError('odd seed')
    return {'cost': numpy.float32(1.5), 'count': numpy.int64(2), 'trace': numpy.ones(3)}`,
      'study.json': study(
        { python: 'model.py:go', interpreter: python },
        { x: { min: 0, max: 5 }, name: { levels: [AWKWARD] } },
      ),
    });
    const { stdout } = await simkrig(folder, 'check study.json');
    expect(stdout).toContain('gave cost 1.5, count 2\n');
    expect(stdout).toMatch(/ValueError: odd seed\n.*model\.py:5/);
  },
);

test.skipIf(!r)('an R function gets text and arrays as they are, and its error has a line', async () => {
  const folder = folderWith({
    'model.R': `run <- function(point, seed) {
      print("chatter")
      if (seed %% 2 == 1) stop("odd seed")
      cbind(cost = sum(point$share), letters = length(utf8ToInt(point$name)))
    }`,
    'study.json': study(
      { r: 'model.R:run' },
      { share: { min: 0, max: 3, size: 3, sum: 3 }, name: { levels: [AWKWARD] } },
    ),
  });
  const { stdout } = await simkrig(folder, 'check study.json');
  expect(stdout).toContain(`gave cost 3, letters ${AWKWARD.length}\n`);
  expect(stdout).toMatch(/odd seed\n.*model\.R:3/);
});

test("templates are filled in a folder for each run, and only failed runs' folders stay", async () => {
  const folder = folderWith({
    'deck.template': '{x}\n{seed}\n{name} {own}\n',
    'data/offset': '7',
    'sim.sh':
      '{ read x; read seed; } <deck; [ $((seed % 4)) = 0 ] || echo "COST = $(cat data/offset)D+00" >report',
    'study.json': study(
      {
        command: ['sh', 'sim.sh'],
        templates: { deck: 'deck.template' },
        files: ['data'],
        result: { file: 'report', pattern: { cost: 'COST = (\\S+)' } },
        retries: 0,
      },
      { x: { min: 0, max: 5 }, name: { levels: [AWKWARD] } },
    ),
  });
  const { mean, failed, warnings } = JSON.parse(
    (await simkrig(folder, 'optimize study.json --out out --json')).stdout,
  );
  const kept = readdirSync(join(folder, 'out/runs'));
  expect([mean, kept.length]).toEqual([7, failed]);
  expect(warnings.join()).toMatch(/wrote no report.*folder is kept/s);
  expect(readFileSync(join(folder, 'out/runs', kept[0], 'deck'), 'utf8')).toContain(`\n${AWKWARD} {own}\n`);
  writeFileSync(join(folder, 'deck.template'), '{xx} {name}');
  expect((await simkrig(folder, 'check study.json')).stderr).toContain(
    '{xx} in deck.template is not a variable. Did you mean {x}?',
  );
});

test.each([
  [
    { python: 'a.py:run' },
    {
      'a.py': 'import os, b as c\nfrom p.q import (s,\n t)',
      'b.py': '',
      'p/__init__.py': '',
      'p/q.py': 'from . import u',
      'p/u.py': '',
    },
  ],
  [{ r: 'a.R:run' }, { 'a.R': 'source("lib/b c.R")', 'lib/b c.R': '' }],
  [
    { module: 'a.ts' },
    {
      'a.ts': "import './b.js'; import c from './c'",
      'b.ts': "require('./d.json')",
      'c/index.js': '',
      'd.json': '1',
    },
  ],
  [
    { command: ['sh', 'a.sh', '--log', 'calls', '--with=b.yaml'] },
    { 'a.sh': '$(dirname $0)/simulate >>calls', simulate: '\0', 'b.yaml': '' },
  ],
  [
    { command: ['./simulate'], files: ['data'] },
    { simulate: '\0', 'data/deep/a.csv': '' },
  ],
])('%j is made of exactly its files', async (simulator, files) => {
  const folder = folderWith({
    ...files,
    calls: 'an output',
    'unused.py': '',
    'study.json': study(simulator),
  });
  if ('simulate' in files) chmodSync(join(folder, 'simulate'), 0o755);
  expect(Object.keys(watchSources(await loadStudyFile(join(folder, 'study.json')))())).toEqual(
    Object.keys(files).sort(),
  );
});

test('resuming names an imported file that has changed, but not one with other line ends', async () => {
  const folder = folderWith({
    'sim.mjs': "import { c } from './part.mjs';\nexport default ({ x }) => ({ cost: x * c });",
    'part.mjs': 'export const c = 1;\n',
    'study.json': study({ module: 'sim.mjs' }),
  });
  const resume = async () => (await simkrig(folder, 'optimize study.json --out out')).stderr;
  await resume();
  writeFileSync(join(folder, 'part.mjs'), 'export const c = 1;\r\n');
  expect(await resume()).not.toContain('have changed');
  appendFileSync(join(folder, 'part.mjs'), 'export const d = 2;');
  expect(await resume()).toContain('have changed since this study began: part.mjs.');
});
