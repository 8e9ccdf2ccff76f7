// Installs the clients in Python and R outside the checkout, in each way that the README names, and tries them.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from './workspace.js';

const scratch = mkdtempSync(join(tmpdir(), 'simkrig-clients-'));
const builtAs = (ending) =>
  join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(ending)),
  );

/** The folder of its programs. The libraries come from the system, since there may be no registry to fetch them from. */
function pipInstall(name, specifier) {
  run(scratch, '/usr/bin/python3', '-m', 'venv', '--system-site-packages', '--without-pip', name);
  run(scratch, join(scratch, name, 'bin/python'), '-m', 'pip', 'install', '--no-index', '--quiet', specifier);
  return join(scratch, name, 'bin');
}

function checkStudies(programs, PATH) {
  const within = (program, ...parameters) =>
    execFileSync(join(programs, program), parameters, {
      cwd: join(programs, '..'),
      env: { ...process.env, PATH },
      encoding: 'utf8',
    });
  const study =
    'simkrig.optimize(lambda point, seed: abs(point["x"] - 2), {"x": {"min": 0, "max": 5, "type": "integer"}}, 20)';
  assert.equal(
    within('python', '-W', 'ignore', '-c', `import simkrig; print(${study}.best["x"])`).trim(),
    '2',
  );
  within('simkrig', 'init', '--language', 'typescript');
  assert.match(within('simkrig', 'check', 'study.json'), /The same seed reproduces a run/);
}

assert.doesNotMatch(
  run(ROOT, 'git', 'ls-files', '--stage'),
  /^120000/m,
  'A clone on Windows would have a text in place of a link',
);
checkStudies(
  pipInstall('git', `git+${pathToFileURL(ROOT).href}#subdirectory=clients/python`),
  process.env.PATH,
);
console.log('pip installs from git.');

run(ROOT, process.execPath, 'scripts/wheel.js', scratch, '--with-node');
const carrying = pipInstall('wheel', builtAs('.whl'));
checkStudies(carrying, carrying);
execFileSync(process.execPath, [join(ROOT, 'test/platform/platform.js'), join(carrying, 'python')], {
  stdio: 'inherit',
});
console.log('The wheel that carries Node needs no other.');

run(ROOT, process.execPath, 'scripts/r-package.js', scratch);
// R would otherwise ask CRAN for its list of packages.
mkdirSync(join(scratch, 'src/contrib'), { recursive: true });
writeFileSync(join(scratch, 'src/contrib/PACKAGES'), '');
writeFileSync(join(scratch, 'profile.R'), `options(repos = c(CRAN = "${pathToFileURL(scratch).href}"))\n`);
const env = { ...process.env, R_PROFILE_USER: join(scratch, 'profile.R'), LANG: 'C.UTF-8' };
const { status, stdout } = spawnSync('R', ['CMD', 'check', '--no-manual', builtAs('.tar.gz')], {
  cwd: scratch,
  env,
  encoding: 'utf8',
});
assert.equal(status, 0, stdout);
assert.doesNotMatch(readFileSync(join(scratch, 'simkrig.Rcheck/00check.log'), 'utf8'), /WARNING/, stdout);
console.log('R CMD check has no warning.');
rmSync(scratch, { recursive: true });
