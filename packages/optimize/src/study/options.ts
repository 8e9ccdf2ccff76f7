import { KERNEL_NAMES } from '@simkrig/kernels';
import type { KindChoice, KrigingOptions } from '@simkrig/models';
import type { Guarantee } from '@simkrig/selection';
import {
  type CommonOptions,
  checkCommonOptions,
  checkCount,
  checkLimits,
  type Derivation,
  type EarlierRun,
  type Fidelities,
  type InputData,
  type PointOf,
  type ScenarioOptions,
  type Variables,
} from '@simkrig/study/internal';
import type { Constraint } from '../measures/chance.js';
import type { Risk } from '../measures/tail-statistic.js';
import type { MethodChoice } from '../methods/by-name.js';
import { checkKinds } from '../runs/kinds.js';
import { checkAims } from './aims.js';

export interface StudyOptions<
  Space extends Variables = Variables,
  Runs = readonly EarlierRun<PointOf<Space>>[],
  Candidates = readonly PointOf<Space>[],
> extends CommonOptions<Space>,
    ScenarioOptions {
  /** What is known before the settings are chosen, written like a space. The answer is then a plan. */
  readonly conditions?: Variables;
  /** Cheaper ways to run the simulator. The answer is for the dearest, and the budget is in runs of that. */
  readonly fidelity?: Fidelities;
  /** Outputs that a run returns as a series over time. The warm-up is cut, and the long-run mean is what counts. */
  readonly steady?: readonly string[];
  /** Formulas of the variables and of the outputs' expected values. Their names serve wherever an output's does. */
  readonly derived?: Readonly<Record<string, Derivation<PointOf<Space>>>>;
  /** The output to optimise. Needed only when the simulator returns several. */
  readonly objective?: string;
  /** Default `minimize`. `predict` spends the budget on an accurate surface everywhere, `region` on where the constraints hold, and `sensitivity` on which inputs matter. */
  readonly goal?: 'minimize' | 'maximize' | 'predict' | 'region' | 'sensitivity';
  /** With the goal `sensitivity`: the share of the variation from which an input matters. Default 0.01. */
  readonly threshold?: number;
  /** In place of `objective` and `goal`: two to four outputs, whose trade-offs are sought. */
  readonly objectives?: Readonly<Record<string, 'minimize' | 'maximize'>>;
  /** The bad tail of single runs replaces the mean of each objective. */
  readonly risk?: Risk;
  /** Limits on the expected values of other outputs, or with a `probability` on their single runs. */
  readonly constraints?: Readonly<Record<string, Constraint>>;
  /** How likely the answer must be to meet all constraints. Default 0.9. */
  readonly confidence?: number;
  /** What kind of value each of those outputs is. Default: found from the runs. */
  readonly kinds?: Readonly<Record<string, KindChoice>>;
  /** A point or several to run first. The first is today's practice: it is returned unless something beats it. */
  readonly start?: PointOf<Space> | readonly PointOf<Space>[];
  /** `shared` runs the points of a round on the same seeds, so that much of their noise cancels. Default `independent`. */
  readonly seeds?: 'shared' | 'independent';
  /** Default `auto`. */
  readonly method?: MethodChoice;
  readonly model?: Pick<KrigingOptions, 'kernel' | 'nu'>;
  readonly initial?: { readonly points?: number; readonly replications?: number };
  /** Search these points only. Given by name, or with a `name` beside their settings, they keep it in the result. */
  readonly candidates?: Candidates;
  /** Observations of each random input whose distribution is not known. */
  readonly inputData?: InputData;
  /** Joint draws of the simulator's uncertain parameters, such as a calibration's samples. Each run's point gets one. */
  readonly draws?: readonly object[];
  /** Certify, on fresh runs, that the answer is within delta of the best of a shortlist. */
  readonly guarantee?: Guarantee;
  /** Ends the search once the answer is 90% likely to be this near to the best, in the objective's unit. */
  readonly tolerance?: number;
  /** With the goal `predict`: stop once the estimated root mean square error is this low. */
  readonly targetError?: number;
  /** Earlier runs to start from. They cost no budget. With shared seeds, those with one `seed` are paired. */
  readonly runs?: Runs;
}

/** As a function takes them: `runs` may be anything that lists runs, such as another study's `runs()`, and `candidates` may have names. */
export type GivenOptions<Space extends Variables> = StudyOptions<
  Space,
  Iterable<EarlierRun<PointOf<Space>>>,
  readonly (PointOf<Space> & { readonly name?: unknown })[] | Readonly<Record<string, PointOf<Space>>>
>;

/** Whether anything is to be better than something else. */
export const seeksBest = ({ goal }: Pick<StudyOptions, 'goal'>): boolean =>
  goal !== 'predict' && goal !== 'region' && goal !== 'sensitivity';

/** The gap is read from the default's own models, and is of one best point. */
export function statesGap(options: StudyOptions): boolean {
  const { method = 'auto', objectives, conditions, over } = options;
  const isDefault = method === 'auto' || (typeof method === 'object' && method.name === 'auto');
  return isDefault && seeksBest(options) && !objectives && !conditions && over !== 'regret';
}

function checkTolerance(options: StudyOptions): void {
  const { tolerance, guarantee } = options;
  if (tolerance === undefined) return;
  if (!(typeof tolerance === 'number' && tolerance > 0 && tolerance < Infinity))
    throw new RangeError(
      `tolerance is ${JSON.stringify(tolerance)}. Use a positive number, in the objective's unit.`,
    );
  if (!statesGap(options) || guarantee)
    throw new RangeError(
      "tolerance ends the default method's search for one best point. Leave it out with another goal or method, and with objectives, conditions, a regret or a guarantee.",
    );
}

export function checkStudyOptions(options: StudyOptions): void {
  const { goal = 'minimize', initial, constraints = {}, targetError, threshold, guarantee } = options;
  checkCommonOptions(options);
  checkCount(initial?.points, 'initial.points');
  checkCount(initial?.replications, 'initial.replications');
  if (!['minimize', 'maximize', 'predict', 'region', 'sensitivity'].includes(goal))
    throw new RangeError(`goal is "${goal}". Use one of: minimize, maximize, predict, region, sensitivity.`);
  if (targetError !== undefined && !(targetError > 0 && goal === 'predict')) {
    throw new RangeError(
      `targetError is ${targetError} and goal is "${goal}". Use a positive number, with the goal "predict".`,
    );
  }
  checkLimits(constraints);
  checkAims(options);
  checkTolerance(options);
  checkKinds(options.kinds);
  const kernel = options.model?.kernel;
  const isKnown =
    typeof kernel === 'string' ? KERNEL_NAMES.includes(kernel) : (kernel?.parameters ?? !kernel);
  if (!isKnown) throw new RangeError(`model.kernel is "${kernel}". Use one of: ${KERNEL_NAMES.join(', ')}.`);
  if (guarantee && (goal === 'predict' || goal === 'sensitivity'))
    throw new RangeError(`guarantee needs a best point to certify. Drop it, or change the goal "${goal}".`);
  if (threshold !== undefined && !(threshold > 0 && threshold < 1 && goal === 'sensitivity'))
    throw new RangeError(
      `threshold is ${threshold} and goal is "${goal}". Use a share such as 0.01, with the goal "sensitivity".`,
    );
  if (guarantee && options.runs?.some(({ pending }) => pending))
    throw new RangeError('guarantee waits for every run, and one of runs is pending. Leave that out.');
}
