import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isRefusal } from '@simkrig/study/faults';
import { InputError } from '../errors.js';
import type { StudyFile } from '../study-file/study-file.js';

/** What a study writes into its folder, besides the journal. */
export const OWN_FILE: RegExp =
  /^(result\.json|(runs|runs-set-aside|front|posterior|comparison|playbook|sensitivity)\.csv|model(\..+)?\.json|report\.html)$/;

/** A folder that has no journal is not yet simkrig's, so nothing in it may be replaced. */
export function checkFolder(out: string, { dataPaths }: StudyFile): void {
  const isOwn = (path: string): boolean =>
    path === resolve(out) || (dirname(path) === resolve(out) && OWN_FILE.test(basename(path)));
  const read = dataPaths.find(isOwn);
  if (read)
    throw new InputError(`The study reads ${read}, and would write there too. Use another --out folder.`);
  if (existsSync(join(out, 'journal.jsonl')) || !existsSync(`${out}/`)) return;
  const taken = readdirSync(out).filter((name) => OWN_FILE.test(name));
  if (taken.length > 0)
    throw new InputError(
      `${out} holds no study, but has ${taken.join(', ')}, which the results would replace. Use another --out folder.`,
    );
}

/** Whether an unfinished study has anything to save. A calibration needs several runs for that. */
export function hasResult(study: { result(): object }): boolean {
  try {
    return Boolean(study.result());
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}
