import type { Kind, KrigingOptions, Metamodel } from '@simkrig/models';
import type { Random } from '@simkrig/stats';
import type {
  Box,
  Candidate,
  Distributions,
  Domain,
  Fidelity,
  Formulas,
  InputPanel,
  Request,
  Space,
} from '@simkrig/study/internal';
import type { Conditions } from './given/conditions.js';
import type { NamedScenarios } from './given/scenarios.js';
import type { Constraint } from './measures/chance.js';
import type { Measured } from './measures/measures.js';
import type { Risk } from './measures/tail-statistic.js';
import type { Site } from './runs/site.js';

/** What a method knows before the first run. */
export interface Setting {
  readonly space: Space;
  readonly domain: Domain;
  /** Runs in all, with any earlier ones, of which no more than a few thousand count. */
  readonly budget: number;
  /** One with a `probability` is a limit of 0 on a margin, which the sites hold in place of its runs. */
  readonly constraints: readonly (Constraint & { readonly name: string })[];
  /** How likely the answer must be to meet them all. Default 0.9. */
  readonly confidence?: number;
  /** Of an objective or a constraint that is one of these, the sites hold stand-ins for runs. */
  readonly derived?: Formulas;
  /** With `inputData`: the distributions that a place's `draw` chooses among. */
  readonly inputPanel?: InputPanel;
  /** @deprecated The same as `inputPanel`. */
  readonly scenarios?: InputPanel;
  /** With `inputData`: the distributions that a run is given. */
  inputsOf?(run: { readonly draw?: number; readonly seed: number }): Distributions;
  /** The user's scenarios, which a place's `draw` chooses among. The space has the settings alone. */
  readonly namedScenarios?: NamedScenarios;
  /** The last variables of the space are these, and the answer is a plan for them. */
  readonly conditions?: Conditions;
  /** If there are cheaper runs than those that count. The budget is then in runs of the highest fidelity. */
  readonly fidelity?: Fidelity;
  /** Whether some outputs are series, of which the long-run mean counts. */
  readonly cutsWarmUp?: boolean;
  /** The answer is where the limits hold. The first of them stands in for the objective. */
  readonly seeksRegion?: boolean;
  /** With the goal `sensitivity`: the share of the variation from which an input matters. */
  readonly threshold?: number;
  /** A site far above all others is modelled too, since the answer is about poor places as well. */
  readonly keepsCliffs?: boolean;
  readonly model: Pick<KrigingOptions, 'kernel' | 'nu'>;
  /** -1 when the user maximises. Methods always minimise sign × objective. */
  readonly sign: 1 | -1;
  /** The sites' means are then estimates of this, and their runs stand-ins with the right variance. */
  readonly risk?: Risk;
  /** If there are several. The first is the one that `sign` and a site's own summary are of. */
  readonly objectives?: readonly { readonly name: string; readonly sign: 1 | -1 }[];
  /** Whether the points of one round run on the same seeds. */
  readonly sharesSeeds?: boolean;
  /** Today's practice, which the answer must beat. */
  readonly start?: Candidate;
}

export interface Context extends Setting {
  /** The name of the objective, or of the first of several. */
  readonly objective?: string;
  /** With a risk or a chance constraint: how the sites' figures were estimated from their runs. */
  readonly measured?: Measured;
  /** What kind of value each objective and constrained output is, in the user's units. */
  readonly kinds?: Readonly<Record<string, Kind>>;
  /** Runs that the method may still ask for. */
  readonly remaining: number;
  /** Runs at each point of the initial design. */
  readonly replications: number;
  /** The sites with at least one successful run. */
  readonly sites: readonly Site[];
  /** Sites of earlier runs that lack the objective, and may have other outputs. */
  readonly partial?: readonly Site[];
  /** The sites of lower fidelities that a model may learn from. No other list has them. */
  readonly cheaper?: readonly Site[];
  /** All sites of lower fidelities, whatever became of their runs, and what may be spent on more beyond `remaining`. */
  readonly askedCheaper?: readonly Site[];
  readonly spare?: number;
  /** The sites whose runs have all failed. */
  readonly failing?: readonly Site[];
  /** Points that a ranking must include, if they have runs. A guarantee may choose any of them. */
  readonly shortlisted?: readonly Candidate[];
  /** The sites with runs that have not come back. */
  readonly pending: readonly Site[];
  /** Kept from round to round and stored with the study, so it must be plain JSON. Anything may be missing. */
  readonly memory: Record<string, unknown>;
  readonly rng: Random;
  /** The `block` of a request that is to run on this shared seed. */
  blockOf?(seed: number): number | undefined;
  /** The candidates that are not in a region where runs fail; all of them if none is left. */
  safe<Item extends Candidate>(candidates: readonly Item[]): readonly Item[];
}

/** The belief about the expected objective at a point that was run. */
export interface Assessment extends Candidate {
  readonly mean: number;
  readonly sd: number;
  readonly degreesOfFreedom?: number;
  /** 95%. Default: symmetric, from `sd` and `degreesOfFreedom`. */
  readonly interval?: readonly [number, number];
  /** The probability that it meets every constraint. */
  readonly feasibility?: number;
  readonly constrained?: readonly (Pick<Assessment, 'mean' | 'sd' | 'interval' | 'inScenarios'> & {
    /** The probability that it meets this constraint. */
    readonly chance?: number;
    /** If it binds: the change in the objective as its limit rises by a unit. That is negative for an upper limit. */
    readonly price?: number;
  })[];
  /** How much the expected objective varies over the input distributions that the data allows. */
  readonly inputSd?: number;
  /** With several objectives: the belief about each. */
  readonly objectives?: readonly Assessment[];
  /** Of a plan: where its settings are to be sought. */
  readonly box?: Box;
  /** With scenarios: the belief in each. */
  readonly inScenarios?: readonly Assessment[];
  /** Reasons to doubt it. */
  readonly warnings?: readonly string[];
}

export interface Plan {
  /** None means that more runs would be wasted. */
  readonly requests: readonly Request[];
  /** The best point so far, for showing progress. */
  readonly leader?: Assessment;
  /** With shared seeds: `fresh`, the default, a new block of them; `latest`, that of the last round; `own`, none. */
  readonly seeds?: 'fresh' | 'latest' | 'own';
}

/** A way to spend a budget. It keeps no state but `context.memory`, and draws only from `context.rng`. */
export interface Method {
  readonly name: string;
  /** What it can handle. Without `inputData` it gets the plain observed distribution. */
  readonly handles?: {
    readonly constraints?: boolean;
    readonly inputData?: boolean;
    readonly sharedSeeds?: boolean;
    /** Scenarios, conditions and the goal `region`. */
    readonly givenInputs?: boolean;
    readonly fidelity?: boolean;
    /** Its `model` serves every objective and constrained output by name, and not the first objective alone. */
    readonly outputs?: boolean;
  };
  /** For an aim that is no best point: the outputs that sites are to hold in `columns`. It plans its own first runs. */
  readonly observes?: readonly string[];
  /** The default size of the initial design. `probe` starts with few repeats, to see whether there is noise at all. */
  design(setting: Setting, points?: number): { points: number; replications: number; probe?: boolean };
  plan(context: Context): Plan;
  /** The points that could be returned, best first. With several objectives: the front, its compromise first. */
  rank(context: Context): Assessment[];
  /** A metamodel that agrees with `rank`, in the user's units and sign. Default: the default model of all runs. */
  model?(context: Context, response: string, measure?: string): Metamodel;
}
