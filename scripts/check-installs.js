// Installs simkrig outside the checkout, from the tarballs and from git, and runs the main job from each.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { filesIn, PUBLISHED, packWithNeeds, ROOT, run } from './workspace.js';

const scratch = mkdtempSync(join(tmpdir(), 'simkrig-install-'));
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

function install(name, ...specifiers) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  run(
    folder,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    '--allow-git=all',
    ...specifiers,
  );
  return folder;
}

/** By the command that `npm run pack` prints. */
function installAlone(name) {
  const printed = run(ROOT, process.execPath, 'scripts/pack.js', name);
  return install(name, ...[...printed.matchAll(/"([^"]+)"/g)].map((match) => match[1]));
}

function checkMainJob(folder, specifier) {
  cpSync(join(ROOT, 'examples/inventory'), folder, { recursive: true });
  const simkrig = (...parameters) => run(folder, join(folder, 'node_modules/.bin/simkrig'), ...parameters);
  assert.equal(JSON.parse(simkrig('optimize', 'study.json', '--json', '--out', 'out')).used, 3850);
  assert.match(simkrig('report', 'out'), /report\.html/);
  writeFileSync(
    join(folder, 'use.ts'),
    `import { optimize } from '${specifier}';
const { best } = await optimize({ space: { a: { min: 0, max: 1 } }, simulate: ({ a }, { rng }) => (a - 0.5) ** 2 + 0.01 * rng.normal(), budget: 60 });
console.log(best.a.toFixed(2));`,
  );
  run(folder, tool('tsc'), '--strict', '--module', 'nodenext', '--target', 'es2023', 'use.ts');
  assert.ok(Math.abs(run(folder, process.execPath, 'use.js') - 0.5) < 0.15);
}

const tarballs = packWithNeeds(
  PUBLISHED.map(({ name }) => name),
  scratch,
);
for (const tarball of tarballs) run(ROOT, tool('publint'), 'run', '--strict', tarball);
console.log(`${PUBLISHED.length} packages pack and pass publint.`);

const selection = installAlone('selection');
run(selection, process.execPath, '--input-type=module', '-e', "import '@simkrig/selection'");
assert.ok(
  !filesIn(join(selection, 'node_modules/@simkrig'), /\.js$/).some((file) =>
    readFileSync(file, 'utf8').includes('WebAssembly'),
  ),
);
const models = installAlone('models');
run(models, process.execPath, '--input-type=module', '-e', "import '@simkrig/models'");
assert.ok(!['bullmq', 'ioredis'].some((name) => existsSync(join(models, 'node_modules', name))));
console.log('selection brings no WebAssembly, and models no Redis.');

checkMainJob(install('tarballs', ...tarballs), '@simkrig/optimize');
console.log('The main job runs from the tarballs.');
checkMainJob(install('git', `git+${pathToFileURL(ROOT).href}`), 'simkrig');
console.log('The main job runs from git.');

const [clone, prefix] = [join(scratch, 'clone'), join(scratch, 'global')];
run(scratch, 'git', 'clone', '--quiet', ROOT, clone);
run(clone, 'npm', 'install', '--global', '--install-links', '.', '--prefix', prefix, '--prefer-offline');
rmSync(clone, { recursive: true });
assert.match(
  run(
    ROOT,
    join(prefix, 'bin/simkrig'),
    'fit',
    'examples/tables/runs.csv',
    '--response',
    'cost',
    '--out',
    join(scratch, 'model.json'),
  ),
  /cost/,
);
console.log('The command installs globally from a clone.');
rmSync(scratch, { recursive: true });
