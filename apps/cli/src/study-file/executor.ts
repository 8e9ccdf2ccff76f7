import { normalize, resolve } from 'node:path';
import {
  commandExecutor,
  type Executor,
  moduleExecutor,
  outputReader,
  persistentExecutor,
  pythonExecutor,
  rExecutor,
} from '@simkrig/runner';
import { warn } from '../terminal.js';
import { realVariables } from './columns.js';
import { inputArguments } from './references.js';
import { existingPath, functionOf, settingsOf } from './simulator.js';
import type { SimulatorSettings, StudyFile } from './study-file.js';

/** From a scratch folder, the command must still find the files that it names and that are not brought there. */
function withFullPaths(
  command: readonly string[],
  { folder }: StudyFile,
  settings: SimulatorSettings,
): string[] {
  const { templates = {}, files = [], result } = settings;
  const inScratch = [...Object.keys(templates), ...files, result?.file ?? []].flat().map(normalize);
  const named = inputArguments(command, folder);
  return command.map((argument, i) => {
    // Windows looks in the current folder first.
    const isOnPath = i === 0 && !/[/\\]/.test(argument) && process.platform !== 'win32';
    const name = named.find((each) => argument === each || argument.endsWith(`=${each}`));
    if (!name || isOnPath || inScratch.includes(normalize(name))) return argument;
    return argument.slice(0, -name.length) + resolve(folder, name);
  });
}

/** Makes the study's runs on this machine. Scratch folders go under `root`. */
export function localExecutor(file: StudyFile, workers: number | undefined, root?: string): Executor {
  const settings = settingsOf(file);
  const { module, command, timeout, startup, interpreter, templates, files, result } = settings;
  const options = {
    workers,
    timeout,
    startup,
    interpreter,
    cwd: file.folder,
    reals: realVariables(file.options),
    onWarning: warn,
  };
  const target = functionOf(file);
  if (target) {
    existingPath(file, target.file);
    return (settings.python ? pythonExecutor : rExecutor)(target.file, target.name, options);
  }
  if (!command) return moduleExecutor(existingPath(file, module as string), options);
  if (settings.persistent) return persistentExecutor(command, options);
  const single = { ...options, result, check: outputReader(file.options) };
  if (!(settings.scratch || templates || result?.file)) return commandExecutor(command, single);
  return commandExecutor(withFullPaths(command, file, settings), {
    ...single,
    scratch: { root, templates, files },
  });
}
