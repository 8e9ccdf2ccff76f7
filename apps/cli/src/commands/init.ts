import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../errors.js';
import { saveFile } from '../files.js';
import { printLines } from '../terminal.js';

const STARTERS = fileURLToPath(new URL('../../starters', import.meta.url));

export async function initCommand(folder: string, { language }: { language: string }): Promise<void> {
  const starter = join(
    STARTERS,
    language === 'command' && process.platform === 'win32' ? 'command-windows' : language,
  );
  // pip leaves a folder of compiled files beside any Python that it installs.
  const names = readdirSync(starter, { withFileTypes: true })
    .flatMap((entry) => (entry.isFile() ? entry.name : []))
    .sort();
  const paths = names.map((name) => join(folder, name));
  const taken = paths.find((path) => existsSync(path));
  if (taken) throw new InputError(`${taken} exists already. Name another folder: simkrig init FOLDER`);
  for (const name of names) saveFile(join(folder, name), readFileSync(join(starter, name), 'utf8'));
  const study = join(folder, 'study.json');
  await printLines([
    `Wrote ${paths.join(' and ')}. They run as they are, and are yours to change.`,
    `  simkrig check ${study}`,
    `  simkrig optimize ${study} --out ${join(folder, 'results')}`,
  ]);
}
