export { MismatchError } from '@simkrig/study';
export { calibrate } from './calibrate.js';
export {
  type Observed,
  observedColumns,
  type RunOutputs,
  runReader,
} from './observed/observations.js';
export type { Observation } from './observed/targets.js';
export type { CalibrateOptions, CalibrationOptions } from './options.js';
export type { Prior } from './prior-axis.js';
export type { Calibration, LevelEstimate, NumberEstimate, ObservationCheck } from './result/result.js';
export { type CalibrationOutcome, type CalibrationStudy, createCalibration } from './study.js';
