// Runs test/platform with Windows builds of Node and Python, under Wine. It needs Debian's wine and wine64, and micromamba.
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  cpSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { ROOT, run } from './workspace.js';

const home = join(tmpdir(), 'simkrig-wine');
const [programs, wheels, log] = ['programs', 'wheels', 'log.txt'].map((name) => join(home, name));
const packages = join(programs, 'Lib/site-packages');
const inWine = (path) => `Z:${path.replaceAll('/', '\\')}`;

mkdirSync(home, { recursive: true });
if (!existsSync(join(programs, 'node.exe'))) {
  const wanted = ['nodejs=22', 'python=3.12', 'cloudpickle', 'tqdm'];
  const from = ['--platform', 'win-64', '--override-channels', '--channel', 'conda-forge'];
  run(home, 'micromamba', 'create', '--quiet', '--yes', '--prefix', programs, ...from, ...wanted);
}
// From Linux, micromamba puts packages of pure Python where a Python for Linux would look.
const misplaced = join(programs, 'lib/python3.12/site-packages');
if (existsSync(misplaced)) cpSync(misplaced, packages, { recursive: true });
// Wine would take that folder for Lib.
rmSync(join(programs, 'lib'), { recursive: true, force: true });

run(ROOT, process.execPath, 'scripts/wheel.js', wheels);
rmSync(join(packages, 'simkrig'), { recursive: true, force: true });
for (const [path, bytes] of Object.entries(unzipSync(readFileSync(join(wheels, readdirSync(wheels)[0]))))) {
  mkdirSync(dirname(join(packages, path)), { recursive: true });
  writeFileSync(join(packages, path), bytes);
}

const env = {
  ...process.env,
  WINEPREFIX: join(home, 'prefix'),
  WINEDEBUG: '-all',
  WINEPATH: [programs, join(programs, 'Library/bin')].map(inWine).join(';'),
};
// Neither program can write to a pipe of Unix.
const output = openSync(log, 'w');
const wine = (...parameters) => spawnSync('wine', parameters, { env, stdio: ['ignore', output, output] });
if (wine('winecfg', '/v', 'win10').error) throw new Error('Wine was not found. Install wine and wine64.');
const { status } = wine(
  join(programs, 'node.exe'),
  '--test-reporter=spec',
  inWine(join(ROOT, 'test/platform/platform.js')),
  inWine(join(programs, 'python.exe')),
);
spawnSync('wineserver', ['--kill'], { env });
closeSync(output);
console.log(readFileSync(log, 'utf8'));
process.exit(status ?? 1);
