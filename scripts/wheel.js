// Builds the Python client's wheel, with the engine bundled in it. It is a zip of a fixed layout, so it needs no Python.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import { parse } from 'smol-toml';
import { manifestOf, ROOT } from './workspace.js';

const CLIENT = join(ROOT, 'clients/python');
const [destination = join(CLIENT, 'dist')] = process.argv.slice(2);
const { project } = parse(readFileSync(join(CLIENT, 'pyproject.toml'), 'utf8'));

const { outputFiles, metafile } = await build({
  stdin: {
    contents: "import { serveUntilClosed } from './serve/serve.js'; await serveUntilClosed();",
    resolveDir: join(ROOT, 'apps/cli/dist'),
  },
  absWorkingDir: ROOT,
  outdir: 'simkrig/engine',
  entryNames: 'main',
  outExtension: { '.js': '.mjs' },
  platform: 'node',
  target: 'node20',
  format: 'esm',
  bundle: true,
  // The plotting libraries then load only for a report.
  splitting: true,
  // Some libraries are CommonJS, and ask for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  // These serve Redis and a canvas, which the engine never uses.
  external: ['bullmq', 'ioredis', 'canvas'],
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  metafile: true,
  write: false,
  logLevel: 'error',
});

/** The licence of each library that the bundle holds. */
function notices() {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const namesByText = new Map();
  for (const folder of [...new Set(folders)].sort().map((own) => join(ROOT, own))) {
    const { name, license } = manifestOf(folder);
    const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own));
    const text = file ? readFileSync(join(folder, file), 'utf8') : `Its licence is ${license}.`;
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  return [...namesByText]
    .map(([text, names]) => `${names.join(', ')}\n\n${text.trim()}\n`)
    .join('\n----\n\n');
}

const extras = Object.entries(project['optional-dependencies']);
const metadata = [
  'Metadata-Version: 2.1',
  `Name: ${project.name}`,
  `Version: ${project.version}`,
  `Summary: ${project.description}`,
  `License: ${project.license}`,
  `Requires-Python: ${project['requires-python']}`,
  ...project.dependencies.map((needed) => `Requires-Dist: ${needed}`),
  ...extras.flatMap(([extra, all]) => [
    `Provides-Extra: ${extra}`,
    ...all.map((needed) => `Requires-Dist: ${needed}; extra == "${extra}"`),
  ]),
  'Description-Content-Type: text/markdown',
  '',
  readFileSync(join(CLIENT, project.readme), 'utf8'),
];
const [source, name] = [join(CLIENT, 'src/simkrig'), `${project.name}-${project.version}`];
const files = [
  ...readdirSync(source)
    .filter((file) => /\.(py|typed)$/.test(file))
    .map((file) => [`simkrig/${file}`, readFileSync(join(source, file))]),
  ...outputFiles.map(({ path, contents }) => [relative(ROOT, path).replaceAll('\\', '/'), contents]),
  [`${name}.dist-info/METADATA`, metadata.join('\n')],
  [
    `${name}.dist-info/WHEEL`,
    'Wheel-Version: 1.0\nGenerator: simkrig\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
  ],
  [`${name}.dist-info/LICENSE`, readFileSync(join(ROOT, 'LICENSE'))],
  [`${name}.dist-info/THIRD_PARTY_NOTICES`, notices()],
].map(([path, contents]) => [path, Buffer.from(contents)]);
const record = files.map(
  ([path, bytes]) =>
    `${path},sha256=${createHash('sha256').update(bytes).digest('base64url')},${bytes.length}\n`,
);
files.push([`${name}.dist-info/RECORD`, Buffer.from(`${record.join('')}${name}.dist-info/RECORD,,\n`)]);

mkdirSync(destination, { recursive: true });
for (const old of readdirSync(destination).filter((file) => /^simkrig-.*\.whl$/.test(file)))
  rmSync(join(destination, old));
const wheel = join(destination, `${name}-py3-none-any.whl`);
writeFileSync(wheel, zipSync(Object.fromEntries(files)));
console.log(`pip install ${relative(process.cwd(), wheel)}`);
