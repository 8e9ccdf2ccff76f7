import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, truncateSync, writeFileSync } from 'node:fs';
import { Contents } from './contents.js';
import type { Entry } from './entries.js';
import { type Lock, lockFolder } from './lock.js';
import { journalPath, readEntries } from './read.js';

/** The journal could not be written. All that it held before is intact. */
export class JournalError extends Error {
  override readonly name: string = 'JournalError';

  constructor(folder: string, cause: NodeJS.ErrnoException) {
    const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(cause.code ?? '');
    const problem = full
      ? `the disk is full (${cause.code}). Free some space`
      : `${cause.message}. Mend that`;
    super(`Cannot write to ${folder}: ${problem}, then run the same command to resume.`, { cause });
  }
}

const SYNC_MS = 1000;

/** The append-only record of one study, held by one process at a time. Without a folder it is kept in memory alone. */
export class Journal {
  /** Missing until there is a header. */
  contents: Contents | undefined;
  #file: { readonly folder: string; readonly descriptor: number; readonly lock: Lock } | undefined;
  #synced = Date.now();

  static exists(folder: string | undefined): boolean {
    return folder !== undefined && existsSync(journalPath(folder));
  }

  static async open(folder: string | undefined, warn: (message: string) => void): Promise<Journal> {
    const journal = new Journal();
    if (folder === undefined) return journal;
    let lock: Lock | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      lock = await lockFolder(folder);
      const { contents, length, torn, unended } = readEntries(folder);
      if (torn) {
        warn(`The last line of ${journalPath(folder)} was torn by an interruption and is dropped.`);
        // Windows cannot truncate a file that is open to append.
        truncateSync(journalPath(folder), length);
      }
      const descriptor = openSync(journalPath(folder), 'a');
      [journal.contents, journal.#file] = [contents, { folder, descriptor, lock }];
      if (unended) writeFileSync(descriptor, '\n');
      return journal;
    } catch (error) {
      journal.close();
      lock?.release();
      throw error instanceof Error && 'syscall' in error
        ? new JournalError(folder, error as NodeJS.ErrnoException)
        : error;
    }
  }

  /** With the operating system on return, so it outlives this process; flushed to the disk at most once a second. */
  append(entry: Entry): void {
    if (this.#file) this.#write(`${JSON.stringify(entry)}\n`, this.#file);
    if ('session' in entry && !entry.change) this.contents = new Contents(entry);
    else this.contents?.apply(entry);
  }

  close(): void {
    if (!this.#file) return;
    closeSync(this.#file.descriptor);
    this.#file.lock.release();
    this.#file = undefined;
  }

  #write(
    line: string,
    { folder, descriptor, lock }: { folder: string; descriptor: number; lock: Lock },
  ): void {
    const isDue = Date.now() - this.#synced >= SYNC_MS;
    if (isDue) lock.check();
    try {
      writeFileSync(descriptor, line);
      if (!isDue) return;
      fsyncSync(descriptor);
      this.#synced = Date.now();
    } catch (cause) {
      throw new JournalError(folder, cause as NodeJS.ErrnoException);
    }
  }
}
