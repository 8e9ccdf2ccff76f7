// Bundles the code that runs inside a report, with the real model, so that the page needs no network.
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const ENTRIES = { plainScript: 'plain', whatIfScript: 'what-if', frontScript: 'front' };

/** A browser has a document of its own to draw in. */
const ownDocument = {
  name: 'own document',
  setup(bundler) {
    bundler.onResolve({ filter: /^linkedom$/ }, ({ path }) => ({ path, namespace: 'browser' }));
    bundler.onLoad({ filter: /./, namespace: 'browser' }, () => ({
      contents: 'export const parseHTML = () => window;',
    }));
  },
};

const lines = [];
for (const [name, entry] of Object.entries(ENTRIES)) {
  const { outputFiles } = await build({
    entryPoints: [`src/browser/${entry}.ts`],
    bundle: true,
    minify: true,
    write: false,
    legalComments: 'eof',
    plugins: [ownDocument],
  });
  lines.push(`export const ${name}: string = ${JSON.stringify(outputFiles[0].text)};\n`);
}
mkdirSync('src/generated', { recursive: true });
writeFileSync('src/generated/page-script.ts', lines.join(''));
