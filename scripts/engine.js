// The command as one folder that needs only Node, for the clients in Python and R to carry.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { filesIn, manifestOf, ROOT } from './workspace.js';

const [CLI, RUNNER] = ['apps/cli', 'packages/runner'].map((folder) => join(ROOT, folder));
/** Two folders deep, as its sources are, so that they find the starters and the adapters. */
const CODE = 'lib/bin';
const portable = (path) => path.replaceAll('\\', '/');

/** Each file of the folder, under that name. */
const copyOf = (folder, name) =>
  filesIn(folder, /./)
    .filter((path) => statSync(path).isFile() && !path.includes('__pycache__'))
    .map((path) => [`${name}/${portable(relative(folder, path))}`, readFileSync(path)]);

/** The licence of each library in these folders. */
function noticesOf(folders) {
  const namesByText = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const { name, license } = manifestOf(folder);
    const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own));
    const text = file ? readFileSync(join(folder, file), 'utf8') : `Its licence is ${license}.`;
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  return [...namesByText]
    .map(([text, names]) => `${names.join(', ')}\n\n${text.trim()}\n`)
    .join('\n----\n\n');
}

/** The options of each question, which are those of the study file. */
async function optionsByQuestion(schema) {
  const { QUESTIONS } = await import('../apps/cli/dist/questions/questions.js');
  const shared = Object.keys(schema.properties).filter(
    (key) => !['$schema', 'version', 'simulator'].includes(key),
  );
  const isOfOther = (key, name) =>
    Object.entries(QUESTIONS).some(([other, { keys }]) => other !== name && keys.includes(key));
  return Object.fromEntries(
    Object.entries(QUESTIONS).map(([name, { keys, refused = [] }]) => [
      name,
      { own: keys, all: shared.filter((key) => !isOfOther(key, name) && !refused.includes(key)) },
    ]),
  );
}

/** Pairs of a path and its contents. `lib/bin/serve.js` speaks the protocol, and `lib/bin/main.js` is the command. */
export async function engineFiles({ withCommand }) {
  const ofCommand = {
    main: join(CLI, 'dist/main.js'),
    'module-process': join(RUNNER, 'dist/executors/module-process.js'),
    'reaper-process': join(RUNNER, 'dist/executors/reaper-process.js'),
  };
  const { outputFiles, metafile } = await build({
    entryPoints: { serve: join(CLI, 'dist/serve/main.js'), ...(withCommand && ofCommand) },
    absWorkingDir: ROOT,
    outdir: CODE,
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
    // The first two are optional and native, and jiti finds its parts by their paths.
    external: ['canvas', 'msgpackr-extract', 'jiti', ...(withCommand ? [] : ['bullmq', 'ioredis'])],
    mainFields: ['module', 'main'],
    minifyWhitespace: true,
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  const libraries = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const schema = readFileSync(join(CLI, 'study.schema.json'));
  return [
    ...outputFiles.map(({ path, contents }) => [portable(relative(ROOT, path)), contents]),
    ['lib/package.json', JSON.stringify({ type: 'module', version: manifestOf(CLI).version })],
    ['study.schema.json', schema],
    ['options.json', JSON.stringify(await optionsByQuestion(JSON.parse(schema)))],
    ['THIRD_PARTY_NOTICES', noticesOf(libraries.map((folder) => join(ROOT, folder)))],
    ...(withCommand
      ? [
          ...copyOf(join(CLI, 'starters'), 'starters'),
          ...copyOf(join(RUNNER, 'adapters'), 'adapters'),
          ...copyOf(realpathSync(join(RUNNER, 'node_modules/jiti')), 'lib/node_modules/jiti').filter(
            ([path]) => !path.includes('/.bin/'),
          ),
        ]
      : []),
  ];
}
