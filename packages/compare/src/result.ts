import type { NestedSettings } from '@simkrig/models';
import type { WarmUp, Wording } from '@simkrig/study';
import type { Limits } from './options.js';

export interface MeanEstimate {
  readonly mean: number;
  /** 95%. */
  readonly interval: [number, number];
}

/** An alternative's mean less the baseline's. With shared seeds it is of the seeds that both have run. */
export interface Difference extends MeanEstimate {
  /**
   * `higher` and `lower` hold even allowing for all the differences that the result has. With `probably`, this one's
   * interval leaves out 0, as one in twenty does by chance. `same` means that no run differed.
   */
  readonly verdict: 'higher' | 'lower' | 'probably higher' | 'probably lower' | 'unclear' | 'same';
}

export interface OutputEstimate extends MeanEstimate {
  /** The baseline has none. */
  readonly difference?: Difference;
  /** Of single runs: the 5%, 25%, 50%, 75% and 95% quantiles. A formula and a step of a series have none. */
  readonly spread?: readonly [number, number, number, number, number];
}

export type LimitVerdict = 'met' | 'broken' | 'unsure';

export interface ComparedAlternative<Settings = NestedSettings> {
  readonly point: Settings;
  /** Those that succeeded, earlier ones included, and those that failed. With scenarios, `runs` counts those in each. */
  readonly runs: number;
  readonly failed: number;
  /** Each output and formula that has a value in two runs or more. */
  readonly outputs: Readonly<Record<string, OutputEstimate>>;
  /** Each output that is a list, step by step. A step is null if it has fewer than two values. */
  readonly series?: Readonly<Record<string, readonly (OutputEstimate | null)[]>>;
  /** For each output in `steady`: its average course, and how much of that was cut. */
  readonly steady?: Readonly<Record<string, WarmUp>>;
  /** With constraints: each limited output, or with a `probability` the chance that a run keeps its limits. */
  readonly constraints?: Readonly<
    Record<string, MeanEstimate & { readonly verdict: LimitVerdict; readonly scenario?: string }>
  >;
  /** With scenarios: its figures in each. Those above are then weighted means, but a limit's are of the `scenario` in which it is least sure. */
  readonly scenarios?: Readonly<Record<string, Omit<ComparedAlternative, 'point' | 'scenarios'>>>;
}

/** Plain data. */
export interface Comparison<Settings = NestedSettings> extends Wording {
  readonly alternatives: Readonly<Record<string, ComparedAlternative<Settings>>>;
  readonly baseline: string;
  /** With an objective: the name of the leader. Missing if no alternative seems to keep the limits. */
  readonly best?: string;
  /** Whether `best` keeps the limits and is within `delta` of the best that does, with that `confidence`. */
  readonly certified: boolean;
  /** Those that the runs have not ruled out, from the best on. The true best is among them. Empty without an objective. */
  readonly contenders: readonly string[];
  /** With `over` of `worst` or `regret`, it names a further figure among the outputs, such as "worst cost". */
  readonly objective?: string;
  readonly goal?: 'minimize' | 'maximize';
  readonly delta?: number;
  readonly confidence?: number;
  readonly constraints?: Readonly<Record<string, Limits>>;
  /** With `precision`: whether every interval is as short as was asked. */
  readonly precise?: boolean;
  /** If it ended short of its goals: about how many more runs would reach them. Missing if no number would. */
  readonly moreRuns?: number;
  /** The values and the weight of each scenario. */
  readonly scenarios?: Readonly<Record<string, { readonly values: NestedSettings; readonly weight: number }>>;
  readonly seeds: 'shared' | 'independent';
  /** The names among the outputs that are formulas. */
  readonly derived?: readonly string[];
  /** The drawn parameters and uncertain inputs, over which every figure is an average. */
  readonly drawn?: readonly string[];
  /** Runs made, failed ones included, and the most that were allowed or needed. */
  readonly used: number;
  readonly budget: number;
  readonly failed: number;
  /** `done` when it has all the runs that it wants. */
  readonly stopped: 'done' | 'budget' | 'time' | 'unfinished';
  /** From a journal: how the study or its simulator changed on the way, in a sentence each. */
  readonly changes?: readonly string[];
  readonly warnings: readonly string[];
}
