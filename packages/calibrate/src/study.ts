import {
  createStudy,
  type EarlierRun,
  type Outcome,
  type Point,
  type PointOf,
  type Round,
  type Study,
  type Timed,
  type Variables,
} from '@simkrig/optimize';
import { ourWork, RUNS_KEPT } from '@simkrig/optimize/faults';
import { createRandom } from '@simkrig/stats';
import { MismatchError, Observations, type RunOutputs } from './observations.js';
import { type CalibrationOptions, checkOptions } from './options.js';
import { Parameters } from './parameters.js';
import { conclude } from './result/conclude.js';
import type { Calibration } from './result/result.js';
import { waves } from './waves.js';

export type CalibrationOutcome =
  { readonly id: number; readonly value: RunOutputs } | { readonly id: number; readonly error: string };

/** A calibration that does no I/O. It is asked and told as a study of `optimize` is. */
export interface CalibrationStudy<Space extends Variables = Variables>
  extends Pick<
    Study<PointOf<Space>>,
    'ask' | 'askAhead' | 'replication' | 'retry' | 'done' | 'progress' | 'rounds' | 'runs'
  > {
  /** Throws if a run does not have the observations' names and lengths, unless another run has had them. It then counts as failed. */
  tell(outcomes: CalibrationOutcome | readonly CalibrationOutcome[]): void;
  /** The posterior so far. */
  result(): Calibration<Space>;
  /** Draws from the prior, to set beside the posterior's. */
  prior(count: number): PointOf<Space>[];
}

function earlierRuns({ runs = [] }: CalibrationOptions, observations: Observations): EarlierRun[] {
  return Array.from(runs, ({ value, outputs = value, ...run }, i) => {
    try {
      return run.error === undefined ? { ...run, value: observations.read(outputs) } : run;
    } catch (cause) {
      const message = (cause as Error).message
        .replace(/[Tt]he simulator returned/, 'the run has')
        .replace('must return', 'must have');
      throw new RangeError(`runs[${i}]: ${message}`, { cause });
    }
  });
}

/** The inner study takes the waves for a method of the user's, and so leaves their faults to be named here. */
const guard = <Value>(work: () => Value): Value => ourWork(work, RUNS_KEPT);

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
  const options = given as CalibrationOptions;
  const warnings = checkOptions(options);
  const observations = new Observations(options.observed);
  const { targets } = observations;
  const { space, budget, time, where, seed = 1, batch } = options;
  const runs = earlierRuns(options, observations);
  const method = waves(targets, () => parameters);
  const study: Study = createStudy(
    { space, budget, time, where, seed, batch, runs, method, objective: targets[0].column },
    rounds,
    secondsSpent,
  );
  const parameters: Parameters = new Parameters(study.context(), options.priors);
  let hasMatched = false;
  let kept: { used: number; rounds: number; result: Calibration } | undefined;

  function read(id: number, returned: unknown): Outcome {
    try {
      const value = observations.read(returned);
      hasMatched = true;
      return { id, value };
    } catch (error) {
      if (error instanceof MismatchError && !hasMatched) throw error;
      return { id, error: (error as Error).message };
    }
  }

  return {
    ask: (count) => guard(() => study.ask(count)),
    askAhead: () => guard(() => study.askAhead()),
    replication: (id) => study.replication(id),
    runs: () => study.runs(),
    rounds: study.rounds,
    get done() {
      return study.done;
    },
    get progress() {
      return study.progress;
    },
    retry(ids) {
      kept = undefined;
      return study.retry(ids);
    },
    tell: (outcomes) =>
      study.tell([outcomes].flat().map((own) => ('error' in own ? own : read(own.id, own.value)))),
    result() {
      const now = { used: study.progress.used, rounds: study.rounds.length };
      if (kept?.used !== now.used || kept.rounds !== now.rounds)
        kept = {
          ...now,
          result: guard(() => conclude(study, observations, parameters, { ...options, warnings })),
        };
      return kept.result;
    },
    prior: (count) =>
      parameters
        .draw(count, createRandom(seed, 'prior'))
        .map(({ point }): Point => parameters.setting.space.nest(point)),
  };
}
