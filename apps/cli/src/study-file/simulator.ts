import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { commandExecutor, type Executor, moduleExecutor, persistentExecutor } from '@simkrig/runner';
import { InputError, nearest } from '../errors.js';
import { inputColumns } from './columns.js';
import type { SimulatorSettings, StudyFile } from './load.js';

function settingsOf({ path, simulator, options }: StudyFile): SimulatorSettings {
  if (!simulator || (simulator.module === undefined) === (simulator.command === undefined)) {
    throw new InputError(
      `${path} needs a "simulator": either { "module": "./sim.ts" } or { "command": ["python3", "sim.py", "{seed}"] }.`,
    );
  }
  const known = [
    ...Object.keys(options.space),
    ...inputColumns(options).map(({ name }) => name),
    'seed',
    'id',
    'replication',
  ];
  for (const argument of simulator.command ?? []) {
    // Braces inside a longer argument may be the program's own, so only a lone name can be called a typo.
    const name = /^(?:-{0,2}[\w-]+=)?\{([\w ]+(?:\[\d+\])?)\}$/.exec(argument)?.[1];
    if (name && !known.includes(name))
      throw new InputError(
        `${path}: {${name}} in the command is not a variable. Did you mean {${nearest(name, known)}}?`,
      );
  }
  return simulator;
}

/** What must stay the same for a study to resume. Limits on time and retries may change. */
export function identityOf(file: StudyFile): unknown {
  const { module, command } = settingsOf(file);
  return { module, command };
}

const LARGEST_SOURCE = 1e6;

/** A digest of the source files that the simulator names. */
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

export function localExecutor(file: StudyFile, workers: number | undefined): Executor {
  const { module, command, persistent, timeout, startup } = settingsOf(file);
  if (command)
    return (persistent ? persistentExecutor : commandExecutor)(command, {
      workers,
      timeout,
      startup,
      cwd: file.folder,
    });
  const path = resolve(file.folder, module as string);
  if (!existsSync(path))
    throw new InputError(`The simulator ${path} does not exist. Its path is relative to the study file.`);
  return moduleExecutor(path, { workers, timeout });
}
