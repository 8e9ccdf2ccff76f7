export type { KrigingData, Runs, Summaries } from './data.js';
export { type Diagnostics, diagnose } from './diagnostics.js';
export { fitKriging } from './fit.js';
export { type FocusedOptions, fitFocused } from './focused/fit-focused.js';
export type { ReadOptions } from './json.js';
export {
  fitMetamodel,
  type Input,
  type LevelInput,
  Metamodel,
  type MetamodelJSON,
  type MetamodelOptions,
  metamodelFromJSON,
  type NamedData,
  type NumberInput,
} from './metamodel.js';
export type { KrigingJSON, KrigingModel, LeaveOneOut, Prediction } from './model-types.js';
export type {
  FitProgress,
  FittedHyperparameters,
  Hyperparameters,
  KernelName,
  KrigingOptions,
  LevelKernelName,
  LogScales,
  Trend,
  TrendFunction,
} from './options.js';
export { fitOutputs, type JointModel } from './outputs.js';
export { krigingFromJSON } from './read.js';
export type { ResponsePosterior } from './robust/linked-posterior.js';
export { fitPosterior, type PosteriorOptions } from './robust/posterior.js';
export { type SobolIndex, sobolIndices, valueAt } from './sensitivity.js';
export { flatSettings, type Level, type NestedSettings, nearestStep, type Settings } from './settings.js';
