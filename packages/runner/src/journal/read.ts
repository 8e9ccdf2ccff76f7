import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createStudy, type Outcome, type Round, type Study, type StudyOptions } from '@simkrig/optimize';
import { type RunDetails, SetupError } from '../executor.js';
import type { Sources } from '../sources.js';

export const FORMAT = 'simkrig-journal';
export const VERSION = 1;

/** Opens a journal, or starts it over. */
export interface Header {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** Tells this run of a study from any other. */
  readonly session: string;
  readonly options: StudyOptions;
  /** Whatever else must stay the same, such as which simulator is run. */
  readonly identity?: unknown;
  /** Changes when the simulator's code does. */
  readonly revision?: string;
  readonly sources?: Sources;
}

export type Recorded = Outcome & Partial<RunDetails> & { readonly attempts?: number };

export type Entry =
  | Header
  | { readonly budget: number }
  | { readonly round: Round }
  /** Takes back the failures of these runs. */
  | { readonly retry: readonly number[] }
  | Recorded;

export interface Contents {
  readonly header: Header;
  budget: number;
  readonly rounds: Round[];
  /** By id. The first counts. */
  readonly outcomes: Map<number, Recorded>;
}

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

function apply(entry: Exclude<Entry, Header>, contents: Contents): void {
  const { outcomes } = contents;
  if ('round' in entry) contents.rounds.push(entry.round);
  else if ('budget' in entry) contents.budget = entry.budget;
  else if ('retry' in entry) for (const id of entry.retry) outcomes.delete(id);
  else if (!outcomes.has(entry.id)) outcomes.set(entry.id, entry);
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
    if (entry && 'format' in entry && entry.format === FORMAT) {
      if (entry.version !== VERSION)
        throw new SetupError(
          `${file} has format version ${entry.version}, and this simkrig reads version ${VERSION}. Use a newer simkrig.`,
        );
      contents = { header: entry, budget: entry.options.budget, rounds: [], outcomes: new Map() };
    } else if (!entry || !contents || 'format' in entry) {
      throw new SetupError(
        `Line ${line} of ${file} is not a journal entry. Restore the file, or use another folder.`,
      );
    } else apply(entry, contents);
  }
  return { contents, length: bytes.length, torn: false, unended: bytes.length > 0 && bytes.at(-1) !== 10 };
}

export function restore(options: StudyOptions, { rounds, outcomes }: Contents): Study {
  const study = createStudy(options, rounds);
  study.tell([...outcomes.values()]);
  return study;
}

/** The study in a folder, as far as it has come. It takes no lock and writes nothing, so the study may be running. */
export function readStudy(folder: string): {
  study: Study;
  options: StudyOptions;
  /** By id. Runs of an older journal have none. */
  details: ReadonlyMap<number, Partial<RunDetails>>;
} {
  const { contents } = readEntries(folder);
  if (!contents) throw new SetupError(`${folder} holds no journal. Give the folder of a study.`);
  const options = { ...contents.header.options, budget: contents.budget };
  const unstored = Object.keys(options.derived ?? {}).find((name) => options.derived?.[name] === '');
  if (unstored !== undefined)
    throw new SetupError(
      `derived.${unstored} of the study in ${folder} is a function, which a journal cannot hold. Its runs are safe: open it with runStudy and the same options.`,
    );
  return { study: restore(options, contents), options, details: contents.outcomes };
}
