export { MismatchError } from '@simkrig/study';
export { calibrate } from './calibrate.js';
export {
  type Observation,
  type Observed,
  type RunOutputs,
  runReader,
} from './observations.js';
export type { CalibrateOptions, CalibrationOptions } from './options.js';
export type { Prior } from './prior-axis.js';
export type { Calibration, LevelEstimate, NumberEstimate, ObservationCheck } from './result/result.js';
export { type CalibrationOutcome, type CalibrationStudy, createCalibration } from './study.js';
