// Builds the wheel, installs it in a new environment outside the checkout, and runs the client's own tests there.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findTool, folderWith, launch, simkrig } from '../apps/cli/test/helpers.js';
import { ROOT, run } from '../scripts/workspace.js';
import { SAME_STUDY } from './same-study.js';

const NEEDED = [
  'pip',
  'pytest',
  'cloudpickle',
  'tqdm',
  'pandas',
  'sklearn',
  'distributed',
  'nbclient',
  'ipykernel',
  'simpy',
];
const probe = `import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ${JSON.stringify(NEEDED)})))`;
const python = findTool(
  `Python with ${NEEDED.join(', ')}`,
  ['/usr/bin/python3', 'python3'].map((program) => [program, '-c', probe]),
);
const TESTS = join(ROOT, 'clients/python/tests');

describe.runIf(python)('the installed wheel', () => {
  const folder = folderWith();
  const own = join(folder, 'env/bin/python');

  beforeAll(() => {
    run(folder, process.execPath, join(ROOT, 'scripts/wheel.js'), folder);
    const wheel = readdirSync(folder).find((name) => name.endsWith('.whl'));
    // The libraries come from the system, since there may be no registry to fetch them from.
    run(folder, python, '-m', 'venv', '--system-site-packages', '--without-pip', 'env');
    run(folder, own, '-m', 'pip', 'install', '--no-index', '--quiet', wheel);
    const kernel = {
      argv: [own, '-m', 'ipykernel_launcher', '-f', '{connection_file}'],
      display_name: 'Python 3',
      language: 'python',
    };
    mkdirSync(join(folder, 'kernels/python3'), { recursive: true });
    writeFileSync(join(folder, 'kernels/python3/kernel.json'), JSON.stringify(kernel));
  });

  test('gives the result that the command does', async () => {
    const script = `import json, simkrig
def run(point, seed):
    return (point["x"] - 2) * (point["x"] - 2) + (point["kind"] == "b") + seed % 100 / 128
space = {"x": {"min": 0, "max": 5}, "kind": {"levels": ["a", "b"]}}
print(json.dumps(simkrig.optimize(run, space, 25, seed=3).to_dict()))`;
    const { best, mean, interval } = JSON.parse(run(folder, own, '-c', script));
    const { stdout } = await simkrig(folderWith(SAME_STUDY), 'optimize study.json --json --workers 1');
    expect(JSON.parse(stdout)).toMatchObject({ best, mean, interval });
  });

  test.each(readdirSync(TESTS).filter((name) => name.startsWith('test_')))(
    'passes %s',
    async (name) => {
      const env = {
        ...process.env,
        JUPYTER_PATH: folder,
        PYTHONDONTWRITEBYTECODE: '1',
        OPENBLAS_NUM_THREADS: '1',
      };
      const flags = ['-q', '-p', 'no:cacheprovider', '--basetemp', join(folder, name)];
      const { code, stdout, stderr } = await launch(own, ['-m', 'pytest', ...flags, join(TESTS, name)], {
        cwd: folder,
        env,
      }).ended;
      expect(code, stdout + stderr).toBe(0);
    },
    300_000,
  );
});
