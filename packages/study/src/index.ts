export type { Derivation } from './derived/formulas.js';
export type { Fidelities, FidelityRange } from './given/fidelity.js';
export type { Over, ScenarioOptions } from './given/scenarios.js';
export type { AskTell, Estimate, Progress, Round } from './rounds/ask-tell.js';
export { secondsOf } from './rounds/clock.js';
export { type Driving, drive } from './rounds/drive.js';
export type { CommonOptions, Timed } from './rounds/options.js';
export type { Label, Wording } from './rounds/wording.js';
export type { EarlierRun } from './runs/earlier.js';
export type { WarmUp } from './runs/entry.js';
export type { InputData } from './runs/input-panel.js';
export type { Run } from './runs/ledger.js';
export {
  MismatchError,
  type Outcome,
  type Outputs,
  SimulatorFailedError,
  type WithSeries,
} from './runs/outcome.js';
export type { Place, Request } from './runs/place.js';
export { type Replication, type SimulationContext, simulationContext } from './runs/replication.js';
export type { Candidate } from './space/domain.js';
export type { Point, PointOf, Variable, Variables } from './space/space.js';
