// What a simulator is made of, to compare between machines and on resuming.
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { Sources } from '@simkrig/runner';
import type { StudyFile } from './load.js';
import { commandFiles, referencesOf, SOURCE } from './references.js';
import { existingPath, functionOf, settingsOf } from './simulator.js';

const LARGEST_SOURCE = 1e6;
const GENERATED = /(^|[/\\])(__pycache__|node_modules|\.git|\.DS_Store)([/\\]|$)/;

function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter(
    (name) => !GENERATED.test(name),
  );
  return names
    .map((name) => join(path, name))
    .filter((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
}

/** The text of a small file, with line ends that are the same on every system. */
function textOf(path: string): string | undefined {
  const bytes = statSync(path).size < LARGEST_SOURCE ? readFileSync(path) : undefined;
  return bytes && !bytes.includes(0) ? bytes.toString('utf8').replaceAll('\r\n', '\n') : undefined;
}

async function digestOf(path: string, text: string | undefined): Promise<string> {
  const hash = createHash('sha256');
  if (text === undefined) for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash
    .update(text ?? '')
    .digest('hex')
    .slice(0, 16);
}

/** Outside the study's folder, the way to a file differs between machines. */
function portableName(path: string, folder: string): string {
  const fromStudy = relative(folder, path).replaceAll(sep, '/');
  return fromStudy.startsWith('../') ? `.../${basename(path)}` : fromStudy;
}

export async function sourcesOf(file: StudyFile): Promise<Sources> {
  const settings = settingsOf(file);
  const { module, command, templates = {}, files = [], result, version } = settings;
  const listed = [module ?? functionOf(settings)?.file ?? [], Object.values(templates), files].flat();
  const given = listed
    .flatMap((name) => filesUnder(existingPath(file, name)))
    .map((path) => ({ name: undefined, path }));
  if (version !== undefined) return { 'its "version"': version };

  // A file of these names beside the study is left over from a run by hand.
  const perRun = [Object.keys(templates), result?.file ?? []]
    .flat()
    .map((name) => resolve(file.folder, name));
  const named = command
    ? commandFiles(command, file.folder).filter(({ path }) => !perRun.includes(path))
    : [];
  const found = new Map([...given, ...named].map(({ name, path }) => [path, name]));
  const entry = [...found.keys()].find((path) => SOURCE.test(path));
  const roots = entry ? [file.folder, dirname(entry)] : [file.folder];
  const digests = new Map<string, string[]>();
  for (const [path, name] of found) {
    const text = textOf(path);
    const isScript = text !== undefined && (SOURCE.test(path) || text.startsWith('#!'));
    for (const other of isScript ? referencesOf(path, text, roots) : [])
      if (!found.has(other) && !GENERATED.test(other)) found.set(other, undefined);
    const key = name ?? portableName(path, file.folder);
    digests.set(key, [...(digests.get(key) ?? []), await digestOf(path, text)]);
  }
  return Object.fromEntries([...digests.keys()].sort().map((key) => [key, String(digests.get(key)?.sort())]));
}

/** The digest that journals without `sources` hold. */
export function revisionOf(file: StudyFile): string {
  const { module, command = [] } = settingsOf(file);
  const hash = createHash('sha256');
  for (const name of module
    ? [module]
    : command.filter((argument) => /\.(py|r|jl|m|sh|rb|pl|[cm]?[jt]s)$/i.test(argument))) {
    const path = resolve(file.folder, name);
    if (existsSync(path) && statSync(path).isFile() && statSync(path).size < LARGEST_SOURCE)
      hash.update(readFileSync(path));
  }
  return hash.digest('hex').slice(0, 16);
}
