import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseStudy } from '../apps/cli/dist/study-file/parse.js';
import { inProcess } from '../apps/cli/test/in-process.js';
import { filesIn, PUBLISHED, ROOT } from '../scripts/workspace.js';

const pages = [
  join(ROOT, 'README.md'),
  ...filesIn(join(ROOT, 'docs'), /\.md$/),
  ...PUBLISHED.map(({ folder }) => join(folder, 'README.md')),
];

/** Blocks marked js run as modules, simkrig lines in blocks marked sh run, and blocks marked json are study files. */
describe.each(pages.map((page) => relative(ROOT, page)))('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1]);

  test('its links lead somewhere, and its examples run', async () => {
    const links = [...text.matchAll(/\]\(([^)#]+)[^)]*\)/g)].map((match) =>
      join(ROOT, dirname(page), match[1]),
    );
    expect(links.filter((link) => !existsSync(link))).toEqual([]);

    const cwd = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
    // The command's own tests run the examples in full.
    for (const study of filesIn(join(cwd, 'examples'), /study\.json$/))
      writeFileSync(study, readFileSync(study, 'utf8').replace(/"budget": \d{3,}/, '"budget": 60'));
    // The benchmark app depends on every package.
    symlinkSync(join(ROOT, 'apps/benchmark/node_modules'), join(cwd, 'node_modules'));
    const commands = blocks('sh')
      .flatMap((block) => block.split('\n'))
      .filter((line) => line.startsWith('simkrig ') && !line.includes('--redis'));
    // One process runs all of a page's modules, each from a file of its own.
    const imports = blocks('js').map((code, i) => {
      writeFileSync(join(cwd, `block-${i}.mjs`), code);
      return `await import('./block-${i}.mjs');`;
    });
    if (imports.length > 0) {
      const parameters = ['--input-type=module', '-e', imports.join('\n')];
      const { status, stderr } = spawnSync(process.execPath, parameters, { cwd, encoding: 'utf8' });
      expect(status, stderr).toBe(0);
    }
    for (const line of commands) {
      const { code, stderr } = await inProcess(cwd, line.replace(/ +#.*/, '').split(' ').slice(1));
      expect(code, `${line}\n${stderr}`).toBe(0);
    }
    for (const study of blocks('json'))
      expect(Object.keys(parseStudy(study, page)).join()).toMatch(/\b(space|alternatives)\b/);
  });
});
