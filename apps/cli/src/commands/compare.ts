import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { spellOut } from '@simkrig/compare';
import { readFolder, readStatus } from '@simkrig/runner';
import { InputError } from '../errors.js';
import { confirmationOf } from '../questions/confirmation.js';
import { checkQuestion } from '../questions/questions.js';
import { isFolder } from '../study-file/data-tables.js';
import { loadSimulatorOf, loadStudyFile } from '../study-file/load.js';
import { watchSources } from '../study-file/sources.js';
import type { FileOptions, StudyFile } from '../study-file/study-file.js';
import { note, warn } from '../terminal.js';
import { type RunFlags, runFile } from './run-file.js';

export interface CompareFlags extends RunFlags {
  readonly study?: string;
  readonly replications?: number;
  readonly delta?: number;
}

/** The comparison that confirms the search in this folder. */
function confirmationFile(folder: string, flags: CompareFlags): StudyFile {
  const stored = readFolder(folder);
  if (stored.kind !== 'optimize')
    throw new InputError(
      `${folder} holds no search, so there is no answer to confirm. Give a study file, or the folder of a search.`,
    );
  if (readStatus(folder).state !== 'finished')
    throw new InputError(
      `The search in ${folder} has not finished. Run "simkrig optimize" with that --out to its end first.`,
    );
  const path =
    flags.study ??
    relative(
      '.',
      stored.studyFile === undefined
        ? join(dirname(resolve(folder)), 'study.json')
        : resolve(folder, stored.studyFile),
    );
  if (!existsSync(path))
    throw new InputError(
      `The simulator of ${folder} is not known, since there is no ${path}. Name its study file with --study.`,
    );
  const result = stored.study.result();
  const confirmation = confirmationOf(result, stored.options);
  if (!confirmation)
    throw new InputError(
      `The study in ${folder} ${result.plan ? 'gives a plan' : `has the goal "${result.goal}"`}, so it has no answer to confirm. Name the alternatives in a study file instead.`,
    );
  const file = {
    ...loadSimulatorOf(path),
    options: spellOut(confirmation) as FileOptions,
  };
  const now = watchSources(file)();
  const edited = Object.entries(stored.sources ?? {}).flatMap(([name, digest]) =>
    now[name] === digest ? [] : name,
  );
  if (edited.length > 0)
    warn(
      `The simulator's files are not those of the search: ${edited.join(', ')}. These runs are of the simulator as it is now.`,
    );
  if (result.risk)
    warn(
      `The search was after the ${result.measure}, and a comparison gives means. Its report shows the spread of single runs.`,
    );
  note(`Running ${Object.keys(confirmation.alternatives ?? {}).join(', ')} on fresh seeds.`);
  return file;
}

export async function compareCommand(path: string, flags: CompareFlags): Promise<void> {
  const confirms = isFolder(path);
  if (!confirms && flags.study)
    throw new InputError(`--study is for the folder of a search, and ${path} is none. Leave it out.`);
  if (confirms && flags.redis)
    throw new InputError(
      'Workers need a study file, so a confirmation cannot use Redis. Write its alternatives into one.',
    );
  const file = confirms ? confirmationFile(path, flags) : await loadStudyFile(path, true);
  checkQuestion('compare', file);
  const { replications = file.options.replications, delta = file.options.delta } = flags;
  if (flags.redis && (flags.replications ?? flags.delta) !== undefined)
    throw new InputError(
      'Workers read only the study file, so with Redis, write replications and delta there.',
    );
  const out = flags.out ?? (confirms ? join(path, 'confirmation') : undefined);
  await runFile({ ...file, options: { ...file.options, replications, delta } }, { ...flags, out });
}
