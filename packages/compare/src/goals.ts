// What a comparison is to reach before it stops.
import { checkKind } from '@simkrig/models';
import { checkConfidence, checkGuarantee, FIRST_RUNS } from '@simkrig/selection/internal';
import { checkCount, checkLimits, isNamed, quoted } from '@simkrig/study/internal';
import type { ComparisonOptions, Limits, Precision } from './options.js';

const USUAL_REPLICATIONS = 30;
/** With no cap given. A limit that is met exactly, or a share of a mean of 0, could otherwise take runs for ever. */
const MOST_RUNS_EACH = 20_000;

/** The reach that an interval may have, for an estimate of this size. */
export type Allowance = (mean: number) => number;

export interface Goals {
  /** The fewest runs of each alternative, which may be infinite under a cap, and the most. */
  readonly least: number;
  readonly most: number;
  /** By output, or one for all. */
  readonly precision?: ReadonlyMap<string, Allowance> | Allowance;
  /** Whether there is a best alternative to name, and whether runs go on until that is sure. */
  readonly picks: boolean;
  readonly races: boolean;
  readonly objective?: string;
  readonly sign: 1 | -1;
  readonly delta: number;
  readonly confidence: number;
  readonly limits: readonly (Limits & { readonly name: string })[];
  /** The outputs and formulas that the options name. */
  readonly named: readonly string[];
}

function allowanceOf(given: Precision, label: string): Allowance {
  const percent = typeof given === 'string' ? /^\s*(\d*\.?\d+)\s*%\s*$/.exec(given)?.[1] : undefined;
  const size = percent === undefined ? given : Number(percent) / 100;
  if (!(typeof size === 'number' && size > 0 && size < Infinity))
    throw new RangeError(
      `${label} is ${quoted(given)}. Give a positive number, or a share of the mean such as "2%".`,
    );
  return percent === undefined ? () => size : (mean) => size * Math.abs(mean);
}

function precisionOf({ precision, objective }: ComparisonOptions): Goals['precision'] {
  if (precision === undefined) return undefined;
  if (!isNamed(precision)) {
    const allowance = allowanceOf(precision, 'precision');
    return objective === undefined ? allowance : new Map([[objective, allowance]]);
  }
  if (Object.keys(precision).length === 0)
    throw new RangeError('precision is empty. Name an output, such as { wait: 0.5 }, or leave it out.');
  return new Map(
    Object.entries(precision).map(([name, own]) => [name, allowanceOf(own, `precision.${name}`)]),
  );
}

function limitsOf({ constraints = {} }: ComparisonOptions): Goals['limits'] {
  checkLimits(constraints);
  return Object.entries(constraints).map(([name, { min, max, probability, over }]) => {
    if (probability !== undefined && !(probability > 0 && probability < 1))
      throw new RangeError(
        `The probability for "${name}" is ${probability}. Use a number between 0 and 1, such as 0.95.`,
      );
    return { name, min, max, probability, over };
  });
}

export function goalsOf(options: ComparisonOptions): Goals {
  const { replications, objective, goal, delta, confidence = 0.95, budget, time, kinds = {} } = options;
  checkCount(replications, 'replications', 2);
  if (delta !== undefined) checkGuarantee({ delta });
  if (goal !== undefined && !['minimize', 'maximize'].includes(goal))
    throw new RangeError(`goal is ${quoted(goal)}. Use "minimize" or "maximize".`);
  if (objective !== undefined && typeof objective !== 'string')
    throw new RangeError(`objective is ${quoted(objective)}. Give the name of an output or a formula.`);
  for (const [name, kind] of Object.entries(kinds)) checkKind(kind, `kinds.${name}`);
  const [precision, limits] = [precisionOf(options), limitsOf(options)];
  const isCapped = budget !== undefined || time !== undefined;
  const picks = [objective, goal, delta, options.over === 'mean' ? undefined : options.over].some(
    (own) => own !== undefined,
  );
  const races = delta !== undefined || (picks && isCapped && replications === undefined && !precision);
  const usual = races || precision ? FIRST_RUNS : isCapped ? Infinity : USUAL_REPLICATIONS;
  const ofPrecision = precision instanceof Map ? [...precision.keys()] : [];
  return {
    least: replications ?? usual,
    most: isCapped ? Infinity : Math.max(MOST_RUNS_EACH, replications ?? 0),
    precision,
    picks,
    races,
    objective,
    sign: goal === 'maximize' ? -1 : 1,
    delta: delta ?? 0,
    confidence: checkConfidence(confidence),
    limits,
    named: [...new Set([objective ?? [], limits.map(({ name }) => name), ofPrecision].flat())],
  };
}
