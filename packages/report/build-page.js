// Bundles the code that runs inside a report, with the real model, so that the page needs no network.
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { outputFiles } = await build({
  entryPoints: ['src/what-if.ts'],
  bundle: true,
  minify: true,
  write: false,
  legalComments: 'eof',
});
mkdirSync('src/generated', { recursive: true });
writeFileSync(
  'src/generated/page-script.ts',
  `export const pageScript: string = ${JSON.stringify(outputFiles[0].text)};\n`,
);
