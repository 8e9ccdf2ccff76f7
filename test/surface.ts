// A package's public surface as text: what it exports, and the types that those name. It has no file names and is
// sorted, so that moving code changes nothing and a real break stands out.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:function|const|class|interface|type) (\w+)/;
const LINK = /^(import|export) (?:type )?(?:\{([^}]*)\}|\* as (\w+)) from '(\.[^']*|@simkrig\/study[^']*)';/;
/** The questions export the study's names as their own, so those are followed there. */
const STUDY = join(import.meta.dirname, '../packages/study/dist');

function declarationFile(from, file) {
  if (from.startsWith('.')) return join(dirname(file), from.replace(/\.js$/, '.d.ts'));
  return join(STUDY, `${from.split('/')[2] ?? 'index'}.d.ts`);
}

/** A declaration file's own declarations, and where its other names come from. */
function readModule(file) {
  const text = readFileSync(file, 'utf8').replace(
    / *\/\*\*.*?\*\/\n|^ *(#private;|private (?!constructor).*?;)\n/gms,
    '',
  );
  const module = { declared: new Map(), linked: new Map(), exported: [], namespaces: [] };
  for (const statement of text.split(/^(?=\w)/m)) {
    const [, name] = DECLARATION.exec(statement) ?? [];
    if (name)
      module.declared.set(
        name,
        (module.declared.get(name) ?? '') + statement.replace(/^(export )?(declare )?/, ''),
      );
    if (name && statement.startsWith('export')) module.exported.push(name);
    const [, verb, names, namespace, from] = LINK.exec(statement) ?? [];
    const target = from && declarationFile(from, file);
    if (namespace) module.namespaces.push([namespace, target]);
    for (const each of names?.match(/\w+(?=\s*(,|$))/g) ?? []) {
      module.linked.set(each, target);
      if (verb === 'export') module.exported.push(each);
    }
  }
  return module;
}

function findDeclaration(file, name) {
  const { declared, linked } = readModule(file);
  if (declared.has(name)) return { file, name, text: declared.get(name) };
  return linked.has(name) ? findDeclaration(linked.get(name), name) : undefined;
}

function exportsOf(label, file) {
  const { exported, namespaces } = readModule(file);
  const own = [...new Set(exported)]
    .sort()
    .map((name) => ({ label, file, text: `${name}, of another package\n`, ...findDeclaration(file, name) }));
  return [...own, ...namespaces.flatMap(([name, target]) => exportsOf(name, target))];
}

/** `entries` are pairs of an entry point and its declaration file. */
export function describeSurface(entries) {
  const found = entries.flatMap(([entry, file]) => exportsOf(entry, file));
  const count = found.length;
  for (const { file, text } of found) {
    for (const word of new Set(text.match(/\b[A-Z]\w*/g))) {
      const named = findDeclaration(file, word);
      const isNew = named && !found.some((other) => other.name === named.name && other.file === named.file);
      if (isNew) found.push({ label: 'named by an export', ...named });
    }
  }
  const unexported = found.slice(count).sort((a, b) => (a.text < b.text ? -1 : 1));
  return [...found.slice(0, count), ...unexported]
    .map(({ label, text }, i, all) => (label === all[i - 1]?.label ? text : `// ${label}\n${text}`))
    .join('');
}
