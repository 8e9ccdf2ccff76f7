// Compiles assembly/ and embeds the binary, so that users need no compiler and no asynchronous start.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

let binary;
const flags = '--outFile simd.wasm -O3 --runtime stub --enable simd --noAssert --use abort='.split(' ');
const { error, stderr } = await asc.main(['assembly/index.ts', ...flags], {
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) throw new Error(stderr.toString());

mkdirSync('src/generated', { recursive: true });
const base64 = Buffer.from(binary).toString('base64');
writeFileSync('src/generated/binary.ts', `export const binary: string = '${base64}';\n`);
