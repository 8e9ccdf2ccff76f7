// Brings a journal in line with the study as it is now given.
import { randomUUID } from 'node:crypto';
import type { Point } from '@simkrig/optimize';
import { SetupError } from '../executor.js';
import { type AnyOptions, type AnyStudy, isCalibration } from '../kinds.js';
import { checkChange } from './carry.js';
import type { Contents } from './contents.js';
import { changedCode, changedOptions, storable } from './definition.js';
import { type Change, type Definition, FORMAT, type Header, VERSION } from './entries.js';
import { describeEvents } from './history.js';
import type { Journal } from './journal.js';
import { restore } from './restore.js';

export interface Resuming {
  readonly retryFailed?: boolean;
  readonly earlierValues?: Point;
  readonly earlierRuns?: 'keep' | 'set-aside';
  note(message: string): void;
}

function headerOf({ options, ...code }: Definition, change?: Change): Header {
  // A reader of version 1 can still open a journal that needs no more.
  const isPlain = !change && !isCalibration(options) && options.time === undefined && !options.draws;
  return {
    format: FORMAT,
    version: isPlain ? 1 : VERSION,
    session: randomUUID(),
    ...code,
    options: storable(options),
    ...(change && { change }),
  };
}

/** The study as it was defined. A formula that is a function is not in the journal, so the given one stands in. */
function asItWas(contents: Contents, given: AnyOptions): AnyStudy {
  const { options } = contents.definition;
  if (isCalibration(options) || !options.derived) return restore(options, contents);
  const now = isCalibration(given) ? {} : (given.derived ?? {});
  const derived = Object.entries(options.derived).map(([name, own]) => [
    name,
    own || (now[name] ?? (() => 0)),
  ]);
  return restore({ ...options, derived: Object.fromEntries(derived) }, contents);
}

/** One line records it, so that an interruption leaves the study wholly as it was or wholly as it is to be. */
export function recordChange(
  journal: Journal,
  given: Definition,
  change: Omit<Change, 'firstId' | 'runs'>,
): AnyStudy {
  const contents = journal.contents as Contents;
  const runs = [...asItWas(contents, given.options).runs()]
    .slice(contents.past.length)
    .map(({ outputs: _outputs, error: _error, ...run }) => run);
  const planned = contents.rounds
    .flatMap(({ requests }) => requests)
    .reduce((sum, { count }) => sum + count, 0);
  const header = headerOf(given, { ...change, firstId: contents.firstId + planned, runs });
  // Options that are refused must not reach the journal.
  restore(given.options, contents.after(header));
  journal.append(header);
  return restore(given.options, contents);
}

/** With no successful run the user has probably just mended the study. If not, workers may hold results for it. */
function startsOver(contents: Contents, given: Definition): boolean {
  if (contents.hasSuccess) return false;
  const { definition, outcomes } = contents;
  const isSame =
    changedOptions(definition, given).length === 0 &&
    !changedCode(definition, given) &&
    definition.options.budget === given.options.budget;
  return !(isSame && outcomes.size === 0);
}

export function resume(
  journal: Journal,
  given: Definition,
  { retryFailed, earlierValues, earlierRuns, note }: Resuming,
): AnyStudy {
  const { options } = given;
  const { contents } = journal;
  if (contents?.hasSuccess && isCalibration(contents.definition.options) !== isCalibration(options))
    throw new SetupError(
      `That folder holds ${isCalibration(options) ? 'a search' : 'a calibration'}. Use another, and name this one as "runs" to learn from its runs.`,
    );
  if (!contents || (startsOver(contents, given) && contents.events.length === 0)) {
    journal.append(headerOf(given));
    return restore(options, journal.contents as Contents);
  }
  const changed = changedOptions(contents.definition, given);
  const failures = [...contents.outcomes.values()]
    .filter((outcome) => 'error' in outcome)
    .map(({ id }) => id);
  const pastFailures = contents.past.filter(({ error }) => error !== undefined).map(({ id }) => id);
  if (changed.length > 0 || (retryFailed && pastFailures.length > 0)) {
    const setsAside = earlierRuns === 'set-aside' && changed.length > 0;
    const study = recordChange(journal, given, {
      options: changed,
      ...(setsAside ? { setsAside } : { values: checkChange(contents, options, changed, earlierValues) }),
      ...(retryFailed && { forgiven: [...pastFailures, ...failures] }),
    });
    if (changed.length > 0)
      note(describeEvents(contents.events, study.progress.used).changes.at(-1) as string);
    return study;
  }
  const { budget, time } = contents.definition.options;
  const entries = [
    ...(budget !== options.budget || time !== options.time
      ? [{ budget: options.budget ?? null, time: options.time }]
      : []),
    ...(retryFailed && failures.length > 0 ? [{ retry: failures }] : []),
  ];
  if (entries.length > 0) restore(options, contents.after(...entries));
  for (const entry of entries) journal.append(entry);
  return restore(options, contents);
}
