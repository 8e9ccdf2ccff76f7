import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { decode, encodingOf } from '@simkrig/tables/internal';
import stubborn from 'stubborn-fs';
import { fileError, InputError } from './errors.js';
import { note } from './terminal.js';

const PATIENCE_MS = 1000;

export function readText(path: string): string {
  try {
    const chunks = [readFileSync(path)];
    return [
      ...decode(
        chunks,
        encodingOf(() => chunks, path, note),
      ),
    ].join('');
  } catch (cause) {
    throw cause instanceof InputError ? cause : fileError(path, cause);
  }
}

/** Writes beside the file and renames, so that a failure leaves any old file whole. */
export function saveFile(path: string, parts: string | Iterable<string>): void {
  // A link, device or pipe must be written through, not replaced.
  const direct = existsSync(path) && !lstatSync(path).isFile();
  const draft = direct ? path : `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, '');
    for (const part of typeof parts === 'string' ? [parts] : parts) writeFileSync(draft, part, { flag: 'a' });
    // On Windows a virus scanner or an indexer may hold either file for a moment.
    if (!direct) stubborn.retry.renameSync({ timeout: PATIENCE_MS })(draft, path);
  } catch (cause) {
    if (!direct && existsSync(draft)) rmSync(draft);
    throw fileError(path, cause, 'write');
  }
}

export function checkNotOverwriting(input: string, ...outputs: (string | undefined)[]): void {
  const clash = outputs.find(
    (output) =>
      output && existsSync(output) && existsSync(input) && realpathSync(output) === realpathSync(input),
  );
  if (clash) throw new InputError(`${clash} is the file being read. Write to another.`);
}
