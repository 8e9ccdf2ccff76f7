import type { PointOf, Variable, Variables, Wording } from '@simkrig/study';

interface Narrowed {
  /** How much of the prior's spread the data removed: 0 is none, and 1 is all. */
  readonly narrowed: number;
}

export interface NumberEstimate extends Narrowed {
  readonly mean: number;
  readonly sd: number;
  /** The middle 95% of the posterior, and of the prior. */
  readonly interval: [number, number];
  readonly priorInterval: [number, number];
}

/** Of a variable whose values are not numbers, or are only labels. */
export interface LevelEstimate extends Narrowed {
  readonly chances: Readonly<Record<string, number>>;
}

type OneEstimateOf<Each> = Each extends
  | { readonly levels: unknown }
  | { readonly values: readonly (string | boolean)[] }
  ? LevelEstimate
  : NumberEstimate;
type EstimateOf<Each> = Variable extends Each
  ? NumberEstimate | LevelEstimate | (NumberEstimate | LevelEstimate)[]
  : Each extends { readonly size: number }
    ? OneEstimateOf<Each>[]
    : OneEstimateOf<Each>;

/** One observed number beside the last runs. */
export interface ObservationCheck {
  /** Of the observation, and in a series the number's position there. */
  readonly name: string;
  readonly position?: number;
  readonly time?: number | string;
  /** Of real runs, it is their mean, or else their mean distance from that. */
  readonly of?: 'spread';
  readonly observed: number;
  /** What the last runs would have been observed as: their mean, and their middle 95%. */
  readonly mean: number;
  readonly interval: [number, number];
  /** False if it is a reason why no parameters fit. */
  readonly fits: boolean;
}

/** Plain data. */
export interface Calibration<Space extends Variables = Variables> extends Wording {
  /** Draws from the posterior. */
  readonly samples: PointOf<Space>[];
  readonly parameters: { readonly [Name in keyof Space]: EstimateOf<Space[Name]> };
  /** False if no parameters explain the observations, and the posterior then means nothing. Missing if too few runs lie in it to tell. */
  readonly fits?: boolean;
  /** The observations that are the cause of that, the likeliest first. */
  readonly misfits: readonly string[];
  readonly checks: readonly ObservationCheck[];
  /** The parameters that the data say little about, each alone or with those that it cannot be told from. */
  readonly unidentified: readonly (readonly string[])[];
  /** The bounds that the posterior presses on. */
  readonly atBounds: Readonly<Record<string, 'min' | 'max'>>;
  /** The share of the variance that is the emulator's own error. With endless runs, intervals would be √(1 - share) as wide at best. */
  readonly emulatorShare: number;
  readonly used: number;
  readonly budget: number;
  readonly failed: number;
  /** `early` when the simulator has no noise and more runs would be wasted. */
  readonly stopped: 'budget' | 'time' | 'early' | 'unfinished';
  /** From a journal: how the study or its simulator changed on the way, in a sentence each. */
  readonly changes?: readonly string[];
  readonly warnings: readonly string[];
}
