export type { Derivation } from './derived/formulas.js';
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
export { SimulatorFailedError } from './runs/failures.js';
export type { InputData } from './runs/input-scenarios.js';
export type { Run } from './runs/ledger.js';
export { neededOutputs, type Outcome, type Outputs, readOutputs } from './runs/outputs.js';
export { type Replication, type SimulationContext, simulationContext } from './runs/replication.js';
export type { Place, Request, Site, Summary } from './runs/site.js';
export type { Candidate } from './space/domain.js';
export type { Point, PointOf, Variable, Variables } from './space/space.js';
export type { Certificate } from './study/certify.js';
export { secondsOf } from './study/clock.js';
export { type Driving, drive } from './study/drive.js';
export type { EarlierRun } from './study/earlier.js';
export { type OptimizeOptions, optimize } from './study/optimize.js';
export type { StudyOptions, Timed } from './study/options.js';
export type {
  ConstraintAtBest,
  Estimate,
  FrontPoint,
  Improvement,
  ObjectiveEstimate,
  Obstacle,
  Result,
} from './study/result.js';
export { createStudy } from './study/study.js';
export type { Progress, Round, Study } from './study/study-types.js';
