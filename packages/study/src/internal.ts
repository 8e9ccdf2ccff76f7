// The parts that the questions and the runner build on. They may change in any release.
export { checkInSpace, checkOnRuns, DIVISOR_CURE } from './derived/check.js';
export { type Derivation, Formulas } from './derived/formulas.js';
export { type Column, onSingleRuns, standIns } from './derived/stand-ins.js';
export { type Fidelities, type Fidelity, fidelityVariables, readFidelity } from './given/fidelity.js';
export {
  type Listing,
  type NamedPoint,
  nameFor,
  readNamedPoints,
  variableHolding,
} from './given/named-points.js';
export {
  type Over,
  type PointOptions,
  readScenarios,
  type Scenario,
  type ScenarioOptions,
  scenarioAt,
  scenarioVariables,
  variablesOf,
} from './given/scenarios.js';
export type { AskTell, Estimate, Progress, Round } from './rounds/ask-tell.js';
export { MOST_TIMED_RUNS } from './rounds/clock.js';
export { type Driving, drive } from './rounds/drive.js';
export {
  type CommonOptions,
  checkCommonOptions,
  checkLimits,
  FEWEST_RUNS,
  type Timed,
} from './rounds/options.js';
export { secondsAllowed } from './rounds/overtime.js';
export type { Question, Step, Turn } from './rounds/question.js';
export { type Beginning, RoundByRound } from './rounds/round-by-round.js';
export { withUsersCodeMarked } from './rounds/users-code.js';
export { strayLabels, type Wording, wordingOf } from './rounds/wording.js';
export { checkCount } from './runs/check.js';
export { checkDraws, drawFor, strayDraws, unweightedDraws } from './runs/draws.js';
export {
  budgetWithEarlier,
  type Earlier,
  type EarlierRun,
  ofRun,
  readEarlier,
  resultOf,
} from './runs/earlier.js';
export type { InnerNoise, Tally, WarmUp } from './runs/entry.js';
export { type Distributions, type InputData, InputPanel } from './runs/input-panel.js';
export { Ledger, type Run } from './runs/ledger.js';
export { type MemorySlot, memorySlot } from './runs/memory.js';
export {
  isNamed,
  MismatchError,
  numbersIn,
  type Outputs,
  quoted,
  toNumber,
  type WithSeries,
} from './runs/outcome.js';
export {
  COST_ROUNDING,
  type Place,
  type Request,
  totalCost,
  totalRuns,
  trim,
  withRequests,
} from './runs/place.js';
export type { Replication } from './runs/replication.js';
export {
  type Box,
  isInBox,
  isWhole,
  rangesOf,
  slabsOf,
  trimmed,
  weightedSum,
  wholeBox,
  widened,
} from './space/box.js';
export { createDomain } from './space/create-domain.js';
export {
  type Candidate,
  candidatesAt,
  type Domain,
  distinct,
  farthestFirst,
  isSamePoint,
  jostle,
  THIN_SHARE,
} from './space/domain.js';
export { binary, constant, variable } from './space/formula/expression.js';
export { nearestNumber, numberAt, type Point, type PointOf, Space } from './space/space.js';
export {
  checkSearched,
  isUnsized,
  listOf,
  type SearchInput,
  stepOf,
  type Variable,
  type Variables,
} from './space/variables.js';
export { type Rules, readRules, rulesGiven } from './space/where.js';
export { isSeries, readSteady, type Steady } from './steady/steady.js';
export { averageWarmUp } from './steady/warm-up.js';
