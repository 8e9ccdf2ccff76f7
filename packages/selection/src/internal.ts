// The parts that compare and the command build on. They may change in any release.
export { type Bounds, everyLook, FIRST_RUNS, oneLook, runsToSettle, untilShort } from './bounds.js';
export { differenceOf, type Evidence, levelOf } from './evidence.js';
export { type Feasibility, type Race, race } from './race.js';
export { Replications } from './replications.js';
export { checkConfidence, checkGuarantee } from './sample.js';
export { type Scale, scaleOf } from './scale.js';
