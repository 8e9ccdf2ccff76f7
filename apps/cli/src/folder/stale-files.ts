// The files beside a journal are made from it, so none may outlive the study that it was made for.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { note } from '../terminal.js';
import { modelFileOf } from './further-outputs.js';
import { OWN_FILE } from './out-folder.js';

const REPORT = 'report.html';

/** The user may keep a model of their own there, as model.backup.json. A study's is named by its output. */
function isOwnModel(folder: string, name: string): boolean {
  try {
    return modelFileOf(JSON.parse(readFileSync(join(folder, name), 'utf8')).response) === name;
  } catch {
    return false;
  }
}

/** A page that reloads is kept up to date by `report --watch`. It is read first, since that may replace it at any time. */
function isStaleReport(folder: string): boolean {
  const path = join(folder, REPORT);
  if (!existsSync(path) || readFileSync(path, 'utf8').includes('<meta http-equiv="refresh"')) return false;
  return statSync(path).mtimeMs < statSync(join(folder, 'journal.jsonl')).mtimeMs;
}

/** Removes the results in the folder but for those that are `current`, and a report that is older than the journal. */
export function removeStale(folder: string, current: readonly string[] = []): void {
  const results = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && OWN_FILE.test(entry.name))
    .map(({ name }) => name)
    .filter((name) => name !== REPORT && !current.includes(name))
    .filter((name) => !/^model\..+\.json$/.test(name) || isOwnModel(folder, name));
  for (const name of results) rmSync(join(folder, name), { force: true });
  if (!isStaleReport(folder)) return;
  rmSync(join(folder, REPORT), { force: true });
  note(`${REPORT} was out of date, and is removed. "simkrig report ${folder}" writes it anew.`);
}

/** For a change of the study or its simulator. It may be long until new results replace the old. */
export function noteChange(folder: string | undefined): (message: string) => void {
  return (message) => {
    note(message);
    if (folder !== undefined) removeStale(folder);
  };
}
