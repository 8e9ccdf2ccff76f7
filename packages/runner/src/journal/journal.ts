import { createHash, randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, ftruncateSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { createStudy, type Study } from '@simkrig/optimize';
import { SetupError } from '../executor.js';
import { lockFolder } from './lock.js';
import { type Entry, FORMAT, type Header, journalPath, readEntries, restore, VERSION } from './read.js';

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

export type Definition = Pick<Header, 'options' | 'identity' | 'revision'>;

/** JSON with sorted keys. The order of the variables does count, since it shapes the design. */
function canonical(value: unknown): string {
  const sort = (_key: string, part: unknown): unknown =>
    typeof part === 'object' && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return JSON.stringify(value ?? null, sort);
}

/** What makes two studies the same: everything but the budget. */
function essentials({ options, identity }: Definition): Record<string, unknown> {
  const {
    budget: _,
    space,
    seed = 1,
    goal = 'minimize',
    method = 'auto',
    batch = 1,
    seeds,
    ...rest
  } = options;
  const sharing = seeds === 'independent' ? undefined : seeds;
  return {
    ...rest,
    seeds: sharing,
    space: Object.entries(space),
    seed,
    goal,
    method,
    batch,
    simulator: identity,
  };
}

/** The same for the same study, whatever its budget. */
export function fingerprint(definition: Definition): string {
  return createHash('sha256')
    .update(canonical(essentials(definition)))
    .digest('hex')
    .slice(0, 24);
}

function checkUnchanged(stored: Definition, given: Definition, folder: string): void {
  const [before, now] = [essentials(stored), JSON.parse(JSON.stringify(essentials(given)))];
  const changed = [...new Set([...Object.keys(before), ...Object.keys(now)])].filter(
    (key) => canonical(before[key]) !== canonical(now[key]),
  );
  if (changed.length === 0) return;
  throw new SetupError(
    `The study has changed since it was started in ${folder}: ${changed.join(', ')}. Undo that, or use another folder. Only the budget may grow.`,
  );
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
    warn: (message: string) => void,
  ): Promise<{ journal: Journal; study: Study; session: string }> {
    // A study that is refused leaves no folder behind. One that has begun is judged by its journal.
    const fresh = existsSync(journalPath(folder)) ? undefined : createStudy(definition.options);
    let journal: Journal | undefined;
    let unlock: (() => void) | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      unlock = await lockFolder(folder);
      const { contents, length, torn, unended } = readEntries(folder);
      // With no successful run there is nothing to keep, and the user has probably just mended the study.
      const kept = contents?.outcomes.some((outcome) => 'value' in outcome) ? contents : undefined;
      if (kept) checkUnchanged(kept.header, definition, folder);
      const study = kept ? restore(definition.options, kept) : (fresh ?? createStudy(definition.options));
      journal = new Journal(folder, openSync(journalPath(folder), 'a'), unlock);
      if (torn) {
        warn(`The last line of ${journalPath(folder)} was torn by an interruption and is dropped.`);
        ftruncateSync(journal.descriptor, length);
      }
      if (unended) writeFileSync(journal.descriptor, '\n');
      const { budget } = definition.options;
      const session = kept?.header.session ?? randomUUID();
      if (!kept) journal.append({ format: FORMAT, version: VERSION, session, ...definition });
      else if (kept.budget !== budget) journal.append({ budget });
      if (kept && kept.header.revision !== definition.revision)
        warn(
          "The simulator's files have changed since this study began. Its old runs are kept; use another folder if they no longer hold.",
        );
      return { journal, study, session };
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
