export { spellOut } from './alternatives.js';
export { compare } from './compare.js';
export type { CompareOptions, ComparisonOptions, Limits, Precision, RunOutputs } from './options.js';
export { runReader } from './outputs.js';
export type { ComparedAlternative, Comparison, Difference, OutputEstimate } from './result.js';
export { type ComparisonOutcome, type ComparisonStudy, createComparison } from './study.js';
