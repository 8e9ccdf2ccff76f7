export type {
  Candidate,
  Derivation,
  EarlierRun,
  Estimate,
  Fidelities,
  InputData,
  Over,
  Place,
  Point,
  PointOf,
  Progress,
  Request,
  Round,
  Run,
  Timed,
  Variable,
  Variables,
  WarmUp,
  WithSeries,
} from '@simkrig/study';
export {
  type Driving,
  drive,
  type Outcome,
  type Outputs,
  type Replication,
  type SimulationContext,
  SimulatorFailedError,
  secondsOf,
  simulationContext,
} from '@simkrig/study';
export type { Constraint } from './measures/chance.js';
export type { Risk } from './measures/tail-statistic.js';
export type { Assessment, Context, Method, Plan, Setting } from './method.js';
export { type AutoOptions, auto } from './methods/auto.js';
export type { MethodChoice, MethodName } from './methods/by-name.js';
export { type ImseOptions, imse } from './methods/imse.js';
export { type NbroOptions, nbro, plugin } from './methods/nbro.js';
export * as parts from './methods/parts/index.js';
export {
  aei,
  type CkgOptions,
  ckg,
  type EiOptions,
  type EqiOptions,
  type EtssoOptions,
  ei,
  eqi,
  etsso,
  type MqOptions,
  mq,
  mtsso,
  type SkoOptions,
  sko,
  type TssoOptions,
  tsso,
} from './methods/published.js';
export { neededOutputs, readOutputs } from './runs/outputs.js';
export type { Site, Summary } from './runs/site.js';
export type { Certificate } from './study/certify.js';
export { type OptimizeOptions, optimize } from './study/optimize.js';
export type { StudyOptions } from './study/options.js';
export type {
  ConditionRange,
  ConstraintAtBest,
  Edge,
  FidelityUse,
  FrontPoint,
  Gap,
  Improvement,
  InScenario,
  ObjectiveEstimate,
  Obstacle,
  PlanFigures,
  PlaybookRow,
  Region,
  Result,
  Room,
  Screening,
} from './study/result.js';
export { createStudy } from './study/study.js';
export type { Study } from './study/study-types.js';
