// Brings a journal in line with the study as it is now given.
import { randomUUID } from 'node:crypto';
import type { StudyOptions } from '@simkrig/optimize';
import type { Point } from '@simkrig/study';
import { SetupError } from '../executor.js';
import { type AnyOptions, type AnyStudy, formulasOf, questionOf } from '../questions.js';
import { checkChange } from './carry.js';
import type { Contents } from './contents.js';
import { changedCode, changedOptions, storable } from './definition.js';
import {
  type Change,
  type Definition,
  FORMAT,
  type Header,
  type SimulatorChange,
  VERSION,
  VERSION_WITH_CHANGES,
  VERSION_WITH_SCENARIOS,
} from './entries.js';
import { describeEvents } from './history.js';
import type { Journal } from './journal.js';
import { restore } from './restore.js';
import { hasFunctionRule, recordOfRules, rulesDiffer } from './rules.js';

export interface Resuming {
  readonly retryFailed?: boolean;
  readonly earlierValues?: Point;
  readonly earlierRuns?: 'keep' | 'set-aside';
  note(message: string): void;
}

/** The oldest version whose readers know these options. One that ignored them would take it for another study. */
function versionOfOptions(options: AnyOptions): number {
  const { goal, scenarios, conditions, fidelity, steady } = options as StudyOptions;
  if (fidelity || steady || goal === 'sensitivity') return VERSION;
  return goal === 'region' || scenarios || conditions ? VERSION_WITH_SCENARIOS : 1;
}

/** `points` are those of the runs that go on counting. */
function headerOf({ options, ...code }: Definition, change?: Change, points: readonly Point[] = []): Header {
  // An older reader can still open a journal that needs no more than it knows.
  const isPlain = !change && options.time === undefined && !('draws' in options && options.draws);
  return {
    format: FORMAT,
    version: Math.max(
      questionOf(options).version,
      isPlain ? 1 : VERSION_WITH_CHANGES,
      versionOfOptions(options),
    ),
    session: randomUUID(),
    ...code,
    options: storable(options),
    rules: recordOfRules(options, points),
    ...(change && { change }),
  };
}

/** The study as it was defined. A formula that is a function is not in the journal, so the given one stands in. */
function asItWas(contents: Contents, given: AnyOptions): AnyStudy {
  const { options } = contents.definition;
  const [stored, now = {}] = [options, given].map(formulasOf);
  if (!stored) return restore(options, contents);
  const derived = Object.entries(stored).map(([name, own]) => [name, own || (now[name] ?? (() => 0))]);
  return restore({ ...options, derived: Object.fromEntries(derived) }, contents);
}

/** One line records it, so that an interruption leaves the study wholly as it was or wholly as it is to be. */
export function recordChange(
  journal: Journal,
  given: Definition,
  change: Omit<Change, 'firstId' | 'runs'>,
): AnyStudy {
  const contents = journal.contents as Contents;
  const all = [...asItWas(contents, given.options).runs()];
  const points = change.setsAside ? [] : all.map(({ point }) => ({ ...point, ...change.values }));
  const runs = all.slice(contents.past.length).map(({ outputs: _outputs, error: _error, ...run }) => run);
  const planned = contents.rounds
    .flatMap(({ requests }) => requests)
    .reduce((sum, { count }) => sum + count, 0);
  const header = headerOf(given, { ...change, firstId: contents.firstId + planned, runs }, points);
  // Options that are refused must not reach the journal.
  restore(given.options, contents.after(header));
  journal.append(header);
  return restore(given.options, contents);
}

/** `used` is the number of runs that counted until then. */
export function recordSimulator(journal: Journal, simulator: SimulatorChange, used: number): void {
  journal.append({ format: FORMAT, version: VERSION_WITH_CHANGES, simulator: { ...simulator, used } });
}

/** The names of the options that differ. A rule that is a function is compared by what it says. */
function changesIn(contents: Contents, given: Definition): string[] {
  const changed = changedOptions(contents.definition, given);
  // In another space, or with other earlier runs, the same rule is asked about other points.
  const isComparable = !changed.some((name) =>
    ['where', 'space', 'conditions', 'scenarios', 'runs'].includes(name),
  );
  if (!isComparable || !(contents.rules || hasFunctionRule(given.options))) return changed;
  const points = [...asItWas(contents, given.options).runs()].map(({ point }) => point);
  return rulesDiffer(contents.rules, recordOfRules(given.options, points)) ? [...changed, 'where'] : changed;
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
  const held = contents && questionOf(contents.definition.options);
  if (contents?.hasSuccess && held !== questionOf(options))
    throw new SetupError(
      `That folder holds ${held?.noun}. Use another, and name this one as "runs" to learn from its runs.`,
    );
  if (!contents || (startsOver(contents, given) && contents.events.length === 0)) {
    journal.append({ ...headerOf(given), ...(earlierRuns === 'set-aside' && { afresh: true }) });
    return restore(options, journal.contents as Contents);
  }
  const changed = changesIn(contents, given);
  // The command that began these runs may be given again to resume them. They are then set aside only if they differ.
  if (earlierRuns === 'set-aside' && changed.length === 0 && !contents.isAfresh) {
    const { options: _options, studyFile: _studyFile, ...code } = given;
    const [what, used] = [
      changedCode(contents.definition, code),
      contents.past.length + contents.outcomes.size,
    ];
    const study = recordChange(journal, given, { options: [], setsAside: true });
    recordSimulator(journal, { what, ...code, verdict: 'set-aside' }, used);
    note(describeEvents(contents.events, 0).changes.at(-1) as string);
    return study;
  }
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
  const [lightBefore, light] = [contents.definition.options, options].map((own) => {
    const { title, labels, tolerance } = own as StudyOptions;
    return { title, labels, tolerance };
  });
  const isReworded = JSON.stringify(lightBefore) !== JSON.stringify(light);
  const entries = [
    ...(budget !== options.budget || time !== options.time || isReworded
      ? [{ budget: options.budget ?? null, time: options.time, ...(isReworded && { light }) }]
      : []),
    ...(retryFailed && failures.length > 0 ? [{ retry: failures }] : []),
  ];
  if (entries.length > 0) restore(options, contents.after(...entries));
  for (const entry of entries) journal.append(entry);
  return restore(options, contents);
}
