// Packs the named packages with those they need, and prints the command that installs them in any project.
import { join } from 'node:path';
import { PUBLISHED, packWithNeeds, ROOT } from './workspace.js';

const names = process.argv.slice(2).map((name) => name.replace('@simkrig/', ''));
const known = PUBLISHED.map(({ name }) => name);
const unknown = names.find((name) => !known.includes(name));
if (names.length === 0 || unknown) {
  const problem = unknown ? `There is no package "${unknown}".` : 'No package was named.';
  console.error(`${problem} Use npm run pack -- NAME, with any of: ${known.join(', ')}.`);
  process.exit(2);
}
const tarballs = packWithNeeds(names, join(ROOT, 'packed'));
console.log(`Run this in your project:\nnpm install ${tarballs.map((path) => `"${path}"`).join(' ')}`);
