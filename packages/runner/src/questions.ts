// All that the runner has to know of each question that a study can ask.

import {
  type CalibrationOptions,
  type CalibrationStudy,
  runReader as calibrationReader,
  createCalibration,
} from '@simkrig/calibrate';
import {
  type ComparisonOptions,
  type ComparisonStudy,
  runReader as comparisonReader,
  createComparison,
  spellOut,
} from '@simkrig/compare';
import { createStudy, neededOutputs, readOutputs, type Study, type StudyOptions } from '@simkrig/optimize';
import type { Point, Replication, Round, Run, Timed, Variables } from '@simkrig/study';
import { type PointOptions, readFidelity, variablesOf } from '@simkrig/study/internal';
import { withBarredLevels } from './barred-levels.js';

/** Only `alternatives` tells a comparison from a search, so it must be there. */
export type NamedComparisonOptions = ComparisonOptions & Required<Pick<ComparisonOptions, 'alternatives'>>;
export type GivenOptions = Timed<StudyOptions> | Timed<CalibrationOptions> | NamedComparisonOptions;
/** As `spelt` gives them. */
export type AnyOptions =
  | Timed<StudyOptions>
  | Timed<CalibrationOptions>
  | (ComparisonOptions<Point> & { readonly space: Variables });
export type AnyStudy = Study | CalibrationStudy | ComparisonStudy<Point>;
export type QuestionName = 'optimize' | 'calibrate' | 'compare';

type Reader = (returned: unknown) => Record<string, number>;

interface Question<Options = AnyOptions, Kind = AnyStudy> {
  /** As in "That folder holds a search". */
  readonly noun: string;
  /** The oldest version of the journal whose readers know it. */
  readonly version: number;
  /** Options that say no more than leaving them out does, and those that follow from others or only shape the result. */
  readonly defaults: Readonly<Record<string, unknown>>;
  readonly inessential: readonly string[];
  begin(options: Options, rounds?: readonly Round[], secondsSpent?: number): Kind;
  reader(options: Options): Reader;
  /** Of these outputs, those that the answer depends on. */
  usedAmong(names: readonly string[], options: Options): string[];
  /** Of the runs from before a change, those whose outputs still serve. */
  usable(runs: readonly Run[], options: Options): Run[];
  /** The options, made ready to take these as earlier runs. */
  admitting(options: Options, runs: readonly Run[]): Options;
  /** With `inputData`: the distributions that a run was given. */
  inputsOf(study: Kind, run: Run): Replication['inputs'];
}

function readable(runs: readonly Run[], read: Reader): Run[] {
  return runs.filter(({ outputs }) => {
    try {
      return !outputs || read(outputs);
    } catch {
      return false;
    }
  });
}

const optimize: Question<Timed<StudyOptions>, Study> = {
  noun: 'a search',
  version: 1,
  defaults: { seeds: 'independent' },
  inessential: ['samples'],
  begin: createStudy,
  reader: (options) => (returned) => readOutputs(returned, options).values,
  usedAmong(names, options) {
    const hasObjective = options.objective !== undefined || options.objectives || options.goal === 'region';
    return hasObjective && options.goal !== 'sensitivity'
      ? neededOutputs(options).filter((name) => names.includes(name))
      : [...names];
  },
  usable(runs, options) {
    // A bare number is stored as "value", and is the objective whatever that is called.
    const [only, ...others] = neededOutputs(options);
    const renamed = (run: Run): Run =>
      only && others.length === 0 && Object.keys(run.outputs ?? {}).join() === 'value'
        ? { ...run, outputs: { [only]: run.outputs?.value as number } }
        : run;
    // A run from before an output was taken for a series has no record of its course.
    const hasSeries = ({ outputs }: Run): boolean =>
      !outputs || (options.steady ?? []).every((name) => `${name}.length` in outputs);
    return runs
      .map(renamed)
      .filter(hasSeries)
      .filter(({ outputs }) => !outputs || optimize.usedAmong(Object.keys(outputs), options).length > 0);
  },
  admitting: withBarredLevels,
  inputsOf: (study, run) => study.context().inputsOf?.(run),
};

const calibrate: Question<Timed<CalibrationOptions>, CalibrationStudy> = {
  noun: 'a calibration',
  version: 2,
  defaults: { seeds: 'independent' },
  inessential: ['samples'],
  begin: createCalibration,
  reader: ({ observed }) => calibrationReader(observed),
  usedAmong: (names, { observed }) =>
    names.filter((name) => Object.hasOwn(observed, name.replace(/\[\d+\]$/, ''))),
  usable: (runs, { observed }) => readable(runs, calibrationReader(observed)),
  admitting: withBarredLevels,
  inputsOf: () => undefined,
};

const compare: Question<ComparisonOptions<Point>, ComparisonStudy<Point>> = {
  noun: 'a comparison',
  version: 3,
  defaults: { seeds: 'shared' },
  inessential: ['space'],
  begin: createComparison,
  reader: comparisonReader,
  usedAmong: (names) => [...names],
  usable: (runs, options) => readable(runs, comparisonReader(options)),
  // It leaves out the runs of an alternative that has gone.
  admitting: (options) => options,
  inputsOf: (study, { seed }) => study.inputsFor(seed),
};

const QUESTIONS = { optimize, calibrate, compare } as Record<QuestionName, Question>;

/** Which question these options ask. */
export function questionName(options: GivenOptions | AnyOptions): QuestionName {
  if ('observed' in options && options.observed !== undefined) return 'calibrate';
  return 'alternatives' in options && options.alternatives !== undefined ? 'compare' : 'optimize';
}

export const questionOf = (options: AnyOptions): Question => QUESTIONS[questionName(options)];

/** With its runs listed, and with a space even if it has only alternatives. */
export function spelt(given: GivenOptions): AnyOptions {
  const options = { ...given, ...(given.runs && { runs: [...given.runs] }) };
  return (
    questionName(given) === 'compare' ? spellOut(options as ComparisonOptions<Point>) : options
  ) as AnyOptions;
}

/** A study of whichever question the options ask, to ask and tell. */
export function beginStudy(
  options: GivenOptions | AnyOptions,
  rounds?: readonly Round[],
  secondsSpent?: number,
): AnyStudy {
  return QUESTIONS[questionName(options)].begin(options as AnyOptions, rounds, secondsSpent);
}

/** Gives the function that takes the numbers from what a simulator returned, and throws if the study cannot use them. */
export function outputReader(options: GivenOptions | AnyOptions): Reader {
  return QUESTIONS[questionName(options)].reader(options as AnyOptions);
}

/** All that a run's point has but for drawn values. */
export const variablesIn = (options: AnyOptions): Variables => variablesOf(options as PointOptions);

/** What these runs cost, in runs of the highest fidelity. */
export function costOf(runs: readonly Run[], options: AnyOptions): number {
  const fidelity = readFidelity(options as PointOptions);
  return runs.reduce((sum, { point }) => sum + (fidelity?.costOf(point) ?? 1), 0);
}

/** Its formulas, if its question has any. */
export const formulasOf = (options: AnyOptions): Readonly<Record<string, unknown>> | undefined =>
  'derived' in options ? options.derived : undefined;
