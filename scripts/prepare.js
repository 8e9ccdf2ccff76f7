// Makes `npm install git+URL` of the root work: builds, then gathers every package into bundle/.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { filesIn, manifestOf, PUBLISHED, ROOT, run } from './workspace.js';

// pnpm runs this on every install of the workspace, which needs none of it.
// biome-ignore lint/suspicious/noUndeclaredEnvVars: turbo does not run this script.
if (process.env.npm_config_user_agent?.startsWith('pnpm')) process.exit(0);

const pnpm = (...parameters) => run(ROOT, 'npx', '--yes', manifestOf(ROOT).packageManager, ...parameters);
pnpm('install', '--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false');
pnpm('run', 'build', '--filter=@simkrig/cli');

const bundle = join(ROOT, 'bundle');
rmSync(bundle, { recursive: true, force: true });
for (const { name, folder, manifest } of PUBLISHED) {
  for (const entry of [...manifest.files, 'package.json'])
    cpSync(join(folder, entry), join(bundle, name, entry), { recursive: true });
}
const main = `export { createStudy, optimize } from '@simkrig/optimize';
export { calibrate } from '@simkrig/calibrate';
export { compare } from '@simkrig/compare';
export { fitKriging, fitMetamodel } from '@simkrig/models';
export { selectBest } from '@simkrig/selection';
`;
for (const file of ['index.js', 'index.d.ts']) writeFileSync(join(bundle, file), main);

for (const file of filesIn(bundle, /\.(js|d\.ts)$/)) {
  const local = (_whole, lead, name, entry = 'index') =>
    `${lead}'./${relative(dirname(file), join(bundle, name, 'dist', `${entry}.js`)).replaceAll('\\', '/')}'`;
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(/(from |import\()['"]@simkrig\/(\w+)(?:\/(\w+))?['"]/g, local),
  );
}
