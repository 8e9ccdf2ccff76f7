import { checkCount } from '../runs/check.js';
import type { PointOf } from '../space/space.js';
import type { Variables } from '../space/variables.js';
import type { Condition } from '../space/where.js';
import type { Wording } from './wording.js';

/** What the questions about a space have in common. */
export interface CommonOptions<Space extends Variables = Variables> extends Wording {
  readonly space: Space;
  /** Replications in all, the initial design and failed runs included. Never exceeded. With `fidelity` it is their cost. */
  readonly budget: number;
  /** Ends the study by the clock: seconds, or a text such as "8h". The result then depends on the machine's speed. */
  readonly time?: number | string;
  /** Known constraints on the variables. No run ever breaks them. */
  readonly where?: Condition<PointOf<Space>> | readonly Condition<PointOf<Space>>[];
  /** Default 1. */
  readonly seed?: number;
  /** Runs are planned ahead, to keep this many workers busy. Default 1. */
  readonly batch?: number;
}

/** With `time`, `budget` may be left out. */
export type Timed<Options> =
  Options | (Omit<Options, 'budget'> & { readonly budget?: number; readonly time: number | string });

export const FEWEST_RUNS = 3;

export function checkCommonOptions(
  options: Pick<CommonOptions, 'budget' | 'seed' | 'batch'> & {
    readonly seeds?: string;
    readonly runs?: readonly unknown[];
    readonly fidelity?: unknown;
  },
): void {
  const { budget, seed = 1, seeds, batch, runs } = options;
  if (budget === undefined)
    throw new RangeError('budget is missing. Give the number of runs to spend, or a time.');
  // What cheap runs have left of a budget need not be whole.
  const whole = options.fidelity && typeof budget === 'number' ? Math.floor(budget) : budget;
  checkCount(whole, 'budget', runs?.length ? 0 : FEWEST_RUNS);
  checkCount(batch, 'batch');
  if (!Number.isFinite(seed)) throw new RangeError(`seed is ${seed}. Use a number.`);
  if (!['shared', 'independent'].includes(seeds ?? 'shared'))
    throw new RangeError(`seeds is ${JSON.stringify(seeds)}. Use "shared" or "independent".`);
}

export function checkLimits(
  constraints: Readonly<Record<string, { readonly min?: number; readonly max?: number }>>,
): void {
  for (const [name, limits] of Object.entries(constraints)) {
    const given = [limits?.min, limits?.max].filter((limit) => limit !== undefined);
    if (given.length === 0 || !given.every(Number.isFinite) || given[0] >= given[1]) {
      throw new RangeError(
        `The constraint on "${name}" is ${JSON.stringify(limits)}. Give { max }, { min }, or both with min below max.`,
      );
    }
  }
}
