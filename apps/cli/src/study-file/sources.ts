// What a simulator is made of, to compare between machines, to see an edit while a study runs, and to name what
// was edited. The list may be incomplete, so on resuming it is repeated runs that decide.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { Sources } from '@simkrig/runner';
import { commandFiles, referencesOf, SOURCE } from './references.js';
import { existingPath, functionOf, settingsOf } from './simulator.js';
import type { StudyFile } from './study-file.js';

const LARGEST_SOURCE = 1e6;
const [FEW_FILES, WATCHING_SHARE] = [50, 0.01];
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

function digestOf(path: string, text: string | undefined): string {
  const hash = createHash('sha256').update(text ?? '');
  if (text === undefined) {
    const [descriptor, chunk] = [openSync(path, 'r'), Buffer.alloc(LARGEST_SOURCE)];
    for (let size = 1; size > 0; hash.update(chunk.subarray(0, size))) size = readSync(descriptor, chunk);
    closeSync(descriptor);
  }
  return hash.digest('hex').slice(0, 16);
}

/** Outside the study's folder, the way to a file differs between machines. */
function portableName(path: string, folder: string): string {
  const fromStudy = relative(folder, path).replaceAll(sep, '/');
  return fromStudy.startsWith('../') ? `.../${basename(path)}` : fromStudy;
}

function findSources(file: StudyFile): { sources: Sources; paths: string[] } {
  const settings = settingsOf(file);
  const { module, command, templates = {}, files = [], result, version } = settings;
  const listed = [module ?? functionOf(file)?.file ?? [], Object.values(templates), files].flat();
  const given = listed
    .flatMap((name) => filesUnder(existingPath(file, name)))
    .map((path) => ({ name: undefined, path }));
  if (version !== undefined) return { sources: { 'its "version"': version }, paths: [] };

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
    digests.set(key, [...(digests.get(key) ?? []), digestOf(path, text)]);
  }
  const entries = [...digests.keys()].sort().map((key) => [key, String(digests.get(key)?.sort())]);
  return { sources: Object.fromEntries(entries), paths: [...found.keys()] };
}

function stampOf(paths: readonly string[]): string {
  const statuses = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return statuses.map((status) => `${status?.ino} ${status?.size} ${status?.ctimeMs}`).join();
}

/** Gives the function that says what the sources are now. It reads them again only once a file has been touched. */
export function watchSources(file: StudyFile): () => Sources {
  let { sources, paths } = findSources(file);
  let [stamp, due] = [stampOf(paths), 0];
  return () => {
    const began = performance.now();
    if (began < due) return sources;
    const now = stampOf(paths);
    // Many files take long to look at, so that is then done less often.
    if (paths.length > FEW_FILES) due = began + (performance.now() - began) / WATCHING_SHARE;
    if (now === stamp) return sources;
    try {
      ({ sources, paths } = findSources(file));
      stamp = now;
    } catch {
      // An editor may remove a file for a moment while it saves. A run that then fails is tried again.
    }
    return sources;
  };
}
