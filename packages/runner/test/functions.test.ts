// Simulators that are functions in Python or R.
import { expect, onTestFinished, test, vi } from 'vitest';
import { findTool, folderWith } from '../../../apps/cli/test/helpers.js';
import { moduleExecutor, pythonExecutor, rExecutor } from '../dist/index.js';

const python = findTool(
  'NumPy',
  ['/usr/bin/python3', 'python3'].map((program) => [program, '-c', 'import numpy']),
);
const r = findTool('R', [['Rscript', '--version']]);

function using(executor) {
  onTestFinished(() => executor.close());
  let id = 0;
  return (point = {}) => executor.run({ id: id++, point, replication: 0, seed: 7 }, 0);
}

const inPython = (source, options = {}, file = 'model.py', more = {}) =>
  using(
    pythonExecutor(file, 'run', {
      interpreter: python,
      workers: 1,
      cwd: folderWith({ [file]: source, ...more }),
      ...options,
    }),
  );
const inR = (source) =>
  using(rExecutor('model.R', 'run', { workers: 1, cwd: folderWith({ 'model.R': source }) }));

test.runIf(python)(
  'Python gets a real variable as a float, and gives series, infinity and a table of one row',
  async () => {
    const source = `import numpy as np
class OneRow:
    def items(self): return [("cost", Column())]
class Column:
    size, ndim = 1, 1
    def items(self): return [(0, 2.5)]
    def item(self): return 2.5
def run(point, seed):
    if point["n"] == 0: return OneRow()
    return {"types": repr([point["x"], point["xs"], point["n"]]), "series": np.arange(3), "wait": float("inf")}`;
    const run = inPython(source, { reals: ['x', 'xs'] });
    expect(await run({ x: 2, xs: [1, 0.5], n: 3 })).toEqual({
      types: '[2.0, [1.0, 0.5], 3]',
      series: [0, 1, 2],
      wait: Infinity,
    });
    expect(await run({ n: 0 })).toEqual({ cost: 2.5 });
  },
);

test.runIf(python).each([
  ['clinic.params', true],
  ['.params', true],
  ['params', true],
  ['.params', false],
])('a model inside a package may import from %s (with __init__.py: %s)', async (from, isMarked) => {
  const files = { 'clinic/params.py': 'BEST = 2', ...(isMarked && { 'clinic/__init__.py': '' }) };
  expect(
    await inPython(
      `from ${from} import BEST\ndef run(point, seed): return BEST`,
      {},
      'clinic/model.py',
      files,
    )(),
  ).toBe(2);
});

test.runIf(python)('every Python process orders a set of texts alike', async () => {
  vi.stubEnv('PYTHONHASHSEED', undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  const [one, other] = await Promise.all(
    [1, 2].map(() => inPython('def run(point, seed): return hash("triage") % 10**9')()),
  );
  expect(one).toBe(other);
});

test.runIf(python)('the timeout of a first run starts once the file has loaded', async () => {
  const run = inPython(
    'import time\ntime.sleep(1)\ndef run(point, seed):\n    time.sleep(point["x"])\n    return 1',
    { timeout: 0.7 },
  );
  await expect(run({ x: 20 })).rejects.toThrow('timed out after 0.7 s');
  expect(await run({ x: 0 })).toBe(1);
});

test.each([
  ...(python ? [['Python', () => inPython('left = [1, 2]\ndef run(point, seed): return left.pop()')]] : []),
  [
    'a module',
    () =>
      using(
        moduleExecutor(
          `${folderWith({ 'm.mjs': 'const left = [1, 2]; export default () => left.pop().valueOf();' })}/m.mjs`,
          { workers: 1 },
        ),
      ),
  ],
])('after %s has run out of something, the next run gets a new process', async (_name, open) => {
  const run = open();
  expect([await run(), await run(), await run().catch(() => 'failed'), await run()]).toEqual([
    2,
    1,
    'failed',
    2,
  ]);
});

test.runIf(r)(
  'R without a locale knows an accent, and gives series past objects that are no numbers',
  async () => {
    for (const name of ['LANG', 'LC_ALL', 'LC_CTYPE']) vi.stubEnv(name, undefined);
    onTestFinished(() => void vi.unstubAllEnvs());
    const run = inR(`run <- function(point, seed) {
    if (point$site == "") return(data.frame(cost = 2))
    list(south = point$site == "Süd", cases = c(a = 1L, b = NA), wait = Inf, sim = list2env(list(a = 1, b = 2)), fit = lm(dist ~ speed, cars))
  }`);
    expect(await run({ site: 'Süd' })).toEqual({
      south: 1,
      cases: [1, null],
      wait: Infinity,
      sim: 'environment of length 2',
      fit: 'lm of length 12',
    });
    expect(await run({ site: '' })).toEqual({ cost: 2 });
  },
);
