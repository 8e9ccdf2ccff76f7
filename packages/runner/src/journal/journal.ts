import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, ftruncateSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { createStudy, type Study } from '@simkrig/optimize';
import { SetupError } from '../executor.js';
import { changedCode, changedOptions, type Definition, storable } from './definition.js';
import { lockFolder } from './lock.js';
import {
  type Contents,
  type Entry,
  FORMAT,
  journalPath,
  type Recorded,
  readEntries,
  restore,
  VERSION,
} from './read.js';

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

/** What to go on from, if anything. */
function keptOf(contents: Contents | undefined, given: Definition, folder: string): Contents | undefined {
  if (!contents) return undefined;
  const changed = changedOptions(contents.header, given);
  if ([...contents.outcomes.values()].some((outcome) => 'value' in outcome)) {
    if (changed.length === 0) return contents;
    throw new SetupError(
      `The study has changed since it was started in ${folder}: ${changed.join(', ')}. Undo that, or use another folder. Only the budget may grow.`,
    );
  }
  // With no successful run the user has probably just mended the study. If not, workers may hold results for it.
  const isSame =
    changed.length === 0 && !changedCode(contents.header, given) && contents.budget === given.options.budget;
  return isSame && contents.outcomes.size === 0 ? contents : undefined;
}

/** Takes the failures out, and gives their ids. */
function dropFailures({ outcomes }: Contents): number[] {
  const ids = [...outcomes.values()].filter((outcome) => 'error' in outcome).map(({ id }) => id);
  for (const id of ids) outcomes.delete(id);
  return ids;
}

const SYNC_MS = 1000;

/** The append-only record of one study, held by one process at a time. */
export class Journal {
  #synced = Date.now();

  private constructor(
    private readonly folder: string,
    private readonly descriptor: number,
    private readonly unlock: () => void,
  ) {}

  /** Opens or creates the journal, and gives the study as far as it had come. */
  static async open(
    folder: string,
    definition: Definition,
    { retryFailed, warn }: { readonly retryFailed?: boolean; warn(message: string): void },
  ): Promise<{ journal: Journal; study: Study; session: string; lastSuccess?: Recorded }> {
    // A study that is refused leaves no folder behind. One that has begun is judged by its journal.
    const fresh = existsSync(journalPath(folder)) ? undefined : createStudy(definition.options);
    let journal: Journal | undefined;
    let unlock: (() => void) | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      unlock = await lockFolder(folder);
      const { contents, length, torn, unended } = readEntries(folder);
      const kept = keptOf(contents, definition, folder);
      const retry = kept && retryFailed ? dropFailures(kept) : [];
      const study = kept ? restore(definition.options, kept) : (fresh ?? createStudy(definition.options));
      journal = new Journal(folder, openSync(journalPath(folder), 'a'), unlock);
      if (torn) {
        warn(`The last line of ${journalPath(folder)} was torn by an interruption and is dropped.`);
        ftruncateSync(journal.descriptor, length);
      }
      if (unended) writeFileSync(journal.descriptor, '\n');
      const { budget } = definition.options;
      const session = kept?.header.session ?? randomUUID();
      if (!kept)
        journal.append({
          format: FORMAT,
          version: VERSION,
          session,
          ...definition,
          options: storable(definition.options),
        });
      else if (kept.budget !== budget) journal.append({ budget });
      if (retry.length > 0) journal.append({ retry });
      const changed = kept && changedCode(kept.header, definition);
      if (changed)
        warn(
          `The simulator's files have changed since this study began: ${changed}. Its old runs are kept; use another folder if they no longer hold.`,
        );
      const lastSuccess = [...(kept?.outcomes.values() ?? [])].findLast((outcome) => 'value' in outcome);
      return { journal, study, session, lastSuccess };
    } catch (error) {
      if (journal) journal.close();
      else unlock?.();
      throw error instanceof Error && 'syscall' in error
        ? new JournalError(folder, error as NodeJS.ErrnoException)
        : error;
    }
  }

  /** With the operating system on return, so it outlives this process; flushed to the disk at most once a second. */
  append(entry: Entry): void {
    try {
      writeFileSync(this.descriptor, `${JSON.stringify(entry)}\n`);
      if (Date.now() - this.#synced < SYNC_MS) return;
      fsyncSync(this.descriptor);
      this.#synced = Date.now();
    } catch (cause) {
      throw new JournalError(this.folder, cause as NodeJS.ErrnoException);
    }
  }

  close(): void {
    closeSync(this.descriptor);
    this.unlock();
  }
}
