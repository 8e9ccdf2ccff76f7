// Which files a command or a source file refers to. They are found by reading, never by running.
import { type Stats, statSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';

export const SOURCE: RegExp = /\.(py|r|jl|m|sh|bash|bat|cmd|ps1|rb|pl|lua|awk|[cm]?[jt]s)$/i;
const COMPILED = /\.(jar|class|so|dll|dylib|exe|wasm|node)$/i;
const OUTPUT_NAME = /\.(log|out|err|tmp|lst|pid|lock|db|sqlite)$/i;
const OUTPUT_FLAG = /^(\d?>+|-o$|--?(out|log|result|table|report|trace)[\w-]*(=|$))/i;
/** These differ between machines without changing what is simulated. */
const INTERPRETER =
  /^(python|pypy|node|deno|bun|npx|uv|rscript|r|java|julia|octave|matlab|ruby|perl|dotnet|docker|env|(ba|z|da)?sh)[\d.]*(\.exe)?$/i;
const SYSTEM_FOLDER = /^(\/usr)?\/(s?bin|lib\w*)\//;

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Any word is tried as a path, and most are none.
    return undefined;
  }
}

const isFile = (path: string): boolean => statusOf(path)?.isFile() ?? false;
const isTool = (path: string): boolean => INTERPRETER.test(basename(path)) || SYSTEM_FOLDER.test(path);

function isCode(path: string): boolean {
  if (!isFile(path) || isTool(path)) return false;
  // On some file systems every file is executable, so a name with another extension is data.
  const isProgram = !basename(path).includes('.') && ((statusOf(path)?.mode ?? 0) & 0o111) !== 0;
  return isProgram || SOURCE.test(path) || COMPILED.test(path);
}

/** The files that the arguments name, as they are written, but for those that look like outputs. */
export function inputArguments(command: readonly string[], folder: string): string[] {
  return command.flatMap((argument, i) => {
    const name = argument.replace(/^[\w-]+=/, '');
    const isOutput =
      OUTPUT_NAME.test(name) || [argument, command[i - 1] ?? ''].some((each) => OUTPUT_FLAG.test(each));
    const path = resolve(folder, name);
    return isFile(path) && (i === 0 || isCode(path) || !isOutput) ? [name] : [];
  });
}

/** The simulator's files among a command's, by the names to know them by on any machine. */
export function commandFiles(command: readonly string[], folder: string): { name?: string; path: string }[] {
  const [program] = command;
  const folders = /[/\\]/.test(program) ? [] : (process.env.PATH ?? '').split(delimiter);
  const installed = folders.map((each) => resolve(each, program)).find(isFile);
  const modules = command.filter((_, i) => command[i - 1] === '-m');
  const paths = [
    ...inputArguments(command, folder).map((name) => resolve(folder, name)),
    ...modules.flatMap((name) => [name, `${name}.__main__`]).flatMap((name) => pythonModule(name, folder)),
    ...mentionedCode(command.join(' '), [folder]),
  ];
  const all = [
    ...(installed ? [{ name: program, path: installed }] : []),
    ...paths.map((path) => ({ path })),
  ];
  return all.filter(({ path }) => !isTool(path));
}

/** A module and the packages around it. Leading dots climb, as in a relative import. */
function pythonModule(dotted: string, folder: string): string[] {
  const dots = dotted.length - dotted.replace(/^\.+/, '').length;
  const base = resolve(folder, '../'.repeat(Math.max(0, dots - 1)));
  const parts = dotted.slice(dots).split('.');
  return parts
    .map((_, i) => join(base, ...parts.slice(0, i + 1)))
    .flatMap((path) => [`${path}.py`, join(path, '__init__.py')])
    .filter(isFile);
}

function pythonImports(text: string, folders: readonly string[]): string[] {
  const statements = text.matchAll(
    /(?:^|;)[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|[^\n;#]+)/gm,
  );
  const names = [...statements].flatMap(([, from, list]) => {
    const imported = list.split(',').map((each) => /[\w.]+/.exec(each)?.[0] ?? '');
    return from ? imported.map((name) => (from.endsWith('.') ? from + name : `${from}.${name}`)) : imported;
  });
  return names.flatMap((name) => folders.flatMap((folder) => pythonModule(name, folder)));
}

function scriptImports(text: string, folder: string): string[] {
  const specifiers = text.matchAll(/\b(?:from|import|require)\s*\(?\s*['"](\.{1,2}\/[^'"\n]*)['"]/g);
  return [...specifiers].flatMap(([, specifier]) => {
    const path = resolve(folder, specifier);
    const completed = ['.ts', '.js', '.mjs', '.cjs', '.json'].flatMap((end) => [
      path + end,
      join(path, `index${end}`),
    ]);
    return [path, path.replace(/js$/, 'ts'), ...completed].find(isFile) ?? [];
  });
}

/** Scripts and programs that the text names, as `source("a.R")` or `./simulate` does. Data could be an output. */
function mentionedCode(text: string, folders: readonly string[]): string[] {
  const quoted = [...text.matchAll(/['"]([^'"\n]{1,200})['"]/g)].map(([, inside]) => inside);
  const words = new Set(
    [...(text.match(/[\p{L}\d_./-]+/gu) ?? []), ...quoted].filter((word) => /[./]\p{L}/u.test(word)),
  );
  // A leading slash may follow a variable that holds the script's folder.
  const paths = [...words].flatMap((word) =>
    folders.flatMap((folder) => [resolve(folder, word), join(folder, word)]),
  );
  return paths.filter(isCode);
}

/** The files that a source file imports, sources or starts. `roots` are where else its names may start from. */
export function referencesOf(path: string, text: string, roots: readonly string[]): string[] {
  const folders = [...new Set([dirname(path), ...roots])];
  const imports = /\.py$/i.test(path) ? pythonImports(text, folders) : scriptImports(text, dirname(path));
  return [...imports, ...mentionedCode(text, folders)];
}
