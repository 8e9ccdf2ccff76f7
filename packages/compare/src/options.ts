import type { KindChoice, NestedSettings } from '@simkrig/models';
import type {
  CommonOptions,
  Derivation,
  Driving,
  EarlierRun,
  Fidelities,
  InputData,
  ScenarioOptions,
  Variables,
} from '@simkrig/study';
import { closest, distance } from 'fastest-levenshtein';

/** What a simulator returns: one number, or numbers and series by name. */
export type RunOutputs = Output | Readonly<Record<string, Output | Readonly<Record<string, Output>>>>;
type Output = number | boolean | ArrayLike<number>;

export interface Limits {
  readonly min?: number;
  readonly max?: number;
  /** The limits are then on single runs, which must keep them this often. */
  readonly probability?: number;
  /** With scenarios: `mean` if only their weighted mean must keep the limits. Default `worst`, so that each does. */
  readonly over?: 'mean' | 'worst';
}

/** How far an interval may reach from its mean: in the output's unit, or as a text such as "2%". */
export type Precision = number | string;

export interface ComparisonOptions<Settings extends object = NestedSettings>
  extends Pick<CommonOptions, 'time' | 'where' | 'seed' | 'title' | 'labels'>,
    ScenarioOptions {
  /** The settings of each by its name, or rows that have a `name` beside their settings. Default: every point of `space`. */
  readonly alternatives?:
    | Readonly<Record<string, Settings>>
    | readonly (Settings & { readonly name: string })[];
  readonly space?: Variables;
  /** What differences are measured from, by its name or its settings. Default: the first alternative. */
  readonly baseline?: string | Settings;
  /** Runs of each alternative, or with `precision` or `delta` the fewest. Default 30, unless one of those or a cap is given. */
  readonly replications?: number;
  /** Each alternative is run until its intervals are this short. A single value is for the objective, or for all outputs. */
  readonly precision?: Precision | Readonly<Record<string, Precision>>;
  /** The output or formula by which one alternative is best. */
  readonly objective?: string;
  /** Default `minimize`. */
  readonly goal?: 'minimize' | 'maximize';
  /** The smallest difference in the objective that matters. Runs go on until one alternative is that near to the best. */
  readonly delta?: number;
  /** Of that guarantee. Default 0.95. */
  readonly confidence?: number;
  /** Limits on the expected values of outputs and formulas. */
  readonly constraints?: Readonly<Record<string, Limits>>;
  /** Formulas of the settings and of the outputs' expected values. */
  readonly derived?: Readonly<Record<string, Derivation<Settings>>>;
  /** Outputs that a run returns as a series over time. The warm-up is cut, and the long-run mean is what counts. */
  readonly steady?: readonly string[];
  /** As in `optimize`. Every run is of the highest. */
  readonly fidelity?: Fidelities;
  /** What kind of value an output is, which bounds its intervals. Default: found from the runs. */
  readonly kinds?: Readonly<Record<string, KindChoice>>;
  /** The most runs in all. Without it or `time`, no alternative gets more than 20,000 unless `replications` says so. */
  readonly budget?: number;
  /** Default `shared`: every alternative runs on the same seeds, so that much of the noise cancels in a difference. */
  readonly seeds?: 'shared' | 'independent';
  /** The fewest runs of a round, to keep so many workers busy. Default 1. */
  readonly batch?: number;
  /** Observations of each random input whose distribution is not known. */
  readonly inputData?: InputData;
  /** Joint draws of the simulator's uncertain parameters. Each run's point gets one. */
  readonly draws?: readonly object[];
  /** Earlier runs. Those with an alternative's settings count as its own, and cost no budget. */
  readonly runs?: Iterable<EarlierComparisonRun<Settings>>;
}

/** As in `optimize`, but its outputs may be series. */
export interface EarlierComparisonRun<Settings>
  extends Pick<EarlierRun<Settings>, 'point' | 'error' | 'seed' | 'draw'> {
  readonly value?: RunOutputs;
  readonly outputs?: RunOutputs;
}

export interface CompareOptions<
  Settings extends object = NestedSettings,
  Drawn extends object = object,
  Values extends object = object,
> extends ComparisonOptions<Settings>,
    Driving<Settings, RunOutputs, Drawn & Values> {
  readonly scenarios?: Readonly<Record<string, Values>> | readonly Values[];
  readonly draws?: readonly Drawn[];
}

const KNOWN: readonly (keyof CompareOptions)[] = [
  ...([
    'alternatives',
    'space',
    'where',
    'baseline',
    'replications',
    'precision',
    'objective',
    'goal',
    'delta',
  ] as const),
  ...(['confidence', 'constraints', 'derived', 'kinds', 'budget', 'time', 'seed', 'seeds', 'batch'] as const),
  ...(['scenarios', 'weights', 'over', 'steady', 'fidelity', 'title', 'labels'] as const),
  ...(['inputData', 'draws', 'runs', 'simulate', 'concurrency', 'onProgress', 'signal'] as const),
];
const OF_OTHERS = [
  'objectives',
  'risk',
  'start',
  'method',
  'guarantee',
  'tolerance',
  'candidates',
  'initial',
  'model',
  'observed',
  'conditions',
];

export function didYouMean(name: string, known: readonly string[]): string | undefined {
  const nearest = known.length > 0 ? closest(name, known) : undefined;
  return nearest !== undefined && distance(name, nearest) <= 2 ? `Did you mean "${nearest}"?` : undefined;
}

/** The first few, for a message. */
export function listed(names: readonly string[], most: number = 8): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return `${names
    .slice(0, most)
    .map((name) => `"${name}"`)
    .join(', ')}${more}`;
}

/** An unknown option is ignored, since programs may keep their own, but a near miss gets a warning. */
export function ignoredOptions(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || KNOWN.some((known) => known === name)) return [];
    if (OF_OTHERS.includes(name)) return `The option "${name}" is not for a comparison, and was ignored.`;
    const guess = didYouMean(name, KNOWN);
    return guess ? `The option "${name}" is not known, and was ignored. ${guess}` : [];
  });
}
