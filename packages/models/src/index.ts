export { drawErrors } from './core/normal-errors.js';
export type { Input, LevelInput, NumberInput } from './data/inputs.js';
export {
  checkKind,
  describeKind,
  type Kind,
  type KindChoice,
  type KindName,
  kindOf,
  turnedKind,
} from './data/kind.js';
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
} from './data/options.js';
export {
  flatSettings,
  type Level,
  type NestedSettings,
  nearestStep,
  type Settings,
} from './data/settings.js';
export type { KrigingData, Runs, Summaries } from './data/sites.js';
export { type FocusedOptions, fitFocused } from './deprecated/fit-focused.js';
export type { LeaveOneOut } from './fit/state.js';
export { compileExpression, FUNCTION_NAMES } from './formula/evaluate.js';
export type { Expression } from './formula/expression.js';
export { compileFormula, type Formula } from './formula/formula.js';
export type { PosteriorOptions } from './posterior/fit-layer.js';
export type { Slab } from './posterior/state.js';
export type { KrigingJSON, ReadOptions } from './store/single.js';
export { type DerivedOptions, derivePosterior, type Quantity } from './use/derive-posterior.js';
export { type Diagnostics, diagnose } from './use/diagnostics.js';
export { fitKriging, krigingFromJSON } from './use/fit.js';
export { fitPosterior, type ResponsePosterior, type StorablePosterior } from './use/fit-posterior.js';
export { FormulaPosterior } from './use/formula-posterior.js';
export {
  fitMetamodel,
  Metamodel,
  type MetamodelJSON,
  type MetamodelOptions,
  metamodelFromJSON,
  type NamedData,
} from './use/metamodel.js';
export { correlatedInputs, sharesOfModel } from './use/model-shares.js';
export type { KrigingModel, Prediction } from './use/model-types.js';
export { fitOutputs, type JointModel } from './use/outputs.js';
export { KrigingPosterior } from './use/posterior.js';
export { type SobolIndex, sobolIndices, valueAt, withSobolIntervals } from './use/sensitivity.js';
export { type InputShare, inputShares, type Share, type Shares, type SharesOptions } from './use/shares.js';
export { rareLevels, type Unsupported, unsupportedBy } from './use/support.js';
