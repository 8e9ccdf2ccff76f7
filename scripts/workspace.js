import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Every package and app, with its short name, folder and manifest. */
export const PACKAGES = ['packages', 'apps'].flatMap((group) =>
  readdirSync(join(ROOT, group)).map((name) => ({
    name,
    folder: join(ROOT, group, name),
    manifest: manifestOf(join(ROOT, group, name)),
  })),
);

export const PUBLISHED = PACKAGES.filter(({ manifest }) => !manifest.private);

export function filesIn(folder, pattern) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => pattern.test(path))
    .sort()
    .map((path) => join(folder, path));
}

/** Returns what the command printed. Throws if it fails. */
export function run(cwd, program, ...parameters) {
  // On Windows npm and its tools are batch files, which need a shell. That would split a path at its spaces.
  const shell = process.platform === 'win32';
  const [first, ...rest] = [program, ...parameters].map((own) =>
    shell && /[\s&()^]/.test(own) ? `"${own}"` : own,
  );
  return execFileSync(first, rest, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    shell,
  });
}

/** The tarballs of these built packages, and of every package of the workspace that they need. */
export function packWithNeeds(names, destination) {
  const wanted = new Set(names);
  const tarballs = [];
  for (const name of wanted) {
    const { folder, manifest } = PUBLISHED.find((each) => each.name === name);
    for (const needed of Object.keys(manifest.dependencies ?? {}))
      if (needed.startsWith('@simkrig/')) wanted.add(needed.replace('@simkrig/', ''));
    tarballs.push(join(destination, `simkrig-${name}-${manifest.version}.tgz`));
    run(folder, join(ROOT, 'node_modules/.bin/pnpm'), 'pack', '--out', tarballs.at(-1));
  }
  return tarballs;
}
