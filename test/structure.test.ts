import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, manifestOf, PACKAGES, PUBLISHED, ROOT, run } from '../scripts/workspace.js';
import { describeSurface } from './surface.js';

/** What each package may import of the others. */
const MAY_IMPORT = {
  linalg: [],
  stats: [],
  kernels: ['linalg', 'stats'],
  models: ['linalg', 'stats', 'kernels'],
  acquisition: ['stats'],
  selection: ['stats'],
  simulators: ['stats'],
  study: ['stats', 'kernels', 'models'],
  optimize: ['linalg', 'stats', 'kernels', 'models', 'acquisition', 'selection', 'study'],
  calibrate: ['linalg', 'stats', 'models', 'study'],
  compare: ['stats', 'models', 'selection', 'study'],
  report: ['stats', 'models'],
  tables: ['stats', 'models'],
  runner: ['study', 'optimize', 'calibrate', 'compare', 'tables'],
  cli: [
    'stats',
    'models',
    'selection',
    'study',
    'optimize',
    'calibrate',
    'compare',
    'report',
    'tables',
    'runner',
  ],
  benchmark: PUBLISHED.map(({ name }) => name),
};
const NODE_ONLY = ['tables', 'runner', 'cli', 'benchmark'];

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:\bfrom |^import |\bimport\()['"]([\w@.][^'"\s]*)['"]/gm)].map(
    (match) => match[1],
  );

test.each(PACKAGES)(
  '$name imports only downwards, and only what it declares',
  ({ name, folder, manifest }) => {
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    for (const file of filesIn(join(folder, 'src'), /^(?!generated).*\.ts$/)) {
      for (const specifier of importsOf(file)) {
        const where = `${relative(ROOT, file)} imports ${specifier}`;
        if (specifier.startsWith('.'))
          expect(join(dirname(file), specifier).startsWith(join(folder, 'src')), where).toBe(true);
        else if (specifier.startsWith('node:')) expect(NODE_ONLY, where).toContain(name);
        else expect(declared, where).toContain(/^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
        if (specifier.startsWith('@simkrig/'))
          expect(MAY_IMPORT[name], where).toContain(specifier.split('/')[1]);
      }
    }
  },
);

/** Each source file's imports of its own package, type imports included, as paths under src. */
function localImports(folder) {
  const source = join(folder, 'src');
  return filesIn(source, /\.ts$/).flatMap((file) =>
    importsOf(file)
      .filter((specifier) => specifier.startsWith('.'))
      .map((specifier) => join(dirname(file), specifier.replace(/\.js$/, '.ts')))
      .map((target) => [relative(source, file), relative(source, target)]),
  );
}

/** The two entries of the deepest folder that holds both files: each the file itself, or a folder around it. */
function siblingsOf([from, to]) {
  const [a, b] = [from.split(sep), to.split(sep)];
  const parting = a.findIndex((name, depth) => name !== b[depth]);
  return [a, b].map((names) => names.slice(0, parting + 1).join('/'));
}

/** The edges that are left once every edge into a dead end is removed. They hold a circle if there are any. */
function edgesInCircles(edges) {
  const kept = edges.filter(([, to]) => edges.some(([from]) => from === to));
  return kept.length === edges.length ? kept : edgesInCircles(kept);
}

test('the search for circles finds those of files and of folders', () => {
  const circles = (...edges) => edgesInCircles(edges.map((edge) => siblingsOf(edge.split(' ')))).length;
  expect(circles('a b', 'b c', 'a c', 'c d/e', 'd/e d/f')).toBe(0);
  expect(circles('d/a d/b', 'd/b d/c', 'd/c d/a')).toBe(3);
  expect(circles('d/a e/b', 'e/c d/d')).toBe(2);
  expect(circles('d/a b', 'b d/c')).toBe(2);
});

test.each(PACKAGES)('$name has no circle of imports, among files or folders', ({ folder }) => {
  expect(edgesInCircles(localImports(folder).map(siblingsOf))).toEqual([]);
});

test.each([
  [
    'models',
    'index.ts deprecated use store posterior transform bounded averaging fit noise estimation screening core formula data once.ts',
  ],
  [
    'optimize',
    'index.ts internal.ts simulation.ts study methods aims search posteriors method.ts given measures runs space',
  ],
  ['study', 'index.ts internal.ts simulation.ts rounds given steady runs derived space faults.ts'],
])('%s imports down its layers only', (name, order) => {
  const { folder } = PACKAGES.find((each) => each.name === name);
  const depthOf = (path) => order.split(' ').indexOf(path.split(sep)[0]);
  const upwards = localImports(folder).filter(
    ([from, to]) => depthOf(from) < 0 || depthOf(to) < depthOf(from),
  );
  expect(upwards).toEqual([]);
});

describe('optimize', () => {
  const { folder } = PACKAGES.find(({ name }) => name === 'optimize');

  test('lets the study know the methods by name alone', () => {
    const known = localImports(folder).filter(
      ([from, to]) => from.startsWith('study') && to.startsWith('methods'),
    );
    expect(new Set(known.map(([, to]) => to))).toEqual(new Set([join('methods', 'by-name.ts')]));
  });

  test('leaves every factorisation to models', () => {
    const sources = filesIn(join(folder, 'src'), /\.ts$/);
    expect(sources.filter((file) => /cholesky/i.test(readFileSync(file, 'utf8')))).toEqual([]);
  });
});

test('the root lists exactly the third-party dependencies of the packages', () => {
  const needed = PUBLISHED.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {})).filter(
    ([name]) => !name.startsWith('@simkrig/'),
  );
  expect(manifestOf(ROOT).dependencies).toEqual(Object.fromEntries(needed));
});

test.each(PUBLISHED.filter(({ name }) => name !== 'cli'))(
  "$name's public API is as recorded",
  async ({ name, folder, manifest }) => {
    const entries = Object.entries(manifest.exports)
      .filter(([entry]) => !['./internal', './faults'].includes(entry))
      .map(([entry, { types }]) => [entry, join(folder, types)]);
    await expect(describeSurface(entries)).toMatchFileSnapshot(`api/${name}.txt`);
  },
);

test("the command's flags are as recorded", async () => {
  const { createProgram } = await import('../apps/cli/dist/program.js');
  const lines = createProgram().commands.flatMap((command) => [
    `${command.name()} ${command.usage()}`,
    ...command.options.map(({ flags }) => `  ${flags}`),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('api/cli.txt');
});

test('a changeset bumps its package and the dependents only', () => {
  const copy = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
  const manifests = PACKAGES.map(({ folder }) => join(relative(ROOT, folder), 'package.json'));
  for (const path of ['package.json', 'pnpm-workspace.yaml', '.changeset/config.json', ...manifests])
    cpSync(join(ROOT, path), join(copy, path));
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  writeFileSync(join(copy, '.changeset/trial.md'), '---\n"@simkrig/selection": major\n---\n\nA trial.\n');
  run(copy, 'git', 'init', '--quiet');
  run(copy, 'git', 'add', '.changeset');
  run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--quiet',
    '--message',
    'trial',
  );
  run(copy, join(ROOT, 'node_modules/.bin/changeset'), 'version');
  const bumped = PUBLISHED.filter(
    ({ folder, manifest }) => manifestOf(join(copy, relative(ROOT, folder))).version !== manifest.version,
  );
  expect(bumped.map(({ name }) => name)).toEqual(['compare', 'optimize', 'selection', 'cli']);
  rmSync(copy, { recursive: true });
});
