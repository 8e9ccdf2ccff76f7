// Builds the R client's source package, with the engine in it. It needs no R.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { engineFiles } from './engine.js';
import { ROOT, run } from './workspace.js';

const CLIENT = join(ROOT, 'clients/r');
const [destination = join(CLIENT, 'dist')] = process.argv.slice(2);
const description = readFileSync(join(CLIENT, 'DESCRIPTION'), 'utf8');
const name = `simkrig_${/^Version: (.*)$/m.exec(description)[1]}.tar.gz`;
const scratch = mkdtempSync(join(tmpdir(), 'simkrig-r-'));
const folder = join(scratch, 'simkrig');

for (const part of ['DESCRIPTION', 'NAMESPACE', 'LICENSE', 'R', 'man', 'tests'])
  cpSync(join(CLIENT, part), join(folder, part), { recursive: true });
// R CMD build would add this line, and R CMD check asks for it.
writeFileSync(
  join(folder, 'DESCRIPTION'),
  `${description}Packaged: ${new Date().toISOString().slice(0, 19).replace('T', ' ')} UTC; simkrig\n`,
);
for (const [path, contents] of await engineFiles({ withCommand: false })) {
  const file = join(folder, 'inst/engine', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, contents);
}
run(scratch, 'tar', '-czf', name, 'simkrig');
mkdirSync(destination, { recursive: true });
cpSync(join(scratch, name), join(destination, name));
rmSync(scratch, { recursive: true });
const path = resolve(destination, name).replaceAll('\\', '/');
console.log(`Wrote ${relative(process.cwd(), path)}. In R:
install.packages(c("jsonlite", "processx"))
install.packages("${path}", repos = NULL, type = "source")`);
