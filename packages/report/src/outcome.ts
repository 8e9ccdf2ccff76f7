import type { Kind, Level, NestedSettings, Settings, Shares } from '@simkrig/models';

export interface Estimate {
  readonly mean: number;
  readonly interval: readonly [number, number];
}

export type Label =
  string | { readonly label?: string; readonly unit?: string; readonly parts?: readonly string[] };

/** The user's own words for a study, and for its variables and outputs. */
export interface Wording {
  readonly title?: string;
  readonly labels?: Readonly<Record<string, Label>>;
}

export interface FrontPoint<Point = Settings> {
  readonly point: Point;
  readonly objectives: Readonly<Record<string, Estimate>>;
}

export interface Limits {
  readonly min?: number;
  readonly max?: number;
  /** The limits are then on single runs, which must keep them this often. */
  readonly probability?: number;
}

export interface Constrained extends Estimate, Limits {
  /** That the answer meets this one constraint. */
  readonly chance?: number;
  /** The limit that binds, and the change in the objective as it rises by one unit. */
  readonly binding?: keyof Limits;
  readonly price?: number;
  /** With scenarios: the one that its figures are of, unless they are `over` their mean. */
  readonly scenario?: string;
  readonly over?: 'mean';
}

export interface InScenario {
  readonly values: NestedSettings;
  readonly weight: number;
  readonly runs: number;
  readonly outputs: Readonly<Record<string, Estimate>>;
  readonly constraints?: Readonly<Record<string, Estimate>>;
  readonly regret?: Estimate;
}

export type ConditionRange =
  { readonly min: number; readonly max: number } | { readonly levels: readonly Level[] };

/** Settings for some conditions, and the chance that they keep any limits there. */
export interface Planned<Conditions, Point> {
  readonly conditions: Conditions;
  readonly settings: Point;
  readonly feasibility?: number;
}

export interface Edge {
  readonly sure: Level;
  readonly likely: Level;
  readonly constraint?: string;
}

export interface RegionOutcome<Point = Settings> {
  readonly confidence: number;
  readonly holds: number;
  readonly fails: number;
  readonly doubtful: number;
  readonly start?: {
    readonly point: Point;
    readonly feasibility: number;
    readonly constraint?: string;
    readonly room: Readonly<
      Record<string, { readonly down: Edge; readonly up: Edge } | { readonly levels: readonly Level[] }>
    >;
  };
}

/** The average of some runs over time, in equal blocks, with how many values they have and how many were cut. */
export interface Course {
  readonly length: number;
  readonly warmUp: number;
  readonly settled: boolean;
  readonly series: readonly number[];
}

/** What a report reads of a study's result. The `Result` of `@simkrig/optimize` is one. */
export interface StudyOutcome<Point = Settings> extends Estimate, Wording {
  readonly best: Point;
  /** Of a candidate that has one. */
  readonly name?: string;
  /** What the objective's estimates are of, if not of its mean. */
  readonly measure?: string;
  readonly risk?: { readonly quantile: number } | { readonly cvar: number };
  /** With several objectives: each at `best`, and the points that no other beats. */
  readonly objectives?: Readonly<
    Record<
      string,
      Estimate & {
        readonly goal: 'minimize' | 'maximize';
        readonly measure?: string;
        readonly improvement?: Estimate;
      }
    >
  >;
  readonly front?: readonly FrontPoint<Point>[];
  /** Over the start point. Positive is better. */
  readonly improvement?: Estimate;
  readonly gap?: { readonly likely: number; readonly bound: number; readonly gain: number };
  readonly used: number;
  readonly budget: number;
  readonly spent?: number;
  readonly fidelity?: {
    readonly name: string;
    readonly levels: readonly { readonly value: Level; readonly runs: number; readonly spent: number }[];
    readonly errorShare: number;
    readonly helped: boolean;
  };
  readonly steady?: Readonly<Record<string, Course>>;
  readonly objective: string;
  readonly goal: 'minimize' | 'maximize' | 'predict' | 'region' | 'sensitivity';
  readonly screening?: {
    readonly threshold: number;
    readonly outputs: Readonly<Record<string, Shares>>;
    readonly space: Readonly<Record<string, object>>;
  };
  readonly method: string;
  readonly stopped: 'budget' | 'time' | 'early' | 'unfinished';
  readonly drawn?: readonly string[];
  readonly changes?: readonly string[];
  readonly points: number;
  /** Of the runs at `best`. */
  readonly failureShare?: number;
  readonly kinds?: Readonly<Record<string, Kind>>;
  readonly runnersUp: readonly (Estimate & {
    readonly name?: string;
    readonly point: Point;
    readonly feasibility?: number;
    readonly weakest?: string;
  })[];
  readonly feasibility?: number;
  readonly constraints?: Readonly<Record<string, Constrained>>;
  readonly derived?: Readonly<Record<string, Estimate>>;
  readonly guarantee?: {
    readonly certified: boolean;
    readonly delta: number;
    readonly confidence: number;
    readonly shortlist: readonly unknown[];
  };
  readonly uncertainty?: { readonly simulation: number; readonly input: number; readonly inputShare: number };
  readonly surfaceError?: number;
  readonly over?: 'mean' | 'worst' | 'regret';
  readonly scenarios?: Readonly<Record<string, InScenario>>;
  readonly bindingScenario?: string;
  readonly worstScenario?: string;
  readonly playbook?: readonly Planned<Readonly<Record<string, ConditionRange>>, Point>[];
  readonly plan?: Estimate & {
    readonly playbook: Estimate & { readonly loss: Estimate; readonly gain: Estimate };
    readonly points: readonly Planned<NestedSettings, Point>[];
  };
  readonly region?: RegionOutcome<Point>;
  readonly warnings: readonly string[];
}

export type ParameterEstimate = { readonly narrowed: number } & (
  | (Estimate & { readonly priorInterval: readonly [number, number] })
  | { readonly chances: Readonly<Record<string, number>> }
);

/** One observed number, beside what the last runs would have been observed as. */
export interface ObservedValue extends Estimate {
  readonly name: string;
  readonly position?: number;
  readonly time?: number | string;
  readonly of?: 'spread';
  readonly observed: number;
  readonly fits: boolean;
}

/** What a report reads of a calibration. The `Calibration` of `@simkrig/calibrate` is one. */
export interface CalibrationOutcome
  extends Pick<StudyOutcome, 'used' | 'budget' | 'stopped' | 'changes' | 'warnings' | 'title' | 'labels'> {
  readonly samples: readonly NestedSettings[];
  readonly parameters: Readonly<Record<string, ParameterEstimate | readonly ParameterEstimate[]>>;
  readonly fits?: boolean;
  readonly checks: readonly ObservedValue[];
  readonly emulatorShare: number;
}

export interface ComparedOutput extends Estimate {
  readonly difference?: Estimate & { readonly verdict: string };
  /** The 5%, 25%, 50%, 75% and 95% quantiles of single runs. */
  readonly spread?: readonly number[];
}

/** What a report reads of a comparison. The `Comparison` of `@simkrig/compare` is one. */
export interface ComparisonOutcome extends Wording {
  readonly alternatives: Readonly<
    Record<
      string,
      {
        readonly point: NestedSettings;
        readonly runs: number;
        readonly outputs: Readonly<Record<string, ComparedOutput>>;
        readonly steady?: Readonly<Record<string, Course>>;
        readonly series?: Readonly<Record<string, readonly (ComparedOutput | null)[]>>;
        readonly constraints?: Readonly<
          Record<
            string,
            Estimate & { readonly verdict: 'met' | 'broken' | 'unsure'; readonly scenario?: string }
          >
        >;
        readonly scenarios?: Readonly<
          Record<string, { readonly outputs: Readonly<Record<string, ComparedOutput>> }>
        >;
      }
    >
  >;
  readonly baseline: string;
  readonly best?: string;
  readonly certified: boolean;
  readonly contenders: readonly string[];
  readonly objective?: string;
  readonly goal?: 'minimize' | 'maximize';
  readonly delta?: number;
  readonly confidence?: number;
  readonly constraints?: Readonly<Record<string, Limits>>;
  readonly precise?: boolean;
  readonly scenarios?: Readonly<Record<string, Pick<InScenario, 'values' | 'weight'>>>;
  readonly seeds: 'shared' | 'independent';
  readonly derived?: readonly string[];
  readonly drawn?: readonly string[];
  readonly used: number;
  readonly stopped: string;
  readonly changes?: readonly string[];
  readonly warnings: readonly string[];
}
