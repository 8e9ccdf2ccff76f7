// A runner drives two kinds of study: a search for the best settings, and a calibration.
import {
  type CalibrationOptions,
  type CalibrationStudy,
  createCalibration,
  runReader,
} from '@simkrig/calibrate';
import {
  createStudy,
  neededOutputs,
  type Round,
  readOutputs,
  type Study,
  type StudyOptions,
  type Timed,
} from '@simkrig/optimize';

export type AnyOptions = Timed<StudyOptions> | Timed<CalibrationOptions>;
export type AnyStudy = Study | CalibrationStudy;

export const isCalibration = (options: AnyOptions): options is Timed<CalibrationOptions> =>
  'observed' in options && options.observed !== undefined;

export function begin(options: AnyOptions, rounds?: readonly Round[], secondsSpent?: number): AnyStudy {
  return isCalibration(options)
    ? createCalibration(options, rounds, secondsSpent)
    : createStudy(options, rounds, secondsSpent);
}

/** Gives the function that takes the numbers from what a simulator returned, and throws if the study cannot use them. */
export function outputReader(options: AnyOptions): (returned: unknown) => Record<string, number> {
  return isCalibration(options)
    ? runReader(options.observed)
    : (returned) => readOutputs(returned, options).values;
}

/** Of these outputs, those that the study's answer depends on. */
export function usedAmong(names: readonly string[], options: AnyOptions): string[] {
  if (isCalibration(options))
    return names.filter((name) => Object.hasOwn(options.observed, name.replace(/\[\d+\]$/, '')));
  const hasObjective = options.objective !== undefined || options.objectives;
  return hasObjective ? neededOutputs(options).filter((name) => names.includes(name)) : [...names];
}
