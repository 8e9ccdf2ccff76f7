import { createRandom } from '@simkrig/stats';
import {
  type AskTell,
  type Point,
  type PointOf,
  type Round,
  RoundByRound,
  type Timed,
  type Variables,
  withUsersCodeMarked,
} from '@simkrig/study/internal';
import type { RunOutputs } from './observed/observations.js';
import { type CalibrationOptions, checkOptions } from './options.js';
import { WhatFits } from './question.js';
import { conclude } from './result/conclude.js';
import type { Calibration } from './result/result.js';

export type CalibrationOutcome =
  { readonly id: number; readonly value: RunOutputs } | { readonly id: number; readonly error: string };

/** A calibration that does no I/O. It is asked and told as a study of `optimize` is. */
export interface CalibrationStudy<Space extends Variables = Variables>
  extends AskTell<PointOf<Space>, CalibrationOutcome> {
  /** Throws if a run does not have the observations' names and lengths, unless another run has had them. It then counts as failed. */
  tell(outcomes: CalibrationOutcome | readonly CalibrationOutcome[]): void;
  /** The posterior so far. */
  result(): Calibration<Space>;
  /** Draws from the prior, to set beside the posterior's. */
  prior(count: number): PointOf<Space>[];
}

/** With the `rounds` of an earlier calibration, that one goes on: tell it the outcomes it had, then ask. */
export function createCalibration<const Space extends Variables>(
  options: Timed<CalibrationOptions<Space>>,
  rounds?: readonly Round[],
  secondsSpent?: number,
): CalibrationStudy<Space>;
export function createCalibration(
  given: Timed<CalibrationOptions>,
  rounds: readonly Round[] = [],
  secondsSpent?: number,
): CalibrationStudy {
  return new Calibrating(withUsersCodeMarked(given as CalibrationOptions), rounds, secondsSpent);
}

class Calibrating extends RoundByRound<WhatFits> implements CalibrationStudy {
  readonly #warnings: readonly string[];

  constructor(
    private readonly options: CalibrationOptions,
    rounds: readonly Round[],
    secondsSpent?: number,
  ) {
    const warnings = checkOptions(options);
    super({ ...options, rounds, secondsSpent }, (beginning) => new WhatFits(options, beginning));
    this.#warnings = warnings;
    // A calibration's methods may be taken from it, and called alone.
    for (const name of ['ask', 'askAhead', 'tell', 'retry', 'replication', 'runs'] as const)
      Object.assign(this, { [name]: this[name].bind(this) });
  }

  readonly result = this.kept(() =>
    this.guard((): Calibration => {
      const { question, memory, stopped } = this;
      const options = { ...this.options, stopped, warnings: this.#warnings };
      return conclude(this, question.context({ memory }), question, options);
    }),
  );

  readonly prior = (count: number): Point[] => {
    const { parameters } = this.question;
    const draws = parameters.draw(count, createRandom(this.options.seed ?? 1, 'prior'));
    return draws.map(({ point }) => parameters.setting.space.nest(point));
  };
}
