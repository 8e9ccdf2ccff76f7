import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../executor.js';
import { Contents } from './contents.js';
import { type Entry, FORMAT, VERSION } from './entries.js';

export interface Reading {
  readonly contents?: Contents;
  /** The bytes up to the end of the last whole entry. */
  readonly length: number;
  readonly torn: boolean;
  /** The last entry is whole but for its line end. */
  readonly unended?: boolean;
}

export function journalPath(folder: string): string {
  return join(folder, 'journal.jsonl');
}

function parseEntry(line: string): Entry | undefined {
  try {
    const entry: unknown = JSON.parse(line);
    return typeof entry === 'object' &&
      entry !== null &&
      ['format', 'budget', 'round', 'retry', 'id'].some((key) => key in entry)
      ? (entry as Entry)
      : undefined;
  } catch {
    return undefined;
  }
}

export function readEntries(folder: string): Reading {
  const file = journalPath(folder);
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  let contents: Contents | undefined;
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const newline = bytes.indexOf(10, start);
    const end = newline < 0 ? bytes.length : newline + 1;
    const text = bytes.toString('utf8', start, end).trim();
    const entry = parseEntry(text);
    if (
      !entry &&
      text &&
      end === bytes.length &&
      (contents || `{"format":"${FORMAT}"`.startsWith(text.slice(0, 20)))
    )
      return { contents, length: start, torn: true };
    start = end;
    if (!text) continue;
    const isOurs = entry && (!('format' in entry) || entry.format === FORMAT);
    if (isOurs && 'format' in entry && !(entry.version >= 1 && entry.version <= VERSION))
      throw new SetupError(
        `${file} has format version ${entry.version}, and this simkrig reads up to version ${VERSION}. Use a newer simkrig.`,
      );
    if (isOurs && 'session' in entry && !entry.change) contents = new Contents(entry);
    else if (isOurs && contents) contents.apply(entry);
    else
      throw new SetupError(
        `Line ${line} of ${file} is not a journal entry. Restore the file, or use another folder.`,
      );
  }
  return { contents, length: bytes.length, torn: false, unended: bytes.length > 0 && bytes.at(-1) !== 10 };
}
