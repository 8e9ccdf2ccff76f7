import type { InputShare, Kind, Level, NestedSettings, Shares } from '@simkrig/models';
import type { Estimate, Over, Point, Variables, WarmUp, Wording } from '@simkrig/study/internal';
import type { Risk } from '../measures/tail-statistic.js';
import type { Certificate } from './certify.js';

/** How much better the answer is than the first start point. Positive is better, whatever the goal. */
export interface Improvement {
  readonly mean: number;
  /** 95%. */
  readonly interval: [number, number];
}

/** How much better than the answer the best settings may be, in the objective's unit. It knows of no better valley that the runs have missed. */
export interface Gap {
  readonly likely: number;
  /** The gap is 90% likely to be under this. */
  readonly bound: number;
  /** What as many runs again would probably gain. */
  readonly gain: number;
}

/** One objective at one point: its expected value, or with `risk` that measure. */
export interface ObjectiveEstimate {
  readonly mean: number;
  /** 95%. */
  readonly interval: [number, number];
}

export interface ObjectiveAtBest extends ObjectiveEstimate {
  readonly goal: 'minimize' | 'maximize';
  readonly measure?: string;
  /** With `start`. A compromise may be worse than the start in some objectives. */
  readonly improvement?: Improvement;
}

export interface FrontPoint<Settings = Point> {
  readonly name?: string;
  readonly point: Settings;
  readonly objectives: Readonly<Record<string, ObjectiveEstimate>>;
  /** With constraints: the probability that it meets them all. */
  readonly feasibility?: number;
}

export interface ConstraintAtBest {
  mean: number;
  /** 95%. */
  interval: [number, number];
  min?: number;
  max?: number;
  probability?: number;
  /** The probability that `best` meets this one constraint. */
  readonly chance?: number;
  /** If it binds: which of its limits does, and the change in the objective as that limit rises by one unit. */
  readonly binding?: 'min' | 'max' | 'probability';
  readonly price?: number;
  /** With scenarios: the one in which it is tightest, and which these figures are of, unless it is `over` their mean. */
  readonly scenario?: string;
  readonly over?: 'mean';
}

/** The answer in one scenario. */
export interface InScenario {
  readonly values: NestedSettings;
  /** They add up to 1. */
  readonly weight: number;
  /** The successful runs in it, at any settings. */
  readonly runs: number;
  /** The expected value of each output and formula, or with `risk` that measure of an objective. */
  readonly outputs: Readonly<Record<string, ObjectiveEstimate>>;
  /** Each constrained output, or with a `probability` the chance that a run keeps its limits. */
  readonly constraints?: Readonly<Record<string, ObjectiveEstimate>>;
  /** With `over: 'regret'`: how much better the best setting for this scenario alone would do. */
  readonly regret?: ObjectiveEstimate;
}

/** Both ends belong to it. */
export type ConditionRange =
  { readonly min: number; readonly max: number } | { readonly levels: readonly Level[] };

/** The first row that covers some conditions has their settings. */
export interface PlaybookRow<Settings = Point> {
  readonly conditions: Readonly<Record<string, ConditionRange>>;
  readonly settings: Settings;
  /** With constraints: the probability that they all hold, where in the row that is least. */
  readonly feasibility?: number;
}

/** Each figure is an average over the conditions, which count evenly on their scales. */
export interface PlanFigures<Settings = Point> extends ObjectiveEstimate {
  /** The objective by the playbook, how much worse that is than by the full plan, and how much better than at `best`. */
  readonly playbook: ObjectiveEstimate & {
    readonly loss: ObjectiveEstimate;
    readonly gain: ObjectiveEstimate;
  };
  /** The full plan at the conditions that the averages are over. */
  readonly points: readonly {
    readonly conditions: NestedSettings;
    readonly settings: Settings;
    readonly feasibility?: number;
  }[];
}

/** How far a variable can move one way from the start, while the others stay. */
export interface Edge {
  /** Up to here the limits hold with the study's `confidence`, and up to there more likely than not. */
  readonly sure: Level;
  readonly likely: Level;
  /** The one that breaks first. Missing if the variable reaches its bound, or a rule, before any does. */
  readonly constraint?: string;
}

/** Of a variable with levels: those at which the limits surely hold. */
export type Room = { readonly down: Edge; readonly up: Edge } | { readonly levels: readonly Level[] };

export interface Region<Settings = Point> {
  readonly confidence: number;
  /** The shares of the space in which the limits hold with that confidence, in which they fail with it, and the rest. */
  readonly holds: number;
  readonly fails: number;
  readonly doubtful: number;
  readonly start?: {
    readonly point: Settings;
    readonly feasibility: number;
    /** If it is not sure of the limits: the one that is least likely to hold. */
    readonly constraint?: string;
    /** For each variable. Empty if the start itself probably breaks a limit. */
    readonly room: Readonly<Record<string, Room>>;
  };
}

export interface Obstacle {
  readonly constraint: string;
  readonly limit: 'min' | 'max' | 'probability';
  /** How far that limit would have to be loosened, for `best` to be sure enough of it. */
  readonly by: number;
}

export interface Screening {
  readonly threshold: number;
  /** For every output and formula. */
  readonly outputs: Readonly<Record<string, Shares>>;
  /** The study's space, with each variable fixed that is negligible for all of them. */
  readonly space: Variables;
}

export interface FidelityUse {
  readonly name: string;
  /** From the highest down. `spent` is in runs of the highest. */
  readonly levels: readonly { readonly value: Level; readonly runs: number; readonly spent: number }[];
  /** The model's error over the space, as a share of what it would be without the cheap runs. */
  readonly errorShare: number;
  readonly helped: boolean;
}

/** Plain data. */
export interface Result<Settings = Point> extends Wording {
  /** With `conditions`, the best single setting for all of them. Of a region, the point that is surest of the limits. */
  readonly best: Settings;
  /** Its name among the `candidates`, if they have names. */
  readonly name?: string;
  /** The expected value of the objective at `best`, or with `risk` that measure. Of several objectives, the first. */
  readonly mean: number;
  /** 95%, for that value. */
  readonly interval: [number, number];
  /** What every `mean` and `interval` of an objective then refers to. */
  readonly risk?: Risk;
  /** With `risk`: that measure in words, such as "0.9 quantile". */
  readonly measure?: string;
  /** With several objectives: each at `best`, which is the front's compromise. */
  readonly objectives?: Readonly<Record<string, ObjectiveAtBest>>;
  /** With several objectives: the points that no other beats in all, from the best in the first objective on. */
  readonly front?: readonly FrontPoint<Settings>[];
  /** With `start`: the gain over its first point, in the first of several objectives. Exactly 0 if that is `best`. */
  readonly improvement?: Improvement;
  /** Of the default's search for one best point. */
  readonly gap?: Gap;
  /** Replications spent, failed ones included. */
  readonly used: number;
  readonly budget: number;
  /** With `fidelity`: what they cost, in runs of the highest fidelity as `budget` is, and where that went. */
  readonly spent?: number;
  readonly fidelity?: FidelityUse;
  /** For each output in `steady`: its course at `best`, and how much of that was cut. */
  readonly steady?: Readonly<Record<string, WarmUp>>;
  readonly objective: string;
  readonly goal: 'minimize' | 'maximize' | 'predict' | 'region' | 'sensitivity';
  readonly method: string;
  /** `early` when more runs would be wasted: a target is met, the answer is certified, or there is no noise. */
  readonly stopped: 'budget' | 'time' | 'early' | 'unfinished';
  /** Distinct points with a successful run. */
  readonly points: number;
  readonly runsAtBest: number;
  readonly failed: number;
  /** If any run has failed: the share of the runs at `best` that did. Every figure is of those that did not. */
  readonly failureShare?: number;
  /** What kind of value each modelled output was taken to be. */
  readonly kinds?: Readonly<Record<string, Kind>>;
  readonly runnersUp: readonly Estimate<Settings>[];
  /** With constraints: the probability that `best` meets them all. */
  readonly feasibility?: number;
  /** With constraints: each constrained output at `best`. With a `probability`, the chance that a run keeps the limits. */
  readonly constraints?: Readonly<Record<string, ConstraintAtBest>>;
  /** If no point is as sure of the constraints as was asked: the limit that is most in the way at `best`. */
  readonly obstacle?: Obstacle;
  /** With `derived`: each formula at `best`. */
  readonly derived?: Readonly<Record<string, ObjectiveEstimate>>;
  readonly guarantee?: Certificate;
  /** With `inputData`: standard deviations of what is unknown about the objective at `best`, by cause. */
  readonly uncertainty?: { readonly simulation: number; readonly input: number; readonly inputShare: number };
  /** With the goal `predict`: the estimated root mean square error of the surface. */
  readonly surfaceError?: number;
  /** With scenarios: how every `mean` and `interval` of an objective is taken over them. A regret is 0 or more, whatever the goal. */
  readonly over?: Over;
  readonly scenarios?: Readonly<Record<string, InScenario>>;
  /** The scenario that holds the answer back most: that of a limit that binds, or else `worstScenario`, or else that of the tightest limit. */
  readonly bindingScenario?: string;
  /** With `over` of `worst` or `regret`: the scenario that the objective's figure is of. */
  readonly worstScenario?: string;
  /** With `conditions`: the plan as a few rows, and its figures. `improvement` is then the playbook's. */
  readonly playbook?: readonly PlaybookRow<Settings>[];
  readonly plan?: PlanFigures<Settings>;
  /** With the goal `sensitivity`: the inputs of the objective, or of the first output, from the one that matters most on. */
  readonly sensitivity?: readonly InputShare[];
  readonly screening?: Screening;
  /** With the goal `region`. */
  readonly region?: Region<Settings>;
  /** With `draws`: the parameters that were drawn. Every figure is an average over them. */
  readonly drawn?: readonly string[];
  /** From a journal: how the study or its simulator changed on the way, in a sentence each. */
  readonly changes?: readonly string[];
  readonly warnings: readonly string[];
}
