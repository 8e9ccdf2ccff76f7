// The lines of a journal. docs/cli.md describes them.
import type { Outcome, Point, Round, Run, Wording } from '@simkrig/study';
import type { RunDetails } from '../executor.js';
import type { AnyOptions } from '../questions.js';
import type { Sources } from '../sources.js';

export const FORMAT = 'simkrig-journal';
/** Version 2 adds calibrations, studies with `time` or `draws`, and the lines that record a change. 3 adds comparisons,
 * 4 scenarios, conditions and regions, and 5 fidelities, series over time and the goal `sensitivity`. */
export const [VERSION_WITH_CHANGES, VERSION_WITH_SCENARIOS, VERSION] = [2, 4, 5];

interface Versioned {
  readonly format: typeof FORMAT;
  readonly version: number;
}

/** Which simulator is run, and what it is made of. */
export interface Code {
  readonly identity?: unknown;
  /** Changes when the simulator's code does. */
  readonly revision?: string;
  readonly sources?: Sources;
}

export interface Definition extends Code {
  readonly options: AnyOptions;
  /** Where the options came from, relative to the journal's folder. */
  readonly studyFile?: string;
}

/** What became of the runs so far, when the study was defined anew. */
export interface Change {
  /** The names of the options that differ. */
  readonly options: readonly string[];
  /** The first id of the runs that are to come. */
  readonly firstId: number;
  /** Those that finished since the last change. Their outcomes have lines of their own. */
  readonly runs: readonly Omit<Run, 'outputs' | 'error'>[];
  /** The values that new variables had in all of them. */
  readonly values?: Point;
  /** None of them counts any longer. */
  readonly setsAside?: boolean;
  /** These failures do not count any longer. */
  readonly forgiven?: readonly number[];
}

/** What the rules that are functions say. */
export interface RuleRecord {
  /** Of their answers at fixed points of the space. */
  readonly digest: string;
  /** The points of the runs so far that they do not allow. */
  readonly barred: readonly Point[];
}

/** Opens a journal. A later one starts it over, unless it has a `change`. */
export interface Header extends Versioned, Definition {
  /** Tells this run of a study from any other. */
  readonly session: string;
  readonly change?: Change;
  readonly rules?: RuleRecord;
  /** The first command already asked to set earlier runs aside. */
  readonly afresh?: boolean;
}

export interface SimulatorChange extends Code {
  /** The files that differ. Empty if none does. */
  readonly what: string;
  /** Whether earlier runs gave the same again, or else what the user chose. While they `differ`, the study stays stopped. */
  readonly verdict: 'agree' | 'differ' | 'keep' | 'set-aside';
  /** The number of runs that counted until then. */
  readonly used?: number;
  /** How a run differed. */
  readonly difference?: string;
  /** With `agree`: outputs that differ all the same, and that the study did not use. */
  readonly outputs?: readonly string[];
  /** With `keep`: the repeats neither showed a change nor ruled one out. */
  readonly unproven?: boolean;
  /** Runs that were under way during the change, and count for nothing. */
  readonly unsure?: readonly Recorded[];
}

/** `at` is the study's own time, in seconds, when it ended. */
export type Recorded = Outcome & Partial<RunDetails> & { readonly attempts?: number; readonly at?: number };

export type Entry =
  | Header
  | (Versioned & { readonly simulator: SimulatorChange })
  /** Null is no limit. A study that ends short of its budget repeats its limits, with the time `at` which it has `ended`. */
  | {
      readonly budget: number | null;
      readonly time?: number | string;
      readonly at?: number;
      readonly ended?: boolean;
      /** Options that may change without a run being lost. Those that it lacks no longer hold. */
      readonly light?: Wording & { readonly tolerance?: number };
    }
  | { readonly round: Round }
  /** Takes back the failures of these runs. */
  | { readonly retry: readonly number[] }
  | Recorded;
