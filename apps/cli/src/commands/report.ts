import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as pages from '@simkrig/report';
import { readFolder, readStatus } from '@simkrig/runner';
import { isRefusal, ourWork } from '@simkrig/study/faults';
import { type Wording, wordingOf } from '@simkrig/study/internal';
import { InputError } from '../errors.js';
import { readText, saveFile } from '../files.js';
import { QUESTIONS } from '../questions/questions.js';
import { parseStudy } from '../study-file/parse.js';
import type { FileOptions } from '../study-file/study-file.js';
import { interruption, note, printLines } from '../terminal.js';
import { statusLines } from './status.js';

/** A watched page reloads this often. It is made again when the journal has grown, but for no more than this share of the time. */
const [REFRESH_SECONDS, POLL_MS, BUSY_SHARE] = [10, 500, 0.2];

/** The words that the study's file has today, so that changing them takes no other command. Undefined if it is gone, or has become another study. */
function wordingNow(path: string, stored: Pick<FileOptions, 'space'>): Wording | undefined {
  try {
    const written = parseStudy(readText(path), path) as Partial<FileOptions>;
    const isSame = Object.keys(written.space ?? stored.space).join() === Object.keys(stored.space).join();
    return isSame ? wordingOf(written) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function pageOf(folder: string, isWatched: boolean): { page: string; isFinal: boolean } {
  const status = readStatus(folder);
  const isFinal = status.state === 'finished';
  const { study, options: stored, kind, studyFile } = readFolder(folder);
  const wording = (studyFile && wordingNow(resolve(folder, studyFile), stored)) || wordingOf(stored);
  const options = { ...stored, labels: wording.labels };
  // A study that ended short of its budget learns that only by planning again.
  if (isFinal) study.ask();
  const frame = {
    title: wording.title ?? basename(resolve(folder)),
    refreshSeconds: isWatched && !isFinal ? REFRESH_SECONDS : undefined,
  };
  const render = (): string => QUESTIONS[kind].page(study, options as FileOptions, frame, pages);
  try {
    return { page: ourWork(render, `The runs are kept in ${folder}.`), isFinal };
  } catch (error) {
    // A study that has not ended refuses to answer while it has too few runs.
    if (!isRefusal(error) || isFinal) throw error;
    const reasons = status.failed > 0 ? [(error as Error).message] : [];
    return {
      page: pages.renderNotice({
        ...frame,
        heading: 'No answer yet',
        lines: [...statusLines(status), ...reasons],
      }),
      isFinal,
    };
  }
}

async function watch(folder: string, out: string): Promise<void> {
  const signal = interruption();
  note(`Keeping ${out} up to date until the study ends. Ctrl-C stops.`);
  for (let seen = ''; !signal.aborted; ) {
    const journal = statSync(join(folder, 'journal.jsonl'), { throwIfNoEntry: false });
    // The lock goes last, and only then is the study seen to have finished.
    const now = `${journal?.size} ${statSync(join(folder, 'lock'), { throwIfNoEntry: false })?.size}`;
    const began = performance.now();
    if (journal?.size && now !== seen) {
      const { page, isFinal } = pageOf(folder, true);
      saveFile(out, page);
      if (isFinal) return;
      seen = now;
    }
    await sleep(Math.max(POLL_MS, (performance.now() - began) / BUSY_SHARE), undefined, { signal }).catch(
      () => {},
    );
  }
}

export async function reportCommand(
  folder: string,
  { out = join(folder, 'report.html'), watch: isWatched }: { out?: string; watch?: boolean },
): Promise<void> {
  if (isWatched) await watch(folder, out);
  else saveFile(out, pageOf(folder, false).page);
  await printLines([`Report: ${out}`]);
}
