import type { Kind } from '@simkrig/models';
import type { Estimate, Point } from '@simkrig/study/internal';
import type { Risk } from '../measures/tail-statistic.js';
import type { Certificate } from './certify.js';

/** How much better the answer is than the first start point. Positive is better, whatever the goal. */
export interface Improvement {
  readonly mean: number;
  /** 95%. */
  readonly interval: [number, number];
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
}

export interface Obstacle {
  readonly constraint: string;
  readonly limit: 'min' | 'max' | 'probability';
  /** How far that limit would have to be loosened, for `best` to be sure enough of it. */
  readonly by: number;
}

/** Plain data. */
export interface Result<Settings = Point> {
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
  /** Replications spent, failed ones included. */
  readonly used: number;
  readonly budget: number;
  readonly objective: string;
  readonly goal: 'minimize' | 'maximize' | 'predict';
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
  /** With `draws`: the parameters that were drawn. Every figure allows for their uncertainty. */
  readonly drawn?: readonly string[];
  /** From a journal: how the study or its simulator changed on the way, in a sentence each. */
  readonly changes?: readonly string[];
  readonly warnings: readonly string[];
}
