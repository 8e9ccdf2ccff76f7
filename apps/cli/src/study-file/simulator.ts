import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { variablesOf } from '@simkrig/study/internal';
import { InputError, nearest } from '../errors.js';
import { readText } from '../files.js';
import { drawnColumns, inputColumns } from './columns.js';
import type { SimulatorSettings, StudyFile } from './study-file.js';

const KINDS = ['python', 'r', 'module', 'command'] as const;
const FOR_SINGLE_COMMANDS = ['scratch', 'templates', 'result'] as const;

/** The study's simulator, once it is known to make sense. */
export function settingsOf(file: StudyFile): SimulatorSettings {
  const { path, simulator } = file;
  if (!simulator || KINDS.filter((kind) => simulator[kind] !== undefined).length !== 1) {
    throw new InputError(
      `${path} needs a "simulator" with one of { "python": "model.py:run" }, { "r": "model.R:run" }, { "module": "./sim.ts" } or { "command": ["./simulate", "{seed}"] }.`,
    );
  }
  const misplaced = FOR_SINGLE_COMMANDS.find((key) => simulator[key] !== undefined);
  if (misplaced && (!simulator.command || simulator.persistent))
    throw new InputError(`${path}: "${misplaced}" is for a command that is started for each run. Remove it.`);
  if (simulator.interpreter !== undefined && !functionOf(file))
    throw new InputError(`${path}: "interpreter" goes with "python" or "r". Remove it.`);
  checkPlaceholders(file, simulator);
  return simulator;
}

function checkPlaceholders(
  { path, folder, options }: StudyFile,
  { command = [], templates = {} }: SimulatorSettings,
): void {
  const variables = Object.keys(variablesOf(options));
  const known = [
    ...variables,
    ...inputColumns(options).map(({ name }) => name),
    ...Object.keys(options.draws?.[0] ?? {}),
    ...drawnColumns(options),
    'seed',
    'id',
    'replication',
  ];
  const refuse = (name: string, place: string, meant: readonly string[]): never => {
    throw new InputError(
      `${path}: {${name}} in ${place} is not a variable. Did you mean {${nearest(name, meant)}}?`,
    );
  };
  for (const argument of command) {
    // Braces inside a longer argument may be the program's own, so only a lone name can be called a typo.
    const name = /^(?:-{0,2}[\w-]+=)?\{([\w ]+(?:\[\d+\])?)\}$/.exec(argument)?.[1];
    if (name && !known.includes(name)) refuse(name, 'the command', known);
  }
  // So may a template's. They are taken for a typo only while a variable reaches the simulator nowhere.
  const texts = Object.values(templates).map((name) => ({ name, text: readText(resolve(folder, name)) }));
  const all = [...command, ...texts.map(({ text }) => text)].join('\n');
  const unused = variables.filter((name) => !(all.includes(`{${name}}`) || all.includes(`{${name}[`)));
  for (const { name: place, text } of unused.length > 0 ? texts : []) {
    for (const [, name] of text.matchAll(/\{([\w ]+)\}/g))
      if (!known.includes(name)) refuse(name, place, unused);
  }
}

/** A Python or R simulator's file and function. */
export function functionOf({
  folder,
  simulator: { python, r } = {},
}: StudyFile): { file: string; name: string } | undefined {
  const target = python ?? r;
  if (target === undefined) return undefined;
  const [, file = target, name = 'run'] = /^(.+):([^:/\\]+)$/.exec(target) ?? [];
  // Python names a module inside a package with dots.
  const asModule = `${file.replaceAll('.', '/')}.py`;
  const isDotted =
    python !== undefined && !existsSync(resolve(folder, file)) && existsSync(resolve(folder, asModule));
  return { file: isDotted ? asModule : file, name };
}

export function existingPath({ folder }: StudyFile, name: string): string {
  const path = resolve(folder, name);
  if (existsSync(path)) return path;
  throw new InputError(
    `The simulator's file ${path} does not exist. Its path is relative to the study file.`,
  );
}

/** Which simulator is run. Limits on time, retries and the interpreter may change. */
export function identityOf(file: StudyFile): unknown {
  const { module, command, python, r, templates, result } = settingsOf(file);
  return { module, command, python, r, templates, result };
}
