export { type KnRule, knRule } from './kn.js';
export { ocbaAllocation, ocbaShares, topUp } from './ocba.js';
export { rinottConstant, rinottRuns } from './rinott.js';
export type { Guarantee, Sample } from './sample.js';
export { type SelectionPlan, screen, screenAndPlan } from './screen.js';
export { type Selection, type SelectOptions, selectBest } from './select-best.js';
