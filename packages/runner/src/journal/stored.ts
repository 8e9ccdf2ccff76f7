// Looks at a study's folder. Nothing here takes a lock or writes, so the study may be running.
import { statSync } from 'node:fs';
import type { CalibrationOptions, CalibrationStudy } from '@simkrig/calibrate';
import type { ComparisonOptions, ComparisonStudy } from '@simkrig/compare';
import { type Point, type Run, type Study, type StudyOptions, secondsOf } from '@simkrig/optimize';
import { type RunDetails, SetupError } from '../executor.js';
import { type AnyOptions, type AnyStudy, formulasOf, questionName, questionOf } from '../questions.js';
import type { Sources } from '../sources.js';
import type { FolderStatus } from '../status.js';
import type { Contents } from './contents.js';
import { describeEvents } from './history.js';
import { isLocked } from './lock.js';
import { journalPath, readEntries } from './read.js';
import { restore } from './restore.js';
import { withBarred } from './rules.js';

interface Stored<Kind, Options> {
  study: Kind;
  options: Options;
  /** By id. Runs of an older journal have none. */
  details: ReadonlyMap<number, Partial<RunDetails>>;
  /** The runs of a simulator that has since changed, which count for nothing. */
  setAside: readonly Run[];
  /** As `runStudy` was given them. */
  studyFile?: string;
  sources?: Sources;
}

function contentsOf(folder: string): Contents {
  const { contents } = readEntries(folder);
  if (!contents) throw new SetupError(`${folder} holds no journal. Give the folder of a study.`);
  return contents;
}

function storedIn(contents: Contents, folder: string): Stored<AnyStudy, AnyOptions> {
  const { options, studyFile, sources } = contents.definition;
  const [unstored] = Object.entries(formulasOf(options) ?? {}).find(([, own]) => own === '') ?? [];
  if (unstored !== undefined)
    throw new SetupError(
      `derived.${unstored} of the study in ${folder} is a function, which a journal cannot hold. Its runs are safe: open it with runStudy and the same options.`,
    );
  const details = new Map([...contents.pastOutcomes, ...contents.outcomes]);
  return {
    study: restore(withBarred(options, contents.rules), contents),
    options,
    details,
    setAside: contents.setAside,
    studyFile,
    sources,
  };
}

/** The study in a folder, as far as it has come, whatever its question. */
export function readFolder(
  folder: string,
):
  | ({ kind: 'optimize' } & Stored<Study, StudyOptions>)
  | ({ kind: 'calibrate' } & Stored<CalibrationStudy, CalibrationOptions>)
  | ({ kind: 'compare' } & Stored<
      ComparisonStudy<Point>,
      ComparisonOptions<Point> & Pick<StudyOptions, 'space'>
    >) {
  const stored = storedIn(contentsOf(folder), folder);
  return { ...stored, kind: questionName(stored.options) } as ReturnType<typeof readFolder>;
}

/** The same, for a search for the best settings. */
export function readStudy(folder: string): Stored<Study, StudyOptions> {
  const stored = readFolder(folder);
  if (stored.kind !== 'optimize')
    throw new SetupError(`${folder} holds ${questionOf(stored.options).noun}. Read it with readFolder.`);
  return stored;
}

/** The runs of a simulator that has since changed. It needs none of the study's functions. */
export function readSetAside(folder: string): readonly Run[] {
  return contentsOf(folder).setAside;
}

/** At the pace of the later half of the runs. */
function secondsFor(runs: number, { outcomes }: Contents): number | undefined {
  const times = [...outcomes.values()].flatMap(({ at }) => at ?? []).sort((a, b) => a - b);
  const first = Math.floor(times.length / 2);
  if (times.length === 0) return undefined;
  if (times.length < 4) return (runs * ([...outcomes.values()][0].seconds ?? 0)) / times.length;
  return (runs * (times[times.length - 1] - times[first - 1])) / (times.length - first);
}

/** It fits no model, and so is quick. */
export function readStatus(folder: string): FolderStatus {
  const contents = contentsOf(folder);
  const { study, options } = storedIn(contents, folder);
  const { secondsLeft: _, ...progress } = study.progress;
  const isRunning = isLocked(folder);
  const idle = isRunning ? (Date.now() - statSync(journalPath(folder)).mtimeMs) / 1000 : 0;
  const isTimed = options.budget === undefined && options.time !== undefined;
  const limits = [
    isTimed ? undefined : secondsFor(progress.budget - progress.used, contents),
    options.time === undefined ? undefined : secondsOf(options.time) - contents.seconds,
  ].filter((seconds) => seconds !== undefined);
  const isDone = study.done || contents.isEnded;
  return {
    ...progress,
    state: isRunning ? 'running' : isDone ? 'finished' : 'stopped',
    isTimed,
    seconds: contents.seconds + idle,
    ...(limits.length > 0 && !isDone && { secondsLeft: Math.max(0, Math.min(...limits) - idle) }),
    changes: describeEvents(contents.events, progress.used).changes,
  };
}
