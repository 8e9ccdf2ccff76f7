// Builds the Python client's wheel, with the engine bundled in it. It is a zip of a fixed layout, so it needs no Python.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { zipSync } from 'fflate';
import { parse } from 'smol-toml';
import { engineFiles } from './engine.js';
import { ownNodeFiles, platformTag } from './own-node.js';
import { ROOT } from './workspace.js';

const CLIENT = join(ROOT, 'clients/python');
const { values, positionals } = parseArgs({
  options: { 'with-node': { type: 'boolean' } },
  allowPositionals: true,
});
const [[destination = join(CLIENT, 'dist')], hasNode] = [positionals, values['with-node']];
const tag = `py3-none-${hasNode ? platformTag() : 'any'}`;
const engine = [...(await engineFiles({ withCommand: true })), ...(hasNode ? ownNodeFiles() : [])];
const { project } = parse(readFileSync(join(CLIENT, 'pyproject.toml'), 'utf8'));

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
  ['simkrig/_adapter.py', readFileSync(join(ROOT, 'packages/runner/adapters/adapter.py'))],
  ...engine.map(([path, contents]) => [`simkrig/engine/${path}`, contents]),
  [`${name}.dist-info/entry_points.txt`, `[console_scripts]\nsimkrig = ${project.scripts.simkrig}\n`],
  [`${name}.dist-info/METADATA`, metadata.join('\n')],
  [
    `${name}.dist-info/WHEEL`,
    `Wheel-Version: 1.0\nGenerator: simkrig\nRoot-Is-Purelib: ${!hasNode}\nTag: ${tag}\n`,
  ],
  [`${name}.dist-info/LICENSE`, readFileSync(join(ROOT, 'LICENSE'))],
  [`${name}.dist-info/THIRD_PARTY_NOTICES`, new Map(engine).get('THIRD_PARTY_NOTICES')],
].map(([path, contents]) => [path, Buffer.from(contents)]);
const record = files.map(
  ([path, bytes]) =>
    `${path},sha256=${createHash('sha256').update(bytes).digest('base64url')},${bytes.length}\n`,
);
files.push([`${name}.dist-info/RECORD`, Buffer.from(`${record.join('')}${name}.dist-info/RECORD,,\n`)]);

mkdirSync(destination, { recursive: true });
for (const old of readdirSync(destination).filter((file) => /^simkrig-.*\.whl$/.test(file)))
  rmSync(join(destination, old));
const wheel = join(destination, `${name}-${tag}.whl`);
// A zip keeps a file's mode in the upper half of its attributes, if it says that it comes from Unix.
const modeOf = (path) => ({ os: 3, attrs: (path.endsWith('/node/node') ? 0o100755 : 0o100644) * 2 ** 16 });
writeFileSync(
  wheel,
  zipSync(Object.fromEntries(files.map(([path, bytes]) => [path, [bytes, modeOf(path)]]))),
);
const path = relative(process.cwd(), wheel);
console.log(`pip install ${path.includes(' ') ? `"${path}"` : path}`);
